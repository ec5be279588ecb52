// A stream of bytes: a file, a zip member, a program's output, or a decoder on top of one of those.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

namespace tm16sim {

/// The most that a gzip file or a zip archive may expand to.
constexpr std::uint64_t kMaxUnpackedBytes = std::uint64_t{32} << 30;

class ByteSource {
 public:
  virtual ~ByteSource() = default;

  /// Reads up to `size` bytes, and 0 only at the end. Throws InputError.
  virtual std::size_t read(char* buffer, std::size_t size) = 0;

  /// After the end: whether the encoding shows that more should have followed.
  virtual bool cut_short() const { return false; }

  /// Reads `size` bytes, and fewer only at the end.
  std::size_t fill(char* buffer, std::size_t size);

  /// The next `size` bytes, or all that are left.
  std::string take(std::size_t size);
};

/// `start`, then what is left of `rest`. Puts back bytes that were taken to look at.
std::unique_ptr<ByteSource> prepend(std::string start, std::unique_ptr<ByteSource> rest);

/// Throws InputError if `bytes` is beyond kMaxUnpackedBytes.
void check_unpacked_size(std::uint64_t bytes, const std::string& name);

}  // namespace tm16sim
