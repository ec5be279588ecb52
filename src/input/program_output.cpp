#include "src/input/program_output.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <utility>

#include "src/input/descriptor.hpp"
#include "src/input/progress.hpp"

namespace tm16sim {
namespace {

class ProgramOutput : public ByteSource {
 public:
  ProgramOutput(pid_t child, Descriptor pipe, const std::string& program, InputError failure)
      : child_(child),
        pipe_(std::move(pipe)),
        name_("the output of " + program),
        failure_(std::move(failure)),  // NOLINT(bugprone-throw-keyword-missing): read() throws it
        progress_(name_, 0) {}

  ~ProgramOutput() override {
    if (child_ == 0) return;
    kill(child_, SIGKILL);
    wait_for_child();
  }

  std::size_t read(char* buffer, std::size_t size) override {
    const std::size_t count = pipe_.read_stream(buffer, size, name_);
    progress_.advance(count);
    if (count == 0 && child_ != 0 && wait_for_child() != 0) throw InputError(failure_);
    return count;
  }

 private:
  int wait_for_child() {
    int status = 0;
    while (waitpid(child_, &status, 0) < 0 && errno == EINTR) continue;
    child_ = 0;
    return status;
  }

  pid_t child_;
  Descriptor pipe_;
  std::string name_;
  InputError failure_;
  Progress progress_;
};

}  // namespace

std::unique_ptr<ByteSource> program_output(std::vector<std::string> command, int input, InputError failure) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) return nullptr;
  Descriptor reading(ends[0]);
  const Descriptor writing(ends[1]);

  std::vector<char*> arguments(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) arguments[i] = command[i].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, writing.number(), STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int error = posix_spawnp(&child, command[0].c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) return nullptr;
  return std::make_unique<ProgramOutput>(child, std::move(reading), command[0], std::move(failure));
}

}  // namespace tm16sim
