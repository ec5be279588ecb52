// The files in this folder, as embed.cmake builds them into the program.
#pragma once

#include <string_view>

namespace tm16sim::assets {

extern const std::string_view kVersion;
extern const std::string_view kTemplates;
extern const std::string_view kDisplayStyle;
extern const std::string_view kStyle, kStyleHash;
extern const std::string_view kScript, kScriptHash;

}  // namespace tm16sim::assets
