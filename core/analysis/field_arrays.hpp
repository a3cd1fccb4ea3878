/// Fields as plain arrays: what those on the host and those on the device have in common.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "axilb/measures.hpp"
#include "geometry/cell_map.hpp"

namespace axilb::detail {

class Mirrors;

/// This rank's rows of the fields, each array indexed by `index`. Valid for as long as the Fields are.
struct FieldArrays {
  const Setup* setup = nullptr;
  Phases phases;
  Communicator ranks;
  Rows rows;  ///< in the numbering of the whole grid
  std::int64_t step = 0;
  double time = 0.0;

  const double* density = nullptr;
  const double* velocity_z = nullptr;
  const double* velocity_r = nullptr;
  const double* pressure = nullptr;
  const double* liquid_fraction = nullptr;
  const unsigned char* solid = nullptr;
  std::shared_ptr<Mirrors> mirrors{};

  /// The marker is the field that tells the bodies from what surrounds them. Its values in, around and between them:
  double inside = 0.0;
  double outside = 0.0;
  double surface = 0.0;

  const double* threads = nullptr;  ///< on the host, as Fields::threads; null if the marker's fluid has none

  [[nodiscard]] double thread_at(int column) const { return threads != nullptr ? threads[column] : 0.0; }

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
};

}  // namespace axilb::detail
