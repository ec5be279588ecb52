#include "src/capture/vcd/body.hpp"

#include <algorithm>
#include <cmath>

#include "src/base/quantity.hpp"
#include "src/base/text.hpp"
#include "src/capture/core/values.hpp"

namespace tm16sim::capture {
namespace {

constexpr std::uint32_t kNoProbe = UINT32_MAX;
constexpr std::uint32_t kUndeclared = UINT32_MAX - 1;
constexpr const char* kSaveAgain = "write the VCD again; if it was edited by hand, correct this line";

bool is_level(char letter) {
  return level_of_letter(letter) != Level::not_yet_given;
}

// A short vector is extended to the left with zeros, or with its first letter if that is x or z.
Level bit_of_vector(std::string_view bits, std::uint32_t bit) {
  if (bit < bits.size()) return level_of_letter(bits[bits.size() - 1 - bit]);
  const Level first = level_of_letter(bits[0]);
  return first == Level::high ? Level::low : first;
}

class BodyReader {
 public:
  BodyReader(Words& words, const VcdHeader& header, long double tick, const std::vector<Probe>& probes,
             ChangeLog& log)
      : words_(words),
        header_(header),
        log_(log),
        tick_(tick),
        first_tap_(header.channel_of_id.size(), kNoProbe) {
    for (const Probe& probe : probes) {
      taps_.push_back({probe.bit, first_tap_[probe.channel]});
      first_tap_[probe.channel] = static_cast<std::uint32_t>(taps_.size() - 1);
    }
    for (const auto& [id, channel] : header.channel_of_id) {
      const std::uint32_t tap = first_tap_[channel];
      const bool is_simple = tap == kNoProbe || (taps_[tap].bit == 0 && taps_[tap].next == kNoProbe);
      if (id.size() <= 2 && is_simple) simple_taps_[short_key(id[0], id.size() == 2 ? id[1] : '\0')] = tap;
    }
    if (tick >= 1 && tick == std::floor(tick)) {
      whole_tick_ = static_cast<std::uint64_t>(tick);
      most_ticks_ = kMaxTime / whole_tick_;
    }
  }

  std::string read() {
    while (true) {
      if (log_.started() && !words_.unterminated()) read_plain_words();
      const std::string_view word = words_.next();
      if (word.empty()) return words_.cut_short() ? cut_off_at(words_.place()) : "";
      if (!read_word(word)) return cut_off_at(words_.place());
    }
  }

 private:
  // A probe, linked to the next one on its channel.
  struct Tap {
    std::uint32_t bit, next;
    std::size_t value_hash = 0;  // this and `toggle` are for Probe::kAnyChange
    bool toggle = false;
  };

  static std::size_t short_key(char first, char second) {
    return static_cast<unsigned char>(first) | static_cast<std::size_t>(static_cast<unsigned char>(second))
                                                   << 8;
  }

  // Nearly all of a large file is whole times and one-bit values with short ids. Stops at anything else.
  void read_plain_words() {
    const std::string_view text = words_.at_hand();
    const char* const end = text.data() + text.size();
    const char* word = text.data();
    while (word != end) {
      const char* after = word + 1;
      if (*word == '#') {
        std::uint64_t ticks = 0;
        for (unsigned digit = 0; (digit = static_cast<unsigned>(*after - '0')) <= 9; ++after) {
          ticks = ticks * 10 + digit;
        }
        const auto length = after - word - 1;
        if (!Words::is_blank(*after) || length == 0 || length > 19 || ticks >= most_ticks_) break;
        const auto time = static_cast<Picos>(ticks * whole_tick_);
        if (time < log_.now()) break;
        log_.advance(time);
      } else if (const Level level = level_of_letter(*word); level != Level::not_yet_given) {
        if (Words::is_blank(word[1])) break;
        const bool one_letter = Words::is_blank(word[2]);
        after = word + (one_letter ? 2 : 3);
        const std::uint32_t tap = simple_taps_[short_key(word[1], one_letter ? '\0' : word[2])];
        if (!Words::is_blank(*after) || tap == kUndeclared) break;
        if (tap != kNoProbe) log_.set(tap, level);
      } else if (Words::is_blank(*word)) {
        after = word;
      } else {
        break;
      }
      word = after + 1;
    }
    words_.skip_to(word);
  }

