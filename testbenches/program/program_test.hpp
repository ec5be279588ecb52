#pragma once

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "testbenches/support/workspace.hpp"

namespace tm16sim::test {

using Json = nlohmann::json;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class Program : public testing::Test, public Workspace {
 protected:
  Json json(const std::string& command, int exit_code) const {
    const Outcome outcome = run(command + " --json -");
    EXPECT_EQ(outcome.exit_code, exit_code) << command << '\n' << outcome;
    return Json::parse(outcome.out);
  }

  void expect_refusal(const std::string& command, const std::string& problem,
                      const std::string& remedy) const {
    const Outcome outcome = run(command);
    EXPECT_EQ(outcome.exit_code, 2) << command << '\n' << outcome;
    EXPECT_EQ(outcome.out, "") << command;
    const std::size_t fix = std::min(outcome.err.find("\n  fix: "), outcome.err.size());
    EXPECT_THAT(outcome.err.substr(0, fix), HasSubstr(problem)) << command;
    EXPECT_THAT(outcome.err.substr(fix), HasSubstr(remedy)) << command;
  }
};

}  // namespace tm16sim::test
