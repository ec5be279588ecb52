#include "src/base/text.hpp"

#include <gtest/gtest.h>

namespace tm16sim {
namespace {

TEST(Text, ControlCharactersAndStrayBytesAreShownNotSent) {
  EXPECT_EQ(printable("a\x1b[31m\n"), "a\\x1b[31m\\x0a");
  EXPECT_EQ(printable("时钟"), "时钟");
  EXPECT_EQ(printable("\xc2\x9b\xff\xe6"), "\\xc2\\x9b\\xff\\xe6");
}

TEST(Text, MarkupIsEscaped) {
  EXPECT_EQ(escape_markup("<a b=\"&\">"), "&#60;a b=&#34;&#38;&#34;&#62;");
}

TEST(Text, SuggestsTheNearestWordOrListsAll) {
  EXPECT_EQ(suggest("SNED", {"read", "send"}), "did you mean 'send'?");
  EXPECT_EQ(suggest("transmit", {"read", "send"}), "use one of: read, send");
}

}  // namespace
}  // namespace tm16sim
