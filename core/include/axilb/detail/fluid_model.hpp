/// What the kernels know of a fluid.
#pragma once

#include "axilb/detail/math.hpp"

namespace axilb::detail {

/// Each file in axilb/fluids/ specialises this for its fluid. In the symbols of docs/method.md, a model gives
///
///     coupling()                    G
///     potential(ρ)                  ψ
///     sigma(ρ)                      σ
///     isotropic_stress(σ)           S over F·F/ρ, if it `has_isotropic_stress`
///     viscosity(ν_l, 1/ρ)           ν
///     third_moment_rate             ω_q
///
/// and for the set-up its `name`, whether it is `valid()` or else its `requirement`, whether it `changes_phase`, and a
/// `rough_profile(x)` of a flat interface, with the liquid at x < 0, from which the true one is relaxed.
template <class Fluid, class Real = double>
class FluidModel;

}  // namespace axilb::detail
