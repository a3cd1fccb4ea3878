/// The census of bodies, for any marker.
#pragma once

#include <vector>

#include "analysis/host_fields.hpp"

namespace axilb::detail {

/// As `find_drops`; if asked, only for the bodies that touch no open side.
std::vector<Drop> census(const HostFields& host, bool enclosed_only);

}  // namespace axilb::detail
