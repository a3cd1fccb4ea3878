/// With two angles or the dynamic angle, θ in the face cells is part of the state.
#pragma once

#include "models/two_fluid/walls/stages.hpp"

namespace axilb::detail::two_fluid {

/// γ/(9μΛε), or 0 without the dynamic angle. The grid has a slip length of its own, of a tenth of a cell, and Λ is the
/// logarithm of that over the real one.
inline double line_mobility(const Setup& setup) {
  const auto& fluid = std::get<TwoFluid>(setup.fluid);
  if (fluid.slip_length == 0 || fluid.slip_length >= 0.1) return 0.0;
  return fluid.surface_tension / (9 * setup.viscosity * std::log(0.1 / fluid.slip_length) * width);
}

/// θ keeps its value while that lies between those for the two angles.
template <class Real>
struct HoldingFaceStage : FaceStage<Real> {
  double mobility;  ///< see line_mobility

  KOKKOS_FUNCTION void operator()(const Step& step, const FaceCell& face) const {
    const Sight<> sight = this->sight_of(face);
    const double old = this->level(face.to);
    double next = level_for(face.advancing, face, sight);
    if (face.receding != face.advancing) next = at_most(level_for(face.receding, face, sight), at_least(next, old));
    if (mobility > 0 && !face.sharp && step.number > 0) next = slowed(old, next, face, sight, step.duration);
    this->level(face.to) = Real(next);
  }

  /// Cox and Voinov's law, α³ = α_e³ + 9Λ Ca, gives the speed of the line, and so the most by which θ may change.
  [[nodiscard]] KOKKOS_FUNCTION double slowed(double old, double wanted, const FaceCell& face, Sight<> sight,
                                              double duration) const {
    const double from = sight.mean + clamped(old - sight.mean, 2 * face.distance / width);
    const double across = width * (from - sight.mean) / face.distance;
    const double along = at_least(0.1, magnitude(width * sight.slope + face.skew * across));
    const double angle = ::atan2(along, across);
    const double at_rest = ::acos(wanted > from ? face.advancing : face.receding);
    return from + clamped(wanted - from,
                          duration * mobility * along * magnitude(angle * angle * angle - at_rest * at_rest * at_rest));
  }
};

template <class Real>
struct WallLevels {
  static constexpr bool are_rates = false;

  RowList<FaceCell> faces;
  Plane<Real> level;
  int first;

  KOKKOS_FUNCTION Real& operator[](int item) const { return level(faces[first + item].to); }

  /// They have their first values from the bodies.
  void start() const {}
};

}  // namespace axilb::detail::two_fluid
