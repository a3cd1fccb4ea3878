/// @file
/// The solution at one step, as Views in device memory. All values are in lattice units.
/// Solver::fields() and read_fields make them, and throw their errors.
#pragma once

#include <Kokkos_Core.hpp>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "axilb/setup.hpp"

namespace axilb {

namespace detail {
class Mirrors;
}

/// The solution at one step. The Views are indexed (row, column): `density(j, i)` lies at z = i + ½,
/// r = inner_radius + first_row + j + ½.
struct Fields {
  /// A read-only array in device memory.
  template <class Value>
  using View = Kokkos::View<const Value**, Kokkos::LayoutRight>;

  View<double> density;  ///< 0 in solids, as are all the other numbers
  View<double> velocity_z;
  View<double> velocity_r;
  View<unsigned char> solid;  ///< 1 in solids, 0 in the fluid
  int first_row = 0;          ///< the first row of this MPI rank

  View<double> pressure;
  /// 0 in the gas and 1 in the liquid, or a little more or less where they are compressed.
  View<double> liquid_fraction;

  std::int64_t step = 0;
  Setup setup;
  Phases phases;
  bool distributed = false;  ///< whether other ranks hold the other rows

  std::shared_ptr<detail::Mirrors> mirrors;  ///< on a GPU, a solver's copies on the host

  std::string migration{};  ///< what read_fields has changed to open a file of an older release, if anything

  std::map<std::string, View<double>> named{};  ///< the state that features have declared
  std::map<std::string, double> numbers{};      ///< what features remember beside it, such as `chamber_pressure`

  double time = 0.0;       ///< in beats, which are steps unless the setup's Pace follows the flow
  double time_step = 1.0;  ///< the present one, in beats

  double origin = 0.0;  ///< how far a grid that follows its bodies has moved along z

  /// For each column, the radius of a thread there that is too thin for `liquid_fraction` to show, or 0. It is empty
  /// if there is none.
  std::vector<double> threads{};

  /// A field of `named`, or "density", "velocity_z", "velocity_r", "pressure" or "liquid_fraction". Throws InputError
  /// for another name.
  [[nodiscard]] View<double> operator[](const std::string& name) const;
};

}  // namespace axilb
