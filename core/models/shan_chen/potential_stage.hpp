/// The first half of a step: ψ in the fluid, and then in the cells around it.
#pragma once

#include "lattice/link_list.hpp"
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
    PlaneRow<Real> psi, inverse_density;
    Real h;
    Potential fluid;

    template <class Column>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION RealAt<Real, Column> density(Column z) const {
      return density_of(sums_of(f.arrived(z)), RealAt<Real, Column>(h));
    }

    template <class Column>
    KOKKOS_FORCEINLINE_FUNCTION void keep(Column z, const Potentials<RealAt<Real, Column>>& found) const {
      psi.set(z, found.psi);
      if constexpr (device_is_cpu) inverse_density.set(z, found.inverse_density);
    }

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const { keep(z, fluid.at(density(z))); }

    /// The densities are summed one more pack ahead, since their populations come from a slower cache.
    void along(Interval columns) const {
      auto next = density(Lanes<Real>{columns.begin});
      const auto sum_ahead = [&](Lanes<Real> z) {
        return std::exchange(next, density(Lanes<Real>{z.first + z.count}));
      };
      overlap_packs<Real>(
          columns, sum_ahead, [&](auto /*z*/, auto value) { return fluid.at(value); },
          [&](auto z, const auto& found) { keep(z, found); });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const {
    return {lattice.populations.row(step.parity, j), lattice.potential.row(j), lattice.inverse_density.row(j),
            lattice.inverse_radius(j) / 2, fluid};
  }
};

template <class Potential, class Real>
struct PotentialLinkStage {
  static constexpr const char* label = "axilb::stage::potential_links";

  LinkList<PotentialLink> links;
  Lattice<Real> lattice;
  Potential fluid;
  View<double*> log_profile;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& step, const PotentialLink& link) const {
    lattice.potential(link.to) =
        link.kind == Outside::Kind::copy ? lattice.potential(link.home) : potential_beyond(step, link);
  }

  void along(const Step& step, const PotentialLink& link, Interval offsets) const {
    Real* const to = &lattice.potential(link.to);
    if (link.kind == Outside::Kind::copy) return copy_run(&lattice.potential(link.home), to, offsets);
    std::fill(to + offsets.begin, to + offsets.end, potential_beyond(step, link));
  }

  [[nodiscard]] KOKKOS_FUNCTION Real potential_beyond(const Step& step, const PotentialLink& link) const {
    if (link.kind == Outside::Kind::ambient) return fluid.at(Real(link.value)).psi;
    const Profile profile{log_profile.data(), static_cast<int>(log_profile.size())};
    return fluid.at(Real(profile.wall_density(density_beside(step, link), link.value))).psi;
  }

  /// The geometric mean over the wall cell's neighbours. Densities are not stored, so they are summed again.
  [[nodiscard]] KOKKOS_FUNCTION double density_beside(const Step& step, const PotentialLink& link) const {
    double product = 1.0;
    for (int k = 0; k < link.neighbour_count; ++k) {
      const Cell cell = link.neighbours[k];
      const Nine<Real> f = lattice.populations.row(step.parity, cell.row).load(cell.column);
      product *= density_of(sums_of(f), lattice.inverse_radius(cell.row) / 2);
    }
    return link.neighbour_count == 1 ? product : ::pow(product, 1.0 / link.neighbour_count);
  }
};

}  // namespace axilb::detail
