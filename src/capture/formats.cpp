#include "src/capture/formats.hpp"

#include <utility>

#include "src/base/text.hpp"
#include "src/capture/vcd/vcd.hpp"
#include "src/input/text_reader.hpp"

namespace tm16sim::capture {

std::unique_ptr<Recording> open_recording(const Request& request) {
  auto file = std::make_unique<InputFile>(request.path);
  if (looks_like_fst(file->open()->take(32))) return open_fst(std::move(file), request);
  if (looks_like_vcd(open_text(*file)->take(4096))) return open_vcd(std::move(file), request);
  throw InputError(file->name() + ": is not a capture in a known format", "give a VCD");
}

}  // namespace tm16sim::capture
