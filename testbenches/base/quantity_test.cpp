#include "src/base/quantity.hpp"

#include <gtest/gtest.h>

#include "src/base/error.hpp"

namespace tm16sim {
namespace {

TEST(Quantity, TimesAreExactToThePicosecond) {
  EXPECT_EQ(parse_time("400ns"), 400'000);
  EXPECT_EQ(parse_time("1.5us"), 1'500'000);
  EXPECT_EQ(parse_time("1.5µs"), 1'500'000);
  EXPECT_EQ(parse_time("1.5 US"), 1'500'000);
  EXPECT_EQ(parse_time("0"), 0);
  EXPECT_EQ(parse_time("86400.000000000001s"), 86'400'000'000'000'001);
  EXPECT_EQ(parse_signed_time("-2ms"), -2'000'000'000);
}

TEST(Quantity, RefusesWhatIsNoTime) {
  for (const char* text : {"400", "", "ns", "1,5us", "-1ns", "nanns", "infs", "1e30s", "4MHz", "1201h"}) {
    EXPECT_THROW(parse_time(text), InputError) << text;
  }
}

TEST(Quantity, ElectricalUnits) {
  EXPECT_DOUBLE_EQ(parse_hertz("24MHz"), 24e6);
  EXPECT_DOUBLE_EQ(parse_hertz("4 MS/s"), 4e6);
  EXPECT_DOUBLE_EQ(parse_hertz("490000"), 490e3);
  EXPECT_DOUBLE_EQ(parse_ohms("4k7"), 4700);
  EXPECT_DOUBLE_EQ(parse_ohms("10kΩ"), 10e3);
  EXPECT_DOUBLE_EQ(parse_farads("100pF"), 100e-12);
  EXPECT_DOUBLE_EQ(parse_volts("3V3"), 3.3);
  EXPECT_THROW(parse_hertz("0"), InputError);
  EXPECT_THROW(parse_farads("100"), InputError);
  EXPECT_THROW(parse_count("9", 1, 8), InputError);
}

TEST(Quantity, TimesPrintUnrounded) {
  EXPECT_EQ(format_time(312'500), "312.5 ns");
  EXPECT_EQ(format_time(1'999'999), "1.999999 us");
  EXPECT_EQ(format_time(-50'000), "-50 ns");
  EXPECT_EQ(format_moment(851'312'500), "851.312 us");
}

}  // namespace
}  // namespace tm16sim
