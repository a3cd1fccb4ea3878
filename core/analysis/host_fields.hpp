/// Fields as the host reads them, for code that does not include Kokkos.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

#include "analysis/field_arrays.hpp"

namespace axilb::detail {

constexpr double least_drawn_thread = 1.0;

struct HostFields : FieldArrays {
  const double* marker = nullptr;
  std::shared_ptr<std::vector<double>> own_marker{};  ///< its memory, unless it is one of the fields

  /// The same fields with the fraction of this fluid as their marker.
  [[nodiscard]] HostFields marking(Phase phase) const;

  /// The same with a marker that shows each thin thread at its radius, but at least at `least_drawn_thread`.
  /// It is good for shapes, and not for volumes.
  [[nodiscard]] HostFields with_threads_drawn() const;
};

/// On a GPU, it copies a solver's fields once a step. Throws InputError if the Views do not fit the grid.
HostFields on_host(const Fields& fields);

/// The same with only the mask and the field that the marker comes from. The other arrays are null.
HostFields marker_on_host(const Fields& fields);

/// The first row's node at z, and the last row's node farthest from it.
std::pair<Node, Node> centre_and_corner(const Fields& fields, double z);

/// A field's value at a place.
struct Probe {
  Vector position;
  double value = 0.0;
};

/// Where the field has this level, on the line between two places.
inline Vector crossing(const Probe& a, const Probe& b, double level) {
  const double share = (level - a.value) / (b.value - a.value);
  return {a.position.z + share * (b.position.z - a.position.z), a.position.r + share * (b.position.r - a.position.r)};
}

/// Visits this rank's rows, on the host's threads.
void for_each_row(const HostFields& fields, const std::function<void(int row)>& visit);

}  // namespace axilb::detail
