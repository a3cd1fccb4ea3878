/// Snapshots in any units, for the run. axilb/io.hpp has the public calls.
#pragma once

#include <optional>

#include "analysis/host_fields.hpp"
#include "axilb/units.hpp"
#include "io/files.hpp"
#include "io/provenance.hpp"

namespace axilb::detail {

/// Collective. The root gets the finished file, which it has yet to commit.
std::optional<PendingFile> prepare_snapshot(const Path& path, const Fields& all, const Units& units,
                                            const Provenance& provenance);

}  // namespace axilb::detail
