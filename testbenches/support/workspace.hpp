// A temporary folder in which a test runs programs as a user would.
#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace tm16sim::test {

struct Outcome {
  int exit_code = -1;  ///< 128 and the signal's number, if one ended the program
  std::string out, err;
};

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);

class Workspace {
 public:
  Workspace();
  ~Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  std::string path(const std::string& name) const;
  /// Makes any folders in `name` too. Returns the full path.
  std::string write(const std::string& name, const std::string& contents) const;
  /// Throws if there is no such file. `name` may be a full path.
  std::string read(const std::string& name) const;
  /// Sorted.
  std::vector<std::string> files() const;

  /// Runs a line of sh in this folder. The programs just built come first on PATH, and $SOURCE is the
  /// project's root.
  Outcome run(const std::string& command) const;

 private:
  std::string root_;
};

}  // namespace tm16sim::test
