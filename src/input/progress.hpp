#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace tm16sim {

/// A line on standard error, if that is a terminal, once a read has lasted a while. Erased afterwards.
class Progress {
 public:
  /// `total_bytes` is 0 if it is not known.
  Progress(std::string name, std::uint64_t total_bytes);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void advance(std::uint64_t bytes);

 private:
  std::string name_;
  std::uint64_t total_;
  std::uint64_t done_ = 0;
  bool on_terminal_;
  std::size_t shown_width_ = 0;
  std::chrono::steady_clock::time_point next_update_;
};

}  // namespace tm16sim
