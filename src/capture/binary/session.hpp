// What the zip files of sigrok and of DSView share: settings in an INI member, and numbered samples.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "src/capture/core/recording.hpp"
#include "src/input/input_file.hpp"
#include "src/input/zip_archive.hpp"

namespace tm16sim::capture {

class Session : public Recording {
 protected:
  /// Reads the settings in `section` of `member`.
  Session(std::unique_ptr<InputFile> file, std::unique_ptr<ZipArchive> archive, const Request& request,
          const std::string& member, std::string_view section);

  const ZipArchive& archive() const { return *archive_; }

  /// Empty if it is not set.
  std::string setting(const std::string& key) const;

  /// The values of "probe1", "probe2" and so on, by number.
  std::map<std::uint32_t, std::string> numbered_settings(std::string_view prefix) const;

  Picos time_of(std::uint64_t sample) const;

  [[noreturn]] void throw_malformed(const std::string& problem) const;

 private:
  std::unique_ptr<InputFile> file_;
  std::unique_ptr<ZipArchive> archive_;
  std::map<std::string, std::string> settings_;
  long double period_ = 1;
};

std::unique_ptr<Recording> open_sigrok(std::unique_ptr<InputFile> file, std::unique_ptr<ZipArchive> archive,
                                       const Request& request);
std::unique_ptr<Recording> open_dsview(std::unique_ptr<InputFile> file, std::unique_ptr<ZipArchive> archive,
                                       const Request& request);

}  // namespace tm16sim::capture
