/// What thinning and a polymer add to a step of the two-fluid model.
#pragma once

#include "models/two_fluid/inks/ink_stage.hpp"
#include "models/two_fluid/inks/polymer_stages.hpp"

namespace axilb::detail::two_fluid {

/// Its three parts run before the stage of the shape, beside it, and in place of that of the nodes.
template <class Real>
class Ink {
 public:
  Ink(const CellMap& cells, const NodeStage<Real>& nodes, State<Real>& state)
      : Ink(cells, nodes, has_polymer(cells.setup()) ? PolymerLattice<Real>(cells, state) : PolymerLattice<Real>(),
            has_polymer(cells.setup())) {}

  template <class Sweep>
  void fill_ghosts(Sweep& sweep, const Step& step) const {
    if (nodes_.has_polymer) sweep.links(velocity_ghosts_, step);
  }

  template <class Sweep>
  void stretch(Sweep& sweep, const Step& step, const Window& all) const {
    if (!nodes_.has_polymer) return;
    sweep.cells(stretch_, step, all);
    sweep.links(polymer_ghosts_, step);
  }

  template <class Sweep>
  void update_nodes(Sweep& sweep, const Step& step, const Window& all) const {
    sweep.cells(nodes_, step, all);
    if (nodes_.has_polymer) sweep.cells(carry_, step, all);
  }

 private:
  Ink(const CellMap& cells, const NodeStage<Real>& nodes, const PolymerLattice<Real>& polymer, bool has_polymer)
      : viscosities_(table_of(cells.setup())),
        nodes_{nodes, {stress_octaves, viscosities_.size() > 0 ? viscosities_.data() : nullptr}, polymer, has_polymer},
        stretch_{nodes.lattice, polymer},
        velocity_ghosts_{{"axilb::links::polymer", polymer_ghosts(cells), cells.partition().rows}, nodes.lattice},
        polymer_ghosts_{velocity_ghosts_.links, polymer},
        carry_{nodes.lattice, polymer, nodes.purity} {}

  static View<Real*> table_of(const Setup& setup) {
    const std::vector<double> table = viscosity_by_stress(std::get<TwoFluid>(setup.fluid).thinning, setup.viscosity);
    return to_device("axilb::lattice::thinning", std::vector<Real>(table.begin(), table.end()));
  }

  View<Real*> viscosities_;
  InkStage<Real> nodes_;
  StretchStage<Real> stretch_;
  VelocityGhostStage<Real> velocity_ghosts_;
  PolymerGhostStage<Real> polymer_ghosts_;
  CarryStage<Real> carry_;
};

}  // namespace axilb::detail::two_fluid
