#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "src/input/byte_source.hpp"
#include "src/input/descriptor.hpp"

namespace tm16sim {

/// A file that can be read from its start any number of times, even if it is a pipe: what a pipe has
/// given is kept, at first in memory and then in an unlinked temporary file.
class InputFile {
 public:
  /// "-" is standard input. Throws InputError for a missing file or a folder.
  explicit InputFile(const std::string& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  /// For messages: the printable path, or "standard input".
  const std::string& name() const { return name_; }

  /// The bytes from the start. The source must not outlive this file.
  std::unique_ptr<ByteSource> open();

  /// Promises that only one source will read further, so that a pipe's bytes need not be kept.
  void begin_last_pass() { keep_ = false; }

  /// A descriptor for the whole content that can seek. It stays this file's.
  int seekable_descriptor();

 private:
  class Reader;

  std::size_t read_at(std::uint64_t offset, char* buffer, std::size_t size);
  void keep(const char* bytes, std::size_t size);
  void start_spool();
  void write_spool(const char* bytes, std::size_t size);

  std::string name_;
  Descriptor pipe_;  // open until a pipe has ended
  Descriptor disk_;  // the file itself, or the spool
  std::string memory_;
  std::uint64_t stored_ = 0;
  bool is_regular_ = false;
  bool keep_ = true;
};

}  // namespace tm16sim
