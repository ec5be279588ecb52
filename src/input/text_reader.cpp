#include "src/input/text_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "src/base/error.hpp"
#include "src/input/encoding.hpp"
#include "src/input/gzip.hpp"
#include "src/input/input_file.hpp"

namespace tm16sim {
namespace {

constexpr std::size_t kReadSize = 65536;

// Counts into a byte, a run at a time, which compilers turn into vector code. std::count is far slower.
std::uint64_t count_lines(const char* text, std::size_t size) {
  constexpr std::size_t kRun = 240;
  std::uint64_t lines = 0;
  for (; size >= kRun; text += kRun, size -= kRun) {
    std::uint8_t in_run = 0;
    for (std::size_t i = 0; i < kRun; ++i) in_run += text[i] == '\n' ? 1 : 0;
    lines += in_run;
  }
  return lines + static_cast<std::uint64_t>(std::count(text, text + size, '\n'));
}

}  // namespace

std::unique_ptr<ByteSource> open_text(InputFile& file) {
  return decode_unicode(gunzip_if_packed(file.open(), file.name()));
}

BlockReader::BlockReader(std::unique_ptr<ByteSource> source, std::string name, Unit unit)
    : source_(std::move(source)), name_(std::move(name)), unit_(unit), buffer_(kOverread) {}

std::string_view BlockReader::next() {
  first_line_ += count_lines(buffer_.data(), block_size_) - (unterminated_ && block_size_ > 0 ? 1 : 0);
  filled_ -= block_size_;
  std::memmove(buffer_.data(), buffer_.data() + block_size_, filled_);
  block_size_ = 0;
  while (block_size_ == 0) {
    if (filled_ > kMaxLineBytes) {
      throw InputError(
          fmt::format("{}: a line is longer than the limit of {} MiB", place(nullptr), kMaxLineBytes >> 20),
          "check that this is the file you meant");
    }
    buffer_.resize(std::max(buffer_.size(), filled_ + kReadSize + kOverread));
    const std::size_t count = source_->read(buffer_.data() + filled_, kReadSize);
    if (count == 0) {
      if (filled_ == 0) return {};
      unterminated_ = buffer_[filled_ - 1] != '\r';
      buffer_[filled_++] = '\n';
      block_size_ = filled_;
    } else {
      const std::size_t searched = filled_ > 0 ? filled_ - 1 : 0;
      filled_ += count;
      block_size_ = end_of_last_unit(searched);
    }
  }
  replace_lone_returns();
  return {buffer_.data(), block_size_};
}

std::size_t BlockReader::end_of_last_unit(std::size_t from) const {
  // A CR at the very end may be half of a CRLF.
  for (std::size_t end = filled_ - (buffer_[filled_ - 1] == '\r' ? 1 : 0); end > from; --end) {
    const auto last = static_cast<unsigned char>(buffer_[end - 1]);
    if (unit_ == Unit::word ? last <= ' ' : last == '\n' || last == '\r') return end;
  }
  return 0;
}

void BlockReader::replace_lone_returns() {
  char* const text = buffer_.data();
  const std::size_t size = block_size_;
  if (std::memchr(text, '\r', size) == nullptr) return;
  for (std::size_t i = 0; i + 1 < size; ++i) {
    const bool lone = (text[i] == '\r') & (text[i + 1] != '\n');
    text[i] = lone ? '\n' : text[i];
  }
  if (text[size - 1] == '\r') text[size - 1] = '\n';
}

std::string BlockReader::place(const char* position) const {
  const bool in_block = position != nullptr && block_size_ > 0;
  const std::size_t before = in_block ? static_cast<std::size_t>(position - buffer_.data()) : 0;
  return fmt::format("{}:{}", name_, first_line_ + count_lines(buffer_.data(), before));
}

LineReader::LineReader(std::unique_ptr<ByteSource> source, std::string name)
    : blocks_(std::move(source), std::move(name), BlockReader::Unit::line) {}

bool LineReader::next(std::string_view& line) {
  if (rest_.empty()) rest_ = blocks_.next();
  line_start_ = rest_.data();
  if (rest_.empty()) return false;
  line = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(line.size() + 1);
  if (!line.empty() && line.back() == '\r') line.remove_suffix(1);
  return true;
}

}  // namespace tm16sim
