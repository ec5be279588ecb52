// Lets one thread stop another that is deep inside a read.
#pragma once

#include <atomic>

namespace tm16sim {

/// Unwinds a read whose result is no longer wanted.
struct Cancelled {};

/// A thread that points this at a flag gets Cancelled from its next read once the flag is set.
inline thread_local const std::atomic<bool>* cancel_flag = nullptr;

inline void throw_if_cancelled() {
  if (cancel_flag != nullptr && *cancel_flag) throw Cancelled();
}

}  // namespace tm16sim
