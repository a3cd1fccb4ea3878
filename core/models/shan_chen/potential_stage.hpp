/// The first half of a step: ψ in the fluid, and then in the cells around it.
#pragma once

#include "lattice/row_list.hpp"
#include "models/shan_chen/collision.hpp"
#include "models/shan_chen/lattice.hpp"
#include "models/shan_chen/potential_links.hpp"
#include "models/shan_chen/profile.hpp"

namespace axilb::detail {

template <class Potential, class Real>
struct PotentialStage {
  static constexpr const char* label = "axilb::stage::potential";
  static constexpr bool vectorises = true;

  Lattice<Real> lattice;
  Potential fluid;

  struct Row {
    PopulationRow<Real> f;
    PlaneRow<Real> psi;
    Real inverse_radius;
    Potential fluid;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      psi[z] = fluid.potential(density_of(moments_of(f.load(z)), inverse_radius));
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const {
    return {lattice.populations.row(step.parity, j), lattice.potential.row(j), lattice.inverse_radius(j), fluid};
  }
};

template <class Potential, class Real>
struct PotentialLinkStage {
  static constexpr const char* label = "axilb::stage::potential_links";

  RowList<PotentialLink> links;
  Lattice<Real> lattice;
  Potential fluid;
  View<double*> log_profile;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& step, const PotentialLink& link) const {
    lattice.potential(link.to) =
        link.kind == Outside::Kind::copy ? lattice.potential(link.home) : potential_beyond(step, link);
  }

  [[nodiscard]] KOKKOS_FUNCTION Real potential_beyond(const Step& step, const PotentialLink& link) const {
    if (link.kind == Outside::Kind::ambient) return fluid.potential(Real(link.value));
    const Profile profile{log_profile.data(), static_cast<int>(log_profile.size())};
    return fluid.potential(Real(profile.wall_density(density_beside(step, link), link.value)));
  }

  /// The geometric mean over the wall cell's neighbours. Densities are not stored, so they are summed again.
  [[nodiscard]] KOKKOS_FUNCTION double density_beside(const Step& step, const PotentialLink& link) const {
    double product = 1.0;
    for (int k = 0; k < link.neighbour_count; ++k) {
      const Cell cell = link.neighbours[k];
      const Nine<Real> f = lattice.populations.row(step.parity, cell.row).load(cell.column);
      product *= density_of(moments_of(f), lattice.inverse_radius(cell.row));
    }
    return link.neighbour_count == 1 ? product : ::pow(product, 1.0 / link.neighbour_count);
  }
};

}  // namespace axilb::detail
