/// Reading a case file.
#pragma once

#include <filesystem>

#include "input/case_file.hpp"

namespace axilb::detail {

/// Reads a case file, with overrides of the form "key=value".
/// Throws FileError, or one InputError that lists all mistakes.
CaseFile read_case_file(const std::filesystem::path& path, const std::vector<std::string>& overrides = {});
CaseFile read_case_text(const std::string& text, const std::vector<std::string>& overrides);

}  // namespace axilb::detail
