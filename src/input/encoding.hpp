// Text as Windows and spreadsheets save it, turned into UTF-8.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "src/input/byte_source.hpp"

namespace tm16sim {

/// Drops a byte-order mark, and decodes UTF-16 with or without one. Other bytes pass unchanged.
std::unique_ptr<ByteSource> decode_unicode(std::unique_ptr<ByteSource> source);

/// A name as UTF-8: as it is if it is that already, else from GBK or from Windows-1252.
std::string decode_name(std::string_view bytes);

}  // namespace tm16sim
