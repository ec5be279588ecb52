// main() for tests that elaborate a design. SystemC can do that once in a process, so each test gets its own.
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <systemc>
#include <vector>

namespace {

bool passes_alone(const std::string& test) {
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    const std::string filter = "--gtest_filter=" + test;
    execl("/proc/self/exe", "test", filter.c_str(), "--gtest_brief=1", nullptr);
    _exit(1);
  }
  int status = 1;
  waitpid(child, &status, 0);
  return status == 0;
}

class OneTestPerProcess : public testing::EmptyTestEventListener {
  void OnTestProgramStart(const testing::UnitTest& all) override {
    if (all.test_to_run_count() <= 1) return;
    std::vector<std::string> failed;
    int ran = 0;
    for (int suite_index = 0; suite_index < all.total_test_suite_count(); ++suite_index) {
      const testing::TestSuite& suite = *all.GetTestSuite(suite_index);
      for (int index = 0; index < suite.total_test_count(); ++index) {
        const testing::TestInfo& test = *suite.GetTestInfo(index);
        const std::string name = std::string(suite.name()) + '.' + test.name();
        if (!test.should_run() || (testing::GTEST_FLAG(fail_fast) && !failed.empty())) continue;
        ++ran;
        if (!passes_alone(name)) failed.push_back(name);
      }
    }
    for (const std::string& name : failed) std::printf("[  FAILED  ] %s\n", name.c_str());
    std::printf("%d tests ran, %zu failed\n", ran, failed.size());
    std::fflush(nullptr);
    _exit(failed.empty() ? 0 : 1);
  }
};

void fail_on_warnings(const sc_core::sc_report& report, const sc_core::sc_actions& actions) {
  if (report.get_severity() == sc_core::SC_WARNING) ADD_FAILURE() << report.what();
  sc_core::sc_report_handler::default_handler(report, actions);
}

}  // namespace

int sc_main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  testing::UnitTest::GetInstance()->listeners().Append(new OneTestPerProcess);
  sc_core::sc_report_handler::set_handler(fail_on_warnings);
  return RUN_ALL_TESTS();
}

int main(int argc, char** argv) {
  setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
  return sc_core::sc_elab_and_sim(argc, argv);
}
