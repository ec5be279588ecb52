#include "src/cli/child_process.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>

#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "src/base/error.hpp"
#include "src/cli/program.hpp"

namespace tm16sim {
namespace {

int status_of(pid_t id) {
  int status = 0;
  while (waitpid(id, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

}  // namespace

ChildProcess::ChildProcess(const std::function<int()>& body) {
  std::fflush(nullptr);
  std::signal(SIGCHLD, SIG_DFL);  // if it were ignored, as a caller may leave it, the exit code would be lost
  id_ = fork();
  if (id_ < 0) {
    throw InputError(fmt::format("cannot start a process: {}", std::strerror(errno)), "run fewer at once");
  }
  if (id_ > 0) return;
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
  const int code = report_errors(body);
  std::fflush(nullptr);
  _exit(code);  // the parent's objects are the parent's to destroy
}

ChildProcess::~ChildProcess() {
  if (id_ <= 0) return;
  kill(id_, SIGTERM);
  status_of(id_);
}

int ChildProcess::wait() {
  const int status = status_of(id_);
  id_ = 0;
  if (WIFEXITED(status)) return WEXITSTATUS(status);
  throw InputError(fmt::format("a simulation was ended by a signal: {}", strsignal(WTERMSIG(status))),
                   "run it alone to see where");
}

}  // namespace tm16sim
