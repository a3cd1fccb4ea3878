/// The end of a step: the populations that enter the fluid from its boundaries.
#pragma once

#include "lattice/row_list.hpp"
#include "stages/lattice.hpp"
#include "stages/links.hpp"

namespace axilb::detail {

template <class Real>
struct PopulationLinkStage {
  static constexpr const char* label = "axilb::stage::population_links";
  using Kind = PopulationLink::Kind;

  RowList<PopulationLink> links;
  Populations<Real> populations;
  View<Port*> ports;
  View<double*> entered;          ///< the mass that has come in through each port
  View<double*> outlet_velocity;  ///< one number for the whole outlet
  View<Real*> mass_shift;         ///< for each row: after a collision, ρ = m* + j_r* times this

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Clock& clock, const PopulationLink& link) const {
    populations.arriving(1 - clock.parity, link.direction, link.home) =
        link.kind == Kind::copy ? populations.leaving(clock.parity, link.from_direction, link.from)
                                : through_port(clock, link);
  }

  [[nodiscard]] KOKKOS_FUNCTION Real through_port(const Clock& clock, const PopulationLink& link) const {
    const Port& port = ports(link.port);
    const Real outgoing = populations.leaving(clock.parity, opposite(link.direction), link.home);
    const double w = weight(link.direction);
    Real incoming = 0;
    if (link.kind == Kind::open) {
      incoming = Real(w * port.density);
    } else if (link.kind == Kind::inlet) {  // A moving wall. With the local density, it would lose its suction.
      incoming = outgoing + Real(6 * w * port.density * port.velocity_z * clock.inlet_velocity);
    } else if (link.kind == Kind::outlet) {
      const Real density = density_after(moments_of(populations.all_leaving(clock.parity, link.home)), link.home);
      incoming = outgoing - Real(6 * w * density * at_least(0.0, outlet_velocity(0)));
    } else {
      incoming = from_ghost_node(clock, link, port);
    }
    entered(link.port) += port.area * (static_cast<double>(incoming) - static_cast<double>(outgoing));
    return incoming;
  }

  /// The ghost node has the given velocity or density, and takes the other from its neighbour in the fluid.
  /// If extrapolated, it also takes that neighbour's departure from equilibrium (Guo, Zheng and Shi 2002).
  [[nodiscard]] KOKKOS_FUNCTION Real from_ghost_node(const Clock& clock, const PopulationLink& link,
                                                     const Port& port) const {
    const int i = link.from_direction;
    const Nine<Real> f = populations.all_leaving(clock.parity, link.from);
    const Moments<Real> moments = moments_of(f);
    const Real density = density_after(moments, link.from);
    const Vec<Real> velocity{moments.j.z / density, moments.j.r / density};
    const Nine<Real> ghost = link.kind == Kind::velocity
                                 ? equilibrium(density, {Real(port.velocity_z), Real(port.velocity_r)})
                                 : equilibrium(Real(port.density), velocity);
    return link.extrapolated ? ghost[i] + (f[i] - equilibrium(density, velocity)[i]) : ghost[i];
  }

  [[nodiscard]] KOKKOS_FUNCTION Real density_after(const Moments<Real>& moments, Cell cell) const {
    return moments.m + moments.j.r * mass_shift(cell.row);
  }
};

}  // namespace axilb::detail
