/// Fields as the host reads them, for code that does not include Kokkos.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

#include "axilb/measures.hpp"
#include "geometry/cell_map.hpp"

namespace axilb::detail {

class Mirrors;

/// This rank's rows of the fields, each array indexed by `index`. Valid for as long as the Fields are.
struct HostFields {
  const Setup* setup = nullptr;
  Phases phases;
  Communicator ranks;
  Rows rows;  ///< in the numbering of the whole grid
  std::int64_t step = 0;

  const double* density = nullptr;
  const double* velocity_z = nullptr;
  const double* velocity_r = nullptr;
  const double* pressure = nullptr;
  const double* liquid_fraction = nullptr;
  const unsigned char* solid = nullptr;
  std::shared_ptr<Mirrors> mirrors{};

  /// The field that tells the bodies from what surrounds them, with its values in them, around them and between.
  const double* marker = nullptr;
  double inside = 0.0;
  double outside = 0.0;
  double surface = 0.0;
  std::shared_ptr<std::vector<double>> own_marker{};  ///< its memory, unless it is one of the fields

  [[nodiscard]] int nz() const { return setup->grid.nz; }
  [[nodiscard]] std::size_t index(int row, int column) const {
    return static_cast<std::size_t>(row - rows.begin) * static_cast<std::size_t>(nz()) +
           static_cast<std::size_t>(column);
  }
  [[nodiscard]] double radius(int row) const { return row_radius(setup->grid, row); }
  [[nodiscard]] double cell_volume(int row) const { return detail::cell_volume(*setup, radius(row)); }

  /// The marker above which a cell belongs to a body.
  [[nodiscard]] double interface_level() const { return (inside + outside) / 2; }

  /// Null for the Shan-Chen fluids, whose marker is the density. That of TwoFluid is the inner fluid's fraction.
  [[nodiscard]] const TwoFluid* two_fluid() const { return std::get_if<TwoFluid>(&setup->fluid); }
  [[nodiscard]] double marker_of(const Node& node) const {
    if (two_fluid() == nullptr || node.density == 0) return node.density;
    return two_fluid()->fill == Phase::gas ? node.liquid_fraction : 1 - node.liquid_fraction;
  }

  /// The same fields with the fraction of this fluid as their marker.
  [[nodiscard]] HostFields marking(Phase phase) const;
};

/// On a GPU, it copies a solver's fields once a step. Throws InputError if the Views do not fit the grid.
HostFields on_host(const Fields& fields);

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
