// What every report says in the same words. Users' text in them is already printable.
#pragma once

#include <string>
#include <vector>

#include "src/sim/result.hpp"

namespace tm16sim {

/// "1 transfer", "2 transfers"
std::string counted(std::uint64_t count, std::string_view noun);

/// "2 errors, 1 warning"; "no findings"
std::string tally(const RunResult& result);

/// Why a rule's checks cannot be settled, and the sample rate that would settle them.
std::string unsure_message(const RunResult& result, const TimingStats& stats);
std::string unsure_fix(const RunResult& result, const TimingStats& stats);

/// How much faster the bus could safely run. Empty if nothing was measured.
std::string headroom_sentence(const RunResult& result);

/// "on, duty 14/16, 8 grids"
std::string display_state(const RunResult& result);

/// What the run cannot show, and the hint about the other wiring.
std::vector<std::string> caveats(const RunResult& result);

/// "flow.scn:12: expected text "12", got "13""
std::string describe_failure(const FailedExpectation& failure);

}  // namespace tm16sim
