/// The checkpoint from which a restart goes on.
#pragma once

#include <cstdint>
#include <optional>

#include "run/context.hpp"
#include "run/folder.hpp"

namespace axilb::detail {

/// The step of the newest whole checkpoint and what made it, or nothing if the folder has none at all. It changes no
/// file. Throws FileError if all are damaged or one is of a newer format.
std::optional<std::pair<std::int64_t, Provenance>> choose_checkpoint(const Folder& folder, const RunContext& context);

/// Readies the context to go on from the checkpoint. Throws InputError if the settings differ.
void match_checkpoint(const Path& path, const Provenance& stored, RunContext& context);

}  // namespace axilb::detail