  // False if the file is cut off in this word or in what belongs to it.
  bool read_word(std::string_view word) {
    if (word[0] == '$') return read_keyword(word);
    if (word[0] == '#') return last_word_may_fail([&] { set_time(word); });
    // A value and its id are one word for a bit, though some writers put a blank between them.
    const bool joined = word.size() > 1 && is_level(word[0]);
    value_ = joined ? word.substr(0, 1) : word;
    std::string_view bits;
    if (!last_word_may_fail([&] { bits = bits_of_value(); })) return false;
    const std::string_view id = joined ? word.substr(1) : words_.next();
    if (id.empty() || (words_.unterminated() && starts_longer_id(id))) return false;
    return last_word_may_fail([&] { set_value(id, bits); });
  }

  template <typename Step>
  bool last_word_may_fail(const Step& step) {
    if (words_.unterminated() && words_.cut_short()) return false;
    try {
      step();
      return true;
    } catch (const InputError& error) {
      if (words_.unterminated()) return false;
      throw error.at(words_.place());
    }
  }

  bool read_keyword(std::string_view word) {
    for (const std::string_view wrapper : {"$end", "$dumpvars", "$dumpall", "$dumpon", "$dumpoff"}) {
      if (word == wrapper) return true;
    }
    if (word == "$var" || word == "$enddefinitions") {
      throw InputError(words_.place() + ": declarations follow the values",
                       "if two captures were joined, check each by itself");
    }
    do {
      word = words_.next();
    } while (!word.empty() && !ends_with(word, "$end"));
    return !word.empty();
  }

  void set_time(std::string_view word) {
    const auto ticks = parse_decimal(word.substr(1));
    if (!ticks) throw InputError(in_quotes(word) + " is not a time", kSaveAgain);
    // Half a picosecond must always round the same way, or equal intervals would come out unequal.
    const Picos time = to_picos(whole_tick_ > 0 ? ticks->value() * tick_
                                                : std::floor((ticks->value() * femtos_ + 500) / 1000));
    if (time < log_.now()) throw time_runs_backwards(log_.now(), time);
    log_.advance(time);
  }

  // Empty for a real or a string.
  std::string_view bits_of_value() const {
    std::string_view bits = value_;
    if (std::string_view("rRsS").find(bits[0]) != std::string_view::npos) return {};
    if (bits[0] == 'b' || bits[0] == 'B') {
      bits.remove_prefix(starts_with(bits, "b0b") ? 3 : 1);  // PyMTL writes "b0b01"
      if (bits.empty()) return {};
    }
    if (!std::all_of(bits.begin(), bits.end(), is_level)) {
      throw InputError(in_quotes(value_) + " is not a time or a value", kSaveAgain);
    }
    return bits;
  }

  bool starts_longer_id(std::string_view id) const {
    return std::any_of(header_.channel_of_id.begin(), header_.channel_of_id.end(), [id](const auto& entry) {
      return entry.first.size() > id.size() && starts_with(entry.first, id);
    });
  }

  void set_value(std::string_view id, std::string_view bits) {
    id_ = id;
    const auto channel = header_.channel_of_id.find(id_);
    if (channel == header_.channel_of_id.end()) {
      throw InputError("no $var declares the id " + in_quotes(id), kSaveAgain);
    }
    if (!log_.started()) log_.advance(0);
    for (std::uint32_t probe = first_tap_[channel->second]; probe != kNoProbe; probe = taps_[probe].next) {
      Tap& tap = taps_[probe];
      if (tap.bit == Probe::kAnyChange) {
        const std::size_t hash = std::hash<std::string>()(value_);
        tap.toggle = tap.toggle != (hash != tap.value_hash);
        tap.value_hash = hash;
        log_.set(probe, level_of_bit(tap.toggle));
      } else {
        log_.set(probe, bits.empty() ? Level::unknown : bit_of_vector(bits, tap.bit));
      }
    }
  }

  Words& words_;
  const VcdHeader& header_;
  ChangeLog& log_;
  long double tick_, femtos_ = std::max(1.0L, std::round(tick_ * 1000));
  std::uint64_t whole_tick_ = 0, most_ticks_ = 0;
  std::vector<Tap> taps_;                                                                      // by probe
  std::vector<std::uint32_t> first_tap_;                                                       // by channel
  std::vector<std::uint32_t> simple_taps_ = std::vector<std::uint32_t>(1 << 16, kUndeclared);  // by short id
  std::string value_, id_;
};

}  // namespace

std::string read_vcd_body(Words& words, const VcdHeader& header, long double tick,
                          const std::vector<Probe>& probes, ChangeLog& log) {
  return BodyReader(words, header, tick, probes, log).read();
}

}  // namespace tm16sim::capture
