/// The solution at one step, as Views in device memory. All values are in lattice units.
/// Solver::fields() makes them, and throws their errors.
#pragma once

#include <Kokkos_Core.hpp>
#include <memory>

namespace axilb {

namespace detail {
struct Frame;
}

/// The Views are indexed (row, column): `density(j, i)` lies at z = i + ½, r = inner_radius + first_row + j + ½.
/// The pressure follows from the density: see axilb::pressure.
struct Fields {
  template <class Value>
  using View = Kokkos::View<const Value**, Kokkos::LayoutRight>;

  View<double> density;  ///< 0 in solids
  View<double> velocity_z;
  View<double> velocity_r;
  View<unsigned char> solid;  ///< 1 in solids, 0 in the fluid
  int first_row = 0;          ///< the first row of this MPI rank

 private:
  friend struct detail::Frame;
  std::shared_ptr<const detail::Frame> frame_;
};

}  // namespace axilb
