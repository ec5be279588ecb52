#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "src/input/text_reader.hpp"

namespace tm16sim::capture {

/// A VCD is a list of words; its lines mean nothing.
class Words {
 public:
  Words(std::unique_ptr<ByteSource> source, std::string name)
      : blocks_(std::move(source), std::move(name), BlockReader::Unit::word) {}

  static bool is_blank(char letter) { return static_cast<unsigned char>(letter) <= ' '; }

  /// The next word, valid until the next call; empty at the end.
  std::string_view next() {
    while (true) {
      while (position_ != end_ && is_blank(*position_)) ++position_;
      if (position_ != end_) break;
      const std::string_view block = blocks_.next();
      word_ = position_ = block.data();
      end_ = position_ + block.size();
      if (block.empty()) return {};
    }
    word_ = position_;
    while (!is_blank(*position_)) ++position_;
    return {word_, static_cast<std::size_t>(position_ - word_)};
  }

  /// Makes next() give the latest word again.
  void put_back() { position_ = word_; }

  /// The unread text that is at hand. It ends with a blank, and BlockReader::kOverread applies.
  std::string_view at_hand() const { return {position_, static_cast<std::size_t>(end_ - position_)}; }
  void skip_to(const char* position) { position_ = position; }

  /// Whether the file ends with the latest word, which may therefore be a part of one.
  bool unterminated() const { return blocks_.unterminated(); }
  bool cut_short() const { return blocks_.cut_short(); }

  /// "name:line" for the latest word.
  std::string place() const { return blocks_.place(word_); }

 private:
  BlockReader blocks_;
  const char *word_ = nullptr, *position_ = nullptr, *end_ = nullptr;
};

}  // namespace tm16sim::capture
