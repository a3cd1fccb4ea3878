/// The first half of a step: ψ in the fluid, and then in the cells around it.
#pragma once

#include "lattice/row_list.hpp"
#include "physics/collision.hpp"
#include "physics/profile.hpp"
#include "stages/lattice.hpp"
#include "stages/links.hpp"

namespace axilb::detail {

template <class Model, class Real>
struct PotentialStage {
  static constexpr const char* label = "axilb::stage::potential";
  static constexpr bool vectorises = true;

  Lattice<Real> lattice;
  Model fluid;

  struct Row {
    PopulationRow<Real> f;
    PlaneRow<Real> psi;
    Real inverse_radius;
    Model fluid;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      psi[z] = fluid.potential(density_of(moments_of(f.load(z)), inverse_radius));
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Clock& clock, int j) const {
    return {lattice.populations.row(clock.parity, j), lattice.potential.row(j), lattice.inverse_radius(j), fluid};
  }
};

template <class Model, class Real>
struct PotentialLinkStage {
  static constexpr const char* label = "axilb::stage::potential_links";

  RowList<PotentialLink> links;
  Lattice<Real> lattice;
  Model fluid;
  View<double*> log_profile;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Clock& clock, const PotentialLink& link) const {
    lattice.potential(link.to) =
        link.kind == PotentialLink::Kind::copy ? lattice.potential(link.home) : potential_beyond(clock, link);
  }

  [[nodiscard]] KOKKOS_FUNCTION Real potential_beyond(const Clock& clock, const PotentialLink& link) const {
    if (link.kind == PotentialLink::Kind::ambient) return fluid.potential(Real(link.value));
    const Profile profile{log_profile.data(), static_cast<int>(log_profile.size())};
    return fluid.potential(Real(profile.wall_density(density_beside(clock, link), link.value)));
  }

  /// The geometric mean over the wall cell's neighbours. Densities are not stored, so they are summed again.
  [[nodiscard]] KOKKOS_FUNCTION double density_beside(const Clock& clock, const PotentialLink& link) const {
    double product = 1.0;
    for (int k = 0; k < link.neighbour_count; ++k) {
      const Cell cell = link.neighbours[k];
      const Nine<Real> f = lattice.populations.row(clock.parity, cell.row).load(cell.column);
      product *= density_of(moments_of(f), lattice.inverse_radius(cell.row));
    }
    return link.neighbour_count == 1 ? product : ::pow(product, 1.0 / link.neighbour_count);
  }
};

}  // namespace axilb::detail
