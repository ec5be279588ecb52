#pragma once

#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "src/input/byte_source.hpp"

namespace tm16sim::capture {

/// Reads packed little-endian numbers.
class NumberReader {
 public:
  explicit NumberReader(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  /// Nothing if the bytes end first.
  template <typename Number>
  std::optional<Number> next() {
    if (filled_ - used_ < sizeof(Number) && !refill(sizeof(Number))) return std::nullopt;
    std::conditional_t<sizeof(Number) == 8, std::uint64_t, std::uint32_t> bits = 0;
    for (std::size_t i = 0; i < sizeof(Number); ++i) {
      bits |= decltype(bits){static_cast<unsigned char>(buffer_[used_ + i])} << 8 * i;
    }
    used_ += sizeof(Number);
    if constexpr (std::is_integral_v<Number>) {
      return static_cast<Number>(bits);
    } else {
      Number number;
      std::memcpy(&number, &bits, sizeof number);
      return number;
    }
  }

 private:
  bool refill(std::size_t needed) {
    filled_ -= used_;
    std::memmove(buffer_.data(), buffer_.data() + used_, filled_);
    used_ = 0;
    filled_ += source_->fill(buffer_.data() + filled_, buffer_.size() - filled_);
    return filled_ >= needed;
  }

  std::unique_ptr<ByteSource> source_;
  std::vector<char> buffer_ = std::vector<char>(16384);
  std::size_t used_ = 0, filled_ = 0;
};

}  // namespace tm16sim::capture
