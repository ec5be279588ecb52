// SystemC elaborates once in a process, so each further simulation runs in a child.
#pragma once

#include <sys/types.h>

#include <functional>

namespace tm16sim {

class ChildProcess {
 public:
  /// Runs `body` under report_errors() in a copy of this process.
  explicit ChildProcess(const std::function<int()>& body);
  /// Stops the child if it has not been waited for.
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  /// Its exit code. Throws InputError if a signal ended it.
  int wait();

 private:
  pid_t id_;
};

}  // namespace tm16sim
