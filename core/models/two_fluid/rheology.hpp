/// What the set-up knows of a liquid that thins or holds a polymer.
#pragma once

#include <vector>

#include "axilb/setup.hpp"
#include "lattice/octave_table.hpp"
#include "support/parameters.hpp"

namespace axilb::detail::two_fluid {

Parameters ink_parameters(TwoFluid& fluid);

/// Gives both a step that is so many times as long.
void lengthen_step(Thinning& thinning, Polymer& polymer, double factor);

/// The viscosity over the shear rate. Any consistent units will do.
class FlowCurve {
 public:
  FlowCurve(const Thinning& thinning, double viscosity);

  KOKKOS_FUNCTION double operator()(double rate) const {
    if (power_.consistency > 0) return at_most(viscosity_, power_.consistency * ::pow(rate, power_.index - 1));
    if (law_.time == 0) return viscosity_;
    const double thinned = ::pow(1 + ::pow(law_.time * rate, law_.transition), (law_.index - 1) / law_.transition);
    return law_.final_viscosity + (viscosity_ - law_.final_viscosity) * thinned;
  }

  [[nodiscard]] bool thins() const { return power_.consistency > 0 || law_.time != 0; }
  [[nodiscard]] double at_rest() const { return viscosity_; }

 private:
  double viscosity_;
  CarreauYasuda law_{0, 0};
  PowerLaw power_{0};
};

/// A node knows its stress, and not its shear rate γ̇. So the viscosity is tabulated over y = [γ̇ (3ν + ½)]².
constexpr Octaves stress_octaves{-60, 0, 3};

}  // namespace axilb::detail::two_fluid
