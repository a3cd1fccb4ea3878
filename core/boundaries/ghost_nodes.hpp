/// Velocity and Pressure. A ghost node has the given velocity or density, and takes the other from its neighbour in
/// the fluid. If extrapolated, it also takes that neighbour's departure from equilibrium (Guo, Zheng and Shi 2002).
#pragma once

#include <cmath>

#include "boundaries/rules.hpp"

namespace axilb::detail {

/// `choose(density, velocity)` turns the neighbour's state into the ghost's equilibrium.
template <class Link, class Choose>
KOKKOS_FUNCTION auto from_ghost_node(const Link& link, const Choose& choose) {
  using Real = decltype(link.sent);
  const int i = link.path.from_direction;
  const Nine<Real> f = link.leaving(link.path.from);
  const Moments<Real> moments = moments_of(f);
  const Real density = link.density_after(moments, link.path.from);
  const Vec<Real> velocity{moments.j.z / density, moments.j.r / density};
  const Nine<Real> ghost = choose(density, velocity);
  return link.values.extrapolated ? ghost[i] + (f[i] - equilibrium(density, velocity)[i]) : ghost[i];
}

inline Parameter stress_parameter(bool& extrapolated) {
  return one_of("stress", "the ghost nodes' stress", extrapolated, {"equilibrium", "extrapolated"});
}

template <>
struct Rules<Velocity> : DefaultRules<Velocity> {
  static constexpr const char* name = "velocity";
  static constexpr const char* type = "Velocity";
  static constexpr unsigned nature = nature::one_phase | nature::reads_aside;

  static Parameters parameters(Velocity& side) { return {stress_parameter(side.extrapolated)}; }

  static void check(const Velocity& side, const Setup& setup, Place place) {
    require(bool(side.profile), "the side {} has no profile; give it a function of the position", name_of(place));
    const Grid& grid = setup.grid;
    const bool is_end = place == Place::z_min || place == Place::z_max;
    const bool is_low = place == Place::z_min || place == Place::r_min;
    const double across = is_low ? -0.5 : (is_end ? grid.nz : grid.nr) + 0.5;
    for (int node = 0; node < (is_end ? grid.nr : grid.nz); ++node) {
      const Vector at{is_end ? across : node + 0.5, grid.inner_radius + (is_end ? node + 0.5 : across)};
      const Vector u = side.profile(at);
      const double speed = std::hypot(u.z, u.r);
      require(speed < 0.5, "the side {} has a speed of {} at z = {}, r = {}, but its profile must stay below 0.5",
              name_of(place), speed, at.z, at.r);
    }
  }

  static Opening opening(const Velocity& side, const Setup& /*setup*/, const Phases& /*phases*/) {
    return [&side](double /*radius*/, Vector ghost) { return OpenLink{0.0, side.profile(ghost), side.extrapolated}; };
  }

  template <class Link>
  static KOKKOS_FUNCTION auto incoming(const Link& link) {
    using Real = decltype(link.sent);
    const Vec<Real> given{Real(link.values.velocity.z), Real(link.values.velocity.r)};
    return from_ghost_node(link, [&](Real density, Vec<Real> /*velocity*/) { return equilibrium(density, given); });
  }
};

template <>
struct Rules<Pressure> : DefaultRules<Pressure> {
  static constexpr const char* name = "pressure";
  static constexpr const char* type = "Pressure";
  static constexpr unsigned nature = nature::one_phase | nature::reads_aside;

  static Parameters parameters(Pressure& side) {
    return {stress_parameter(side.extrapolated), {"density", "the density", &side.density, Range::between(0.1, 10)}};
  }

  static Opening opening(const Pressure& side, const Setup& /*setup*/, const Phases& /*phases*/) {
    return [&side](double /*radius*/, Vector /*ghost*/) { return OpenLink{side.density, {}, side.extrapolated}; };
  }

  template <class Link>
  static KOKKOS_FUNCTION auto incoming(const Link& link) {
    using Real = decltype(link.sent);
    const Real given = Real(link.values.density);
    return from_ghost_node(link, [&](Real /*density*/, Vec<Real> velocity) { return equilibrium(given, velocity); });
  }
};

}  // namespace axilb::detail
