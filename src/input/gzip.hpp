#pragma once

#include <memory>
#include <string>

#include "src/input/byte_source.hpp"

namespace tm16sim {

/// The bytes of `source`, unpacked if they are in gzip format. `name` is for messages.
std::unique_ptr<ByteSource> gunzip_if_packed(std::unique_ptr<ByteSource> source, const std::string& name);

}  // namespace tm16sim
