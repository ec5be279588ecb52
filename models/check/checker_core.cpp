#include "models/check/checker_core.hpp"

#include <algorithm>

namespace tm16sim {

std::vector<RuleFinding> CheckerCore::findings(Picos time) {
  monitor.flush();
  std::vector<RuleFinding> found = protocol.closing_findings(time);
  for (const RuleInfo& row : all_rules()) {
    if (log[row.rule].count == 0) continue;
    found.push_back(log[row.rule]);
    found.back().rule = row.rule;
  }
  for (RuleFinding& finding : found) {
    finding.waived = waived[index_of(finding.rule)];
    finding.severity = finding.waived ? Severity::note : info(finding.rule).severity;
    finding.fix = info(finding.rule).fix;
    if (is_timing(finding.rule)) timing.describe(finding);
  }
  std::sort(found.begin(), found.end(),
            [](const RuleFinding& a, const RuleFinding& b) { return a.rule < b.rule; });
  return found;
}

}  // namespace tm16sim
