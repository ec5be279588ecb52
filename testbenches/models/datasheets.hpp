// What the tests expect of each part, written from docs/chips.md's sources and not from the model's table.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

namespace tm16sim::test {

/// The sixteenths of a slot for which a grid is on, at brightness 0 to 7.
constexpr std::array<int, 8> kDuties = {1, 2, 4, 10, 11, 12, 13, 14};

struct Datasheet {
  enum class Modes { none, blank_always, blank_on_change };

  std::string name;
  int ram_bytes;
  int segs;     ///< SEG1 to SEGn, besides the shared pins
  int grids;    ///< likewise
  bool shared;  ///< SEG14/GRID5, SEG13/GRID6 and SEG12/GRID7
  Modes modes;
  int key_bytes;
  std::string key_byte;  ///< the K line in each of B0 to B7: first the odd KS's, then the even one's
  int frames_per_scan;
  int pwclk_ns;
  int twait_ns;  ///< 0: none
  int fosc_hz;
  bool pulls;

  struct KeyBit {
    int source, line, byte, bit;
    std::string name() const { return "KS" + std::to_string(source) + ":K" + std::to_string(line); }
  };

  std::vector<KeyBit> keys() const {
    std::vector<KeyBit> all;
    for (int byte = 0; byte < key_bytes; ++byte) {
      for (int bit = 0; bit < 8; ++bit) {
        if (key_byte[bit] == '-') continue;
        const bool even = static_cast<int>(key_byte.find(key_byte[bit])) < bit;
        all.push_back({2 * byte + (even ? 2 : 1), key_byte[bit] - '0', byte, bit});
      }
    }
    return all;
  }
  bool has_line(int line) const { return key_byte.find(static_cast<char>('0' + line)) != std::string::npos; }
  int grids_in_mode(int mode) const { return modes == Modes::none ? 8 : 4 + mode; }

  /// Whether that pin, from 1, has the role while `scanned` grids are scanned.
  bool is_grid(int grid, int scanned) const { return grid <= (shared ? scanned : grids); }
  bool is_seg(int seg, int scanned) const {
    return seg <= segs || (shared && seg >= 12 && seg <= 14 && 19 - seg > scanned);
  }

  /// When an oscillator edge comes, in picoseconds from power-on.
  std::int64_t edge(std::int64_t cycle) const {
    return static_cast<std::int64_t>(static_cast<__int128_t>(cycle) * 1'000'000'000'000 / fosc_hz);
  }
};

inline std::ostream& operator<<(std::ostream& out, const Datasheet& sheet) {
  return out << sheet.name;
}

inline std::vector<Datasheet> datasheets() {
  using Modes = Datasheet::Modes;
  return {
      {"TM1629", 16, 16, 8, false, Modes::none, 4, "32103210", 1, 500, 2000, 490000, false},
      {"TM1629A", 16, 16, 8, false, Modes::none, 0, "", 1, 400, 1000, 500000, false},
      {"TM1629C", 16, 15, 8, false, Modes::none, 4, "---0---0", 2, 400, 1000, 500000, true},
      {"TM1624", 14, 11, 4, true, Modes::blank_always, 0, "", 1, 500, 0, 500000, true},
      {"TM1616", 14, 7, 4, false, Modes::blank_on_change, 0, "", 1, 400, 1000, 500000, false},
      {"TM1638", 16, 10, 8, false, Modes::none, 4, "321-321-", 1, 400, 2000, 490000, true},
      {"TM1628", 14, 10, 4, true, Modes::blank_on_change, 5, "12-12---", 2, 500, 2000, 500000, false},
  };
}

inline std::vector<Datasheet> datasheets_with_keys() {
  std::vector<Datasheet> sheets = datasheets();
  sheets.erase(std::remove_if(sheets.begin(), sheets.end(),
                              [](const Datasheet& sheet) { return sheet.key_bytes == 0; }),
               sheets.end());
  return sheets;
}

inline Datasheet datasheet(const std::string& name) {
  const std::vector<Datasheet> sheets = datasheets();
  return *std::find_if(sheets.begin(), sheets.end(),
                       [&](const Datasheet& sheet) { return sheet.name == name; });
}

}  // namespace tm16sim::test
