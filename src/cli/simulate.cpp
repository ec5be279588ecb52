#include "src/cli/simulate.hpp"

#include <unistd.h>

#include <deque>

#include "src/base/error.hpp"
#include "src/base/text.hpp"
#include "src/cli/child_process.hpp"
#include "src/cli/program.hpp"
#include "src/report/run_report.hpp"
#include "src/report/terminal.hpp"

namespace tm16sim {
namespace {

Spool open_console(const Outputs& outputs) {
  std::fflush(outputs.console());
  return {dup(fileno(outputs.console())), "the report"};
}

void protect_files(const std::vector<Run>& runs, const Outputs& outputs) {
  std::vector<std::string> inputs;
  std::vector<std::string> written = outputs.shared_paths();
  for (const Run& run : runs) {
    inputs.push_back(run.settings.input);
    inputs.push_back(run.settings.board.path);
    for (std::string& path : (runs.size() > 1 ? outputs.labelled(run.label) : outputs).own_paths()) {
      written.push_back(std::move(path));
    }
  }
  refuse_overwriting(inputs, written);
}

struct Job {
  Job(const Run& run, const Outputs& outputs, std::size_t runs)
      : pieces(outputs), process([&] { return work(run, outputs, runs); }) {}

  int work(const Run& run, const Outputs& outputs, std::size_t runs) {
    Bench bench(run.settings);
    RunReport report(bench, outputs.labelled(run.label), pieces, text, run.title, runs);
    run.drive(bench);
    const RunResult result = bench.finish();
    report.finish(result);
    text.write(brief_report(result, run.title, wants_colour(outputs.console())));
    text.flush();
    report.commit();
    return result.exit_code();
  }

  Pieces pieces;
  Spool text;
  ChildProcess process;
};

}  // namespace

int simulate(const Run& run, const Outputs& outputs) {
  protect_files({run}, outputs);
  Spool console = open_console(outputs);
  SharedFiles files(outputs, 1);
  Pieces pieces(outputs);
  Bench bench(run.settings);
  RunReport report(bench, outputs, pieces, console, run.settings.input, 1);
  try {
    run.drive(bench);
    const RunResult result = bench.finish();
    report.finish(result);
    files.add(pieces);
    report.commit();
    files.commit();
    console.write(terminal_report(result, wants_colour(outputs.console())));
    if (!outputs.gtkw().empty())
      console.write("  To see the waveform: gtkwave " + printable(outputs.gtkw()) + '\n');
    console.flush();
    return result.exit_code();
  } catch (const InputError&) {
    console.flush();  // the log up to the fault
    throw;
  }
}

int simulate_all(const std::vector<Run>& runs, const Outputs& outputs, std::size_t jobs) {
  protect_files(runs, outputs);
  Spool console = open_console(outputs);
  SharedFiles files(outputs, runs.size());
  std::deque<Job> running;
  std::size_t started = 0;
  std::size_t failed = 0;
  while (started < runs.size() || !running.empty()) {
    while (started < runs.size() && running.size() < jobs)
      running.emplace_back(runs[started++], outputs, runs.size());
    Job& oldest = running.front();
    const int code = oldest.process.wait();
    if (code >= kCouldNotJudge) return kCouldNotJudge;
    failed += code;
    files.add(oldest.pieces);
    console.append(oldest.text);
    console.flush();
    running.pop_front();
  }
  files.commit();
  console.write(fmt::format("{} passed, {} failed\n", runs.size() - failed, failed));
  console.flush();
  return failed > 0 ? 1 : 0;
}

}  // namespace tm16sim
