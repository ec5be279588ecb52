// libFuzzer's way in. $TM16SIM_FUZZ_TARGET names the target.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "testbenches/fuzz/targets.hpp"

namespace {

const tm16sim::fuzz::Target& chosen_target() {
  const char* const name = std::getenv("TM16SIM_FUZZ_TARGET");
  for (const auto& target : tm16sim::fuzz::all_targets()) {
    if (name != nullptr && std::string_view(name) == target.name) return target;
  }
  std::fputs("Set TM16SIM_FUZZ_TARGET to a target's name, or use scripts/fuzz.\n", stderr);
  std::_Exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const tm16sim::fuzz::Target& target = chosen_target();
  target.run({reinterpret_cast<const char*>(data), size});
  return 0;
}
