/// Fields as the host reads them, for code that does not include Kokkos.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "geometry/domain.hpp"

namespace axilb {
struct Fields;
}

namespace axilb::detail {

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
  const unsigned char* solid = nullptr;

  [[nodiscard]] int nz() const { return setup->grid.nz; }
  [[nodiscard]] std::size_t index(int row, int column) const {
    return static_cast<std::size_t>(row - rows.begin) * static_cast<std::size_t>(nz()) +
           static_cast<std::size_t>(column);
  }
  [[nodiscard]] double radius(int row) const { return row_radius(setup->grid, row); }
  [[nodiscard]] double cell_volume(int row) const { return detail::cell_volume(*setup, radius(row)); }

  /// The density above which a cell counts as liquid.
  [[nodiscard]] double interface_level() const { return (phases.liquid_density + phases.vapour_density) / 2; }
};

/// Copies the fields from the device at most once per step, and not at all on a CPU.
const HostFields& on_host(const Fields& fields);

/// Visits this rank's rows, on the host's threads.
void for_each_row(const HostFields& fields, const std::function<void(int row)>& visit);

}  // namespace axilb::detail
