/// Fields where they lie, so that a sample brings only its results to the host.
#pragma once

#include <Kokkos_Macros.hpp>

#include "analysis/field_arrays.hpp"

namespace axilb::detail {

struct Marker {
  const double* values = nullptr;
  const unsigned char* solid = nullptr;
  bool is_complement = false;  ///< it is 1 less the values, outside solids

  KOKKOS_FORCEINLINE_FUNCTION double operator[](std::size_t node) const {
    const double value = values[node];
    if (!is_complement) return value;
    return solid[node] != 0 ? 0.0 : 1 - value;
  }
};

struct DeviceFields : FieldArrays {
  Marker marker;
};

/// Throws InputError if the Views do not fit the grid.
DeviceFields on_device(const Fields& fields);

/// The same fields with the fraction of this fluid as their marker.
DeviceFields marked(const FieldArrays& fields, Phase phase);

/// The nodes in a window, row by row, from all ranks.
std::vector<Node> nodes_in(const DeviceFields& fields, const Window& window);

}  // namespace axilb::detail
