/// A file with given bytes, for as long as a test needs it.
#pragma once

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <string>

namespace axilb::testing {

class TemporaryFile {
 public:
  explicit TemporaryFile(const std::string& bytes) { std::ofstream(path, std::ios::binary) << bytes; }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() { std::filesystem::remove(path); }

  const std::filesystem::path path = std::filesystem::temp_directory_path() / ("axilb-" + std::to_string(getpid()));
};

}  // namespace axilb::testing
