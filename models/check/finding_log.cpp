#include "models/check/finding_log.hpp"

namespace tm16sim {

std::string format_finding(const RuleFinding& finding, std::uint64_t checks, Picos origin) {
  std::string where = "at " + format_moment(finding.place.time + origin);
  if (finding.place.transfer > 0) where += fmt::format(", transfer {}", finding.place.transfer);
  if (!finding.place.source.empty()) where += ", in " + finding.place.source;
  if (checks > 0) {
    where += fmt::format(" ({} of {} checks)", finding.count, checks);
  } else if (finding.count > 1) {
    where += fmt::format(" (first of {})", finding.count);
  }
  return fmt::format("{}[{}]: {}\n  {}\n  fix: {}\n",
                     finding.waived ? "waived" : severity_name(finding.severity), info(finding.rule).name,
                     finding.message, where, finding.fix);
}

}  // namespace tm16sim
