// One run's part of the page: the verdict, the margins, the findings, the transfers and a frame.
#pragma once

#include "src/report/html/diagrams.hpp"
#include "src/report/html/page.hpp"
#include "src/report/html/transfer_selection.hpp"

namespace tm16sim::html {

struct RecordedRun {
  const RunResult& result;
  const std::string& title;
  const MarginRecorder& margins;
  const TransferSelection& transfers;
  std::optional<Frame> frame;
};

/// Transfers fill what the rest leaves of `most_bytes`.
RunPiece run_piece(const RecordedRun& run, std::size_t most_bytes);

}  // namespace tm16sim::html
