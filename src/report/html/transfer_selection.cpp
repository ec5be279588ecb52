#include "src/report/html/transfer_selection.hpp"

#include <map>

namespace tm16sim::html {

bool TransferSelection::counts_as_fault(const TransferRecord& record) {
  bool counts = false;
  for (int flag = 0; record.flags.any() && flag < kFlagCount; ++flag) {
    if (record.flags[flag] && ++faults_of_flag_[flag] <= kMostFaultsOfFlag) counts = true;
  }
  return counts;
}

void TransferSelection::add(TransferRecord& record) {
  if (counts_as_fault(record)) {
    near_fault_until_ = count_ + 1 + kNeighbours;
    for (std::uint64_t back = 1; back <= std::min(kNeighbours, count_); ++back) {
      ring_[(count_ - back) % kRingSize].near_fault = true;
    }
  }
  record.near_fault = count_ < near_fault_until_;
  TransferRecord& oldest = ring_[count_ % kRingSize];
  if (count_++ >= kRingSize) offer(oldest, false);
  std::swap(oldest, record);
}

void TransferSelection::offer(const TransferRecord& record, bool among_last) {
  Row row;
  const auto encoded = [&] { return row ? row : row = std::make_shared<TransferRow>(record, settings_); };
  const auto offer_to = [&](Pool& pool) {
    if (pool.bytes > most_bytes_) return;
    pool.bytes += pool.rows.emplace_back(encoded())->bytes;
  };
  offer_to(first_);
  if (record.near_fault) offer_to(near_faults_);
  if (record.changes) offer_to(changes_);
  if (among_last) last_.rows.push_back(encoded());
  for (Example& example : examples_) {
    if (!example.is_near(record.transfer.number)) continue;
    std::vector<Row>& rows = example.rows;
    const auto outdated = [&example](const Row& old) { return !example.is_near(old->number); };
    rows.erase(std::remove_if(rows.begin(), rows.end(), outdated), rows.end());
    rows.push_back(encoded());
  }
}

void TransferSelection::finish() {
  for (std::uint64_t index = count_ - std::min<std::uint64_t>(count_, kRingSize); index < count_; ++index) {
    offer(ring_[index % kRingSize], true);
  }
  ring_.clear();
  std::reverse(last_.rows.begin(), last_.rows.end());
}

std::vector<const TransferRow*> TransferSelection::choose(std::size_t bytes) const {
  bytes = std::min(bytes, most_bytes_);
  std::map<std::uint64_t, const TransferRow*> chosen;
  const auto take = [&](const Row& row) -> std::size_t {
    if (row->bytes > bytes || !chosen.emplace(row->number, row.get()).second) return 0;
    bytes -= row->bytes;
    return row->bytes;
  };
  for (const bool neighbours : {false, true}) {
    for (const Example& example : examples_) {
      for (const Row& row : example.rows) {
        if (neighbours || row->number == example.number) take(row);
      }
    }
  }

  struct Turn {
    const Pool* pool;
    std::size_t next = 0;
    std::size_t spent = 0;
  };
  std::vector<Turn> turns = {{&first_}, {&last_}, {&near_faults_}, {&changes_}};
  while (!turns.empty()) {
    const auto turn = std::min_element(turns.begin(), turns.end(),
                                       [](const Turn& a, const Turn& b) { return a.spent < b.spent; });
    const std::vector<Row>& rows = turn->pool->rows;
    if (turn->next == rows.size() || rows[turn->next]->bytes > bytes) {
      turns.erase(turn);
    } else {
      turn->spent += take(rows[turn->next++]);
    }
  }

  std::vector<const TransferRow*> rows;
  rows.reserve(chosen.size());
  for (const auto& [number, row] : chosen) rows.push_back(row);
  return rows;
}

}  // namespace tm16sim::html
