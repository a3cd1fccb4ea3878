/// The choice of the checkpoint from which a restart goes on.
#pragma once

#include <cstdint>
#include <optional>

#include "run/context.hpp"
#include "run/folder.hpp"

namespace axilb::detail {

/// The step of the newest whole checkpoint, or nothing if the folder has none at all. It changes no file.
/// Throws FileError if all are damaged or one is of a newer format, and InputError if the settings differ.
std::optional<std::int64_t> choose_checkpoint(const Folder& folder, const RunContext& context);

}  // namespace axilb::detail
