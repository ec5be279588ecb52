// Short pieces of waveform, kept for drawing.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "models/protocol/serial_input.hpp"

namespace tm16sim::html {

enum class BusWire { stb, clk, din, dout };

/// The bus from this time on.
struct Edge {
  Picos time = 0;
  std::uint8_t levels = 0;  ///< two bits for each wire

  static std::uint8_t pack(const BusLevels& bus) {
    return bus.stb | bus.clk << 2 | bus.din << 4 | bus.dout << 6;
  }
  Level level(BusWire wire) const { return static_cast<Level>(levels >> 2 * static_cast<int>(wire) & 3); }
};

/// The latest samples of a stream.
template <class Sample, std::size_t kSize>
class Recent {
 public:
  void push(const Sample& sample) { ring_[count_++ % kSize] = sample; }
  std::uint64_t count() const { return count_; }
  const Sample& last() const { return ring_[(count_ - 1) % kSize]; }

  void copy_to(std::vector<Sample>& out, std::size_t most = kSize) const {
    out.clear();
    for (std::uint64_t index = count_ - std::min<std::uint64_t>(count_, most); index < count_; ++index) {
      out.push_back(ring_[index % kSize]);
    }
  }

 private:
  std::array<Sample, kSize> ring_{};
  std::uint64_t count_ = 0;
};

using RecentEdges = Recent<Edge, 1024>;

/// The bus is known from the first edge until `known_until`.
struct BusTrace {
  std::vector<Edge> edges;
  Picos known_until = kNever;
};

struct Stretch {
  Picos from;
  Picos to;
  Level level;
};

/// One wire's levels between two times, from samples that each have a `time`.
template <class Sample, class LevelOf>
std::vector<Stretch> stretches(const std::vector<Sample>& samples, Picos from, Picos to, LevelOf level_of) {
  std::vector<Stretch> found;
  for (std::size_t index = 0; index < samples.size(); ++index) {
    const Stretch next{std::max(samples[index].time, from),
                       index + 1 < samples.size() ? std::min(samples[index + 1].time, to) : to,
                       level_of(samples[index])};
    if (next.from >= next.to) continue;
    if (!found.empty() && found.back().level == next.level) {
      found.back().to = next.to;
    } else {
      found.push_back(next);
    }
  }
  return found;
}

inline std::vector<Stretch> stretches(const BusTrace& trace, Picos from, Picos to, BusWire wire) {
  return stretches(trace.edges, from, std::min(to, trace.known_until),
                   [wire](const Edge& edge) { return edge.level(wire); });
}

inline std::vector<std::string_view> wire_names(bool separate_dout) {
  if (separate_dout) return {"STB", "CLK", "DIN", "DOUT"};
  return {"STB", "CLK", "DIO"};
}

}  // namespace tm16sim::html
