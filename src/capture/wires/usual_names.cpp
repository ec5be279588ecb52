#include "src/capture/wires/usual_names.hpp"

#include <algorithm>
#include <vector>

#include "models/text/names.hpp"
#include "src/base/text.hpp"

namespace tm16sim::capture {
namespace {

struct Spellings {
  Role role;
  Likeness likeness;
  std::string_view words;
};

constexpr Spellings kSpellings[] = {
    {kStb, Likeness::plain, " stb strobe strb stbn nstb cs csn ncs csb ss ssn nss latch "},
    {kStb, Likeness::faint, " load enable select ce "},
    {kClk, Likeness::plain, " clk clock sclk sck scl "},
    {kDio, Likeness::plain, " dio sdio din data dat sda sdata sdi mosi copi "},
    {kDio, Likeness::output, " dout sdo miso "},
};

// These may follow the word that matters without changing its meaning.
constexpr std::string_view kDecorations = " n b l o io pin pad line net wire ";

bool listed(std::string_view list, const std::string& word) {
  return list.find(' ' + word + ' ') != std::string_view::npos;
}

bool is_lower(char letter) {
  return letter >= 'a' && letter <= 'z';
}

// The runs of letters after the last dot, in lower case. A capital after a small letter starts a word.
std::vector<std::string> words_of(std::string_view name) {
  name.remove_prefix(name.rfind('.') + 1);
  const std::string lower = to_lower(name);
  std::vector<std::string> words;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (!is_lower(lower[i])) continue;
    if (i == 0 || !is_lower(lower[i - 1]) || (is_lower(name[i - 1]) && !is_lower(name[i]))) {
      words.emplace_back();
    }
    words.back() += lower[i];
  }
  return words;
}

NameHint hint_in_word(const std::string& word) {
  for (const Spellings& spellings : kSpellings) {
    if (listed(spellings.words, word)) return {spellings.role, spellings.likeness, ""};
  }
  for (const Role role : kRoles) {
    const std::string pin = to_lower(kRoleNames[role]);
    if (ends_with(word, pin)) return {role, Likeness::plain, word.substr(0, word.size() - pin.size())};
  }
  return {};
}

}  // namespace

NameHint hint_in(std::string_view name) {
  std::vector<std::string> words = words_of(name);
  bool qualified = false;
  while (!words.empty()) {
    NameHint hint = hint_in_word(words.back());
    qualified = qualified || (hint.likeness == Likeness::none && !listed(kDecorations, words.back()));
    words.pop_back();
    if (hint.likeness == Likeness::none) continue;
    if (qualified) hint.likeness = Likeness::faint;
    const auto is_decoration = [](const std::string& word) { return word.size() == 1 || word == "io"; };
    words.erase(std::remove_if(words.begin(), words.end(), is_decoration), words.end());
    hint.prefix = fmt::format("{}{}", fmt::join(words, ""), hint.prefix);
    return hint;
  }
  return {};
}

std::string other_data_pin(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  for (const auto& [pin, other] : {std::pair<std::string, std::string>{"din", "dout"}, {"dout", "din"}}) {
    if (std::find(words.begin(), words.end(), pin) == words.end()) continue;
    std::string lower = to_lower(name);
    return lower.replace(lower.rfind(pin), pin.size(), other);
  }
  return "";
}

}  // namespace tm16sim::capture
