/// The end of a step: the populations that enter the fluid from its boundaries.
#pragma once

#include "boundaries/links.hpp"
#include "boundaries/openings.hpp"
#include "lattice/link_list.hpp"

namespace axilb::detail {

/// An open link in one step, as its boundary's formula sees it.
template <class Real>
struct Crossing {
  const PopulationLink& path;
  const OpenLink& values;
  Real sent;  ///< the population that has just left along the link
  double weight;
  double drive;
  double memory;

  const Populations<Real>& populations;
  const Real* mass_shift;
  int parity;

  [[nodiscard]] KOKKOS_FUNCTION Nine<Real> leaving(Cell cell) const { return populations.all_leaving(parity, cell); }

  /// The density of a cell, from the moments of what leaves it.
  [[nodiscard]] KOKKOS_FUNCTION Real density_after(const Moments<Real>& moments, Cell cell) const {
    return moments.m + moments.j.r * mass_shift[cell.row];
  }
};

template <class Real>
struct PopulationLinkStage {
  static constexpr const char* label = "axilb::stage::population_links";

  LinkList<PopulationLink> links;
  Populations<Real> populations;
  Openings::OnDevice open;
  View<Real*> mass_shift;  ///< for each row: after a collision, ρ = m* + j_r* times this

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& step, const PopulationLink& link) const {
    populations.arriving(1 - step.parity, link.direction, link.home) =
        link.open < 0 ? populations.leaving(step.parity, link.from_direction, link.from) : cross(step, link);
  }

  void along(const Step& step, const PopulationLink& link, Interval offsets) const {
    copy_run(&populations.leaving(step.parity, link.from_direction, link.from),
             &populations.arriving(1 - step.parity, link.direction, link.home), offsets);
  }

  [[nodiscard]] KOKKOS_FUNCTION Real cross(const Step& step, const PopulationLink& link) const {
    const OpenLink& values = open.links(link.open);
    const int side = static_cast<int>(values.place);
    const Real sent = populations.leaving(step.parity, opposite(link.direction), link.home);
    const Crossing<Real> crossing{link,
                                  values,
                                  sent,
                                  weight(link.direction),
                                  step.drives[side],
                                  open.memory(side),
                                  populations,
                                  mass_shift.data(),
                                  step.parity};
    const Real incoming =
        with_rules_of_kind(link.kind, [&](auto rules) { return decltype(rules)::incoming(crossing); });
    open.entered(link.open) += values.area * (static_cast<double>(incoming) - static_cast<double>(sent));
    return incoming;
  }
};

/// The populations' boundaries, for every scheme of the Shan-Chen model.
template <class Real>
struct PopulationBoundaries {
  /// After the scheme's collision, ρ = m* + j_r* / r times `mass_shift`.
  PopulationBoundaries(const CellMap& cells, const PopulationLinks& links, const Populations<Real>& populations,
                       double mass_shift)
      : openings(cells, links.open, true),
        stage{{"axilb::links::populations", links.all, cells.partition().rows},
              populations,
              openings.on_device(),
              to_device("axilb::links::mass_shift", cells.over_radius<Real>(mass_shift))} {}

  Openings openings;
  PopulationLinkStage<Real> stage;
};

}  // namespace axilb::detail
