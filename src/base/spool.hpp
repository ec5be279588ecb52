// A buffered temporary file, so that what a run writes never has to fit in memory.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace tm16sim {

class Spool {
 public:
  /// A nameless file in $TMPDIR.
  Spool();
  /// Takes over an open file. `name` is what errors call it.
  Spool(int descriptor, std::string name);
  ~Spool();
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;

  /// Never throws, so that a SystemC process may call it: a failure is kept for check() and flush().
  void write(std::string_view text) {
    if (buffer_.size() + text.size() > kBufferBytes) {
      drain(text);
    } else {
      buffer_ += text;
    }
  }
  void append(Spool& other);

  void check() const;
  void flush();

  /// Everything in the file, also what a child process wrote. Pieces are whole multiples of 4096 bytes
  /// until the last.
  void read_back(const std::function<void(std::string_view)>& take);

 private:
  static constexpr std::size_t kBufferBytes = 1 << 16;

  void drain(std::string_view more);

  int descriptor_;
  std::string name_;
  std::string buffer_;
  int error_ = 0;
};

}  // namespace tm16sim
