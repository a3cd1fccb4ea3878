/// All that the model does for a step that follows the flow, but for choosing it.
#pragma once

#include "models/two_fluid/assembly.hpp"
#include "models/two_fluid/pace/rescale_stage.hpp"
#include "parallel/launch.hpp"

namespace axilb::detail::two_fluid {

/// In steps a beat, before any refinement.
struct Demand {
  double of_flow = 0.0;
  bool has_residue = false;
};

template <class Real>
class Pacing {
 public:
  /// The last two must outlive it. `may_skip` is what `fluids_that_may_skip` gives.
  Pacing(CellMap cells, std::vector<std::uint8_t> may_skip, const NodeStage<Real>& nodes, const Additions<Real>& added)
      : cells_(std::move(cells)),
        may_skip_(std::move(may_skip)),
        nodes_(nodes),
        added_(added),
        found_("axilb::two_fluid::strains", cells_.partition().owned.count() * StrainOfRows<Real>::lanes) {}

  /// Collective over the ranks.
  [[nodiscard]] Demand demand() const {
    const bool has_stress = !added_.stresses.empty();
    const Plane<Real> any = nodes_.lattice.plane("share");
    const StrainOfRows<Real> rows{nodes_.lattice,
                                  nodes_.bore.lines,
                                  handed(),
                                  {has_stress ? added_.stresses[0] : any, has_stress ? added_.stresses[1] : any},
                                  Real(has_stress ? followed_pressure / followed_stress : 0),
                                  {cells_.partition().owned, {0, cells_.nz()}},
                                  found_};
    launch("axilb::two_fluid::strain", Kokkos::RangePolicy<Device>(0, found_.size()), rows);
    const Strain<> mine = largest(to_host(found_, 0, found_.size()));
    const Strain<> all = largest(cells_.partition().ranks.gather(std::vector{mine}));
    double steps =
        steps_ * std::max(std::sqrt(all.squared_speed) / followed_speed, std::sqrt(all.pressure / followed_pressure));
    for (const auto& coupling : added_.couplings) steps = std::max(steps, coupling->steps_needed());
    return {steps, all.residue > most_residue};
  }

  /// Takes the state to so many steps a beat. Then call `adopt`, and fill the halos.
  void rescale(const Staged& sweep, const Step& next, const Window& all, int steps) const {
    for (const auto& coupling : added_.couplings) coupling->rescale(1.0 * steps_ / steps, next);
    sweep.cells(RescaleStage<Real>{nodes_.lattice, nodes_.bore.lines, handed(), Real(1.0 * steps_ / steps)}, next, all);
    Kokkos::fence();
  }

  /// The constants and the couplings for so many steps a beat.
  void adopt(int steps) {
    const Mixture<Real> fluids(cells_.setup(), steps);
    nodes_.lattice.set_fluids(fluids);
    std::vector<PureFluid<Real>> pure;
    std::vector<std::uint8_t> allowed = may_skip_;
    const std::vector<Real> inverse_radii = cells_.over_radius<Real>(1.0);
    for (std::size_t row = 0; row < inverse_radii.size(); ++row) {
      const std::vector<double> floors = floors_along(cells_, static_cast<int>(row));
      const auto least = Real(floor_of_row(cells_, static_cast<int>(row)));
      for (const unsigned heavy : {0U, 1U}) {
        const Real viscosity = pure.emplace_back(Real(heavy), least, inverse_radii[row] / 2, fluids).viscosity;
        for (int z = 0; z < cells_.nz(); ++z) {
          if (floor_at(Real(heavy), Real(floors[z])) > viscosity) allowed[row * cells_.nz() + z] &= ~(1U << heavy);
        }
      }
    }
    overwrite(nodes_.pure, 0, pure.data(), pure.size());
    nodes_.purity.allow(cells_, allowed);
    if (steps == steps_) return;
    for (const auto& coupling : added_.couplings) coupling->change_step(1.0 * steps_ / steps, 1.0 / steps);
    steps_ = steps;
  }

 private:
  [[nodiscard]] Real handed() const {
    double sum = 0.0;
    for (const auto& coupling : added_.couplings) sum += coupling->handed_pressure();
    return Real(sum);
  }

  static Strain<> largest(const std::vector<Strain<>>& strains) {
    Strain<> most;
    for (const Strain<>& one : strains) {
      most = {std::max(most.squared_speed, one.squared_speed), std::max(most.pressure, one.pressure),
              std::max(most.residue, one.residue)};
    }
    return most;
  }

  CellMap cells_;
  std::vector<std::uint8_t> may_skip_;
  const NodeStage<Real>& nodes_;
  const Additions<Real>& added_;
  View<Strain<>*> found_;
  int steps_ = 1;
};

}  // namespace axilb::detail::two_fluid
