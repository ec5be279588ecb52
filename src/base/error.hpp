#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace tm16sim {

/// Something that the user can put right. Programs print it and exit with 2.
class InputError : public std::runtime_error {
 public:
  /// `problem` starts with the place ("bus.vcd:12: ...") where there is one; `remedy` says what to do.
  InputError(const std::string& problem, std::string remedy)
      : std::runtime_error(problem), remedy_(std::move(remedy)) {}

  const std::string& remedy() const { return remedy_; }

  /// The same error, for a caller that knows the file and line or the option.
  InputError at(const std::string& place) const { return {place + ": " + what(), remedy_}; }

 private:
  std::string remedy_;
};

}  // namespace tm16sim
