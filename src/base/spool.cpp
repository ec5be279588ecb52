#include "src/base/spool.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <vector>

#include "src/base/error.hpp"
#include "src/base/text.hpp"

namespace tm16sim {

Spool::Spool() {
  const char* const folder = std::getenv("TMPDIR");
  std::string path = fmt::format("{}/tm16sim-XXXXXX", folder != nullptr && *folder != 0 ? folder : "/tmp");
  name_ = path;
  descriptor_ = mkstemp(path.data());
  if (descriptor_ < 0) {
    throw InputError(
        fmt::format("cannot make a temporary file {}: {}", printable(name_), std::strerror(errno)),
        "set TMPDIR to a folder that you can write to");
  }
  unlink(path.c_str());
}

Spool::Spool(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

Spool::~Spool() {
  close(descriptor_);
}

void Spool::drain(std::string_view more) {
  for (std::string_view rest : {std::string_view(buffer_), more}) {
    while (!rest.empty() && error_ == 0) {
      const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
      if (written >= 0) {
        rest.remove_prefix(written);
      } else if (errno != EINTR) {
        error_ = errno;
      }
    }
  }
  buffer_.clear();
}

void Spool::check() const {
  if (error_ == 0) return;
  throw InputError(fmt::format("cannot write {}: {}", printable(name_), std::strerror(error_)),
                   "free some space, or write somewhere else");
}

void Spool::flush() {
  drain({});
  check();
}

void Spool::append(Spool& other) {
  other.read_back([this](std::string_view piece) { write(piece); });
}

void Spool::read_back(const std::function<void(std::string_view)>& take) {
  flush();
  std::vector<char> piece(kBufferBytes);
  for (off_t offset = 0;;) {
    const ssize_t size = pread(descriptor_, piece.data(), piece.size(), offset);
    if (size < 0) error_ = errno;
    check();
    if (size == 0) return;
    take({piece.data(), static_cast<std::size_t>(size)});
    offset += size;
  }
}

}  // namespace tm16sim
