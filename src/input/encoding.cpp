#include "src/input/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <optional>
#include <utility>

#include "src/base/error.hpp"
#include "src/base/text.hpp"

namespace tm16sim {
namespace {

class Converter {
 public:
  explicit Converter(const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() {
    if (available()) iconv_close(handle_);
  }

  bool available() const { return handle_ != reinterpret_cast<iconv_t>(-1); }

  /// Moves what it can from the start of `input` to the end of `output`. False at an invalid character.
  bool convert(std::string_view& input, std::string& output) {
    char* from = const_cast<char*>(input.data());
    std::size_t from_left = input.size();
    std::size_t to_left = 3 * input.size();
    output.resize(output.size() + to_left);
    char* to = output.data() + output.size() - to_left;
    const bool valid =
        iconv(handle_, &from, &from_left, &to, &to_left) != static_cast<std::size_t>(-1) || errno != EILSEQ;
    output.resize(output.size() - to_left);
    input.remove_prefix(input.size() - from_left);
    return valid;
  }

 private:
  iconv_t handle_;
};

class Utf16 : public ByteSource {
 public:
  Utf16(std::unique_ptr<ByteSource> source, const char* encoding)
      : source_(std::move(source)), converter_(encoding) {
    if (!converter_.available()) throw InputError("this system cannot decode UTF-16", "save as UTF-8");
  }

  std::size_t read(char* buffer, std::size_t size) override {
    while (used_ == decoded_.size()) {
      if (!decode_more()) return 0;
    }
    const std::size_t count = decoded_.copy(buffer, size, used_);
    used_ += count;
    return count;
  }

  bool cut_short() const override { return !undecoded_.empty() || source_->cut_short(); }

 private:
  bool decode_more() {
    const std::string more = source_->take(32768);
    undecoded_ += more;
    decoded_.clear();
    used_ = 0;
    std::string_view rest = undecoded_;
    while (!converter_.convert(rest, decoded_)) {
      decoded_ += "\ufffd";
      rest.remove_prefix(2);
    }
    undecoded_.erase(0, undecoded_.size() - rest.size());
    return !more.empty();
  }

  std::unique_ptr<ByteSource> source_;
  Converter converter_;
  std::string undecoded_, decoded_;
  std::size_t used_ = 0;
};

// Without a mark, UTF-16 shows in the zero that follows or precedes each ASCII character.
const char* utf16_by_zeros(std::string_view start) {
  std::size_t zeros[2] = {};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == 0 ? 1 : 0;
  const std::size_t many = std::max(zeros[0], zeros[1]);
  if (many * 4 <= start.size() || std::min(zeros[0], zeros[1]) * 8 > many) return nullptr;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

std::optional<std::string> convert_all(std::string_view bytes, const char* encoding) {
  Converter converter(encoding);
  std::string text;
  if (!converter.available() || !converter.convert(bytes, text) || !bytes.empty()) return std::nullopt;
  return text;
}

bool is_high(char byte) {
  return (byte & 0x80) != 0;
}

// Some Chinese words in GBK, "chip select" among them, happen to be UTF-8 for a run of rare letters.
bool is_gbk_by_chance(std::string_view utf8) {
  const auto starts_rare_letter = [](unsigned char lead) {
    return (lead >= 0xc6 && lead <= 0xcd) || (lead >= 0xd2 && lead <= 0xd6);
  };
  for (std::size_t i = 0; i + 3 < utf8.size(); ++i) {
    const std::string_view pair = utf8.substr(i, 4);
    if (std::all_of(pair.begin(), pair.end(), is_high) &&
        (starts_rare_letter(pair[0]) || starts_rare_letter(pair[2]))) {
      return convert_all(utf8, "GB2312").has_value();
    }
  }
  return false;
}

}  // namespace

std::unique_ptr<ByteSource> decode_unicode(std::unique_ptr<ByteSource> source) {
  std::string start = source->take(512);
  const char* utf16 = nullptr;
  if (starts_with(start, "\xff\xfe") || starts_with(start, "\xfe\xff")) {
    utf16 = start[0] == '\xff' ? "UTF-16LE" : "UTF-16BE";
    start.erase(0, 2);
  } else {
    while (starts_with(start, "\xef\xbb\xbf")) start.erase(0, 3);
    utf16 = utf16_by_zeros(start);
  }
  source = prepend(std::move(start), std::move(source));
  if (utf16 == nullptr) return source;
  return std::make_unique<Utf16>(std::move(source), utf16);
}

std::string decode_name(std::string_view bytes) {
  if (std::none_of(bytes.begin(), bytes.end(), is_high)) return std::string(bytes);
  std::optional<std::string> text = convert_all(bytes, "UTF-8");
  if (text && is_gbk_by_chance(bytes)) text.reset();
  // Common Chinese characters are two high bytes; accented letters and the micro sign stand alone.
  const auto both_high = [](char a, char b) { return is_high(a) && is_high(b); };
  if (!text && std::adjacent_find(bytes.begin(), bytes.end(), both_high) != bytes.end()) {
    text = convert_all(bytes, "GBK");
  }
  if (!text) text = convert_all(bytes, "WINDOWS-1252");
  return text.value_or(std::string(bytes));
}

}  // namespace tm16sim
