#include "src/capture/bus_stream.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "src/base/quantity.hpp"
#include "src/input/cancel.hpp"

namespace tm16sim::capture {
namespace {

using Batch = std::vector<BusSample>;

constexpr std::size_t kBatchesAhead = 16;

class BusStream : public BusCapture {
 public:
  BusStream(std::unique_ptr<Recording> recording, std::vector<Probe> probes, Description description,
            Ending ending, std::optional<Snapper> snapper)
      : recording_(std::move(recording)),
        probes_(std::move(probes)),
        snapper_(snapper),
        ending_(std::move(ending)),
        description_(std::move(description)) {
    levels_.fill(Level::not_yet_given);
    recording_->begin_last_pass();
  }

  ~BusStream() override {
    {
      const std::lock_guard lock(mutex_);
      cancelled_ = true;
    }
    has_room_.notify_one();
    if (thread_.joinable()) thread_.join();
  }

  const Description& description() const override { return description_; }
  const Ending& ending() const override { return ending_; }

  const Batch& read() override {
    if (!thread_.joinable()) start();
    std::unique_lock lock(mutex_);
    has_batch_.wait(lock, [this] { return finished_ || !ready_.empty(); });
    current_.clear();
    if (ready_.empty()) {
      if (failure_) std::rethrow_exception(failure_);
      return current_;
    }
    spare_.push_back(std::exchange(current_, std::move(ready_.front())));
    ready_.pop_front();
    // Waking the thread for every batch would cost more than a batch does.
    if (ready_.size() == kBatchesAhead / 2) has_room_.notify_one();
    return current_;
  }

 private:
  void start() {
    try {
      thread_ = std::thread([this] { run(); });
    } catch (const std::system_error& error) {
      throw InputError(std::string("cannot start a thread to read the capture: ") + error.what(),
                       "raise the limits on memory and processes");
    }
  }

  void run() {
    cancel_flag = &cancelled_;
    try {
      const Extent extent = recording_->scan(probes_, [this](const auto& changes) { publish(changes); });
      check_span(extent.start, extent.end);
      ending_.time = snapper_ ? std::max(extent.end, snapper_->latest()) : extent.end;
      ending_.cut_off = extent.cut_off;
    } catch (...) {
      failure_ = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    finished_ = true;
    has_batch_.notify_one();
  }

  void check_span(Picos start, Picos end) const {
    if (end - start <= kMaxTime) return;
    throw InputError(recording_->contents().file + ": is longer than the limit of 50 days",
                     "save a shorter part of the capture");
  }

  void publish(const std::vector<Change>& changes) {
    if (!first_time_) first_time_ = changes.front().time;
    check_span(*first_time_, changes.back().time);
    assemble(changes);
    if (snapper_) {
      for (BusSample& sample : next_) sample.time = snapper_->snap(sample.time);
    }
    std::unique_lock lock(mutex_);
    has_room_.wait(lock, [this] { return cancelled_ || ready_.size() < kBatchesAhead; });
    throw_if_cancelled();
    ready_.push_back(std::exchange(next_, {}));
    if (!spare_.empty()) {
      next_ = std::move(spare_.back());
      spare_.pop_back();
    }
    has_batch_.notify_one();
  }

  void assemble(const std::vector<Change>& changes) {
    next_.resize(changes.size());
    BusSample* sample = next_.data();
    const std::size_t dout = description_.dout.empty() ? 2 : 3;
    std::array<Level, 5> levels = levels_;
    Picos time = changes.front().time;
    for (const Change& change : changes) {
      sample += change.time != time ? 1 : 0;
      time = change.time;
      levels[change.probe] = change.level;
      *sample = {time, levels[0], levels[1], levels[2], levels[dout], levels[dout + 1] == Level::high};
    }
    levels_ = levels;
    next_.resize(static_cast<std::size_t>(sample - next_.data()) + 1);
  }

  // The thread's own, until it has finished.
  std::unique_ptr<Recording> recording_;
  std::vector<Probe> probes_;
  std::optional<Snapper> snapper_;
  std::array<Level, 5> levels_{};
  std::optional<Picos> first_time_;
  Batch next_;
  Ending ending_;
  std::exception_ptr failure_;

  // Shared.
  std::mutex mutex_;
  std::condition_variable has_batch_, has_room_;
  std::deque<Batch> ready_;
  std::vector<Batch> spare_;
  bool finished_ = false;
  std::atomic<bool> cancelled_ = false;

  Description description_;
  Batch current_;
  std::thread thread_;
};

}  // namespace

std::unique_ptr<BusCapture> stream_bus(std::unique_ptr<Recording> recording, std::vector<Probe> probes,
                                       Description description, Ending ending,
                                       std::optional<Snapper> snapper) {
  return std::make_unique<BusStream>(std::move(recording), std::move(probes), std::move(description),
                                     std::move(ending), snapper);
}

}  // namespace tm16sim::capture
