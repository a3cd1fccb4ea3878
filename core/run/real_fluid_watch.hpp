/// What can be told of a real fluid's drops before the first step.
#pragma once

#include "axilb/run.hpp"

namespace axilb::detail {

/// Collective. It warns of a drop that is too small for its interface, or for the vapour around it.
void check_real_drops(const Fields& fields, Records& records);

}  // namespace axilb::detail
