/// The two-fluid model: its state, its stages, and their order.
#pragma once

#include "models/flat_interface.hpp"
#include "models/two_fluid/boundary_stage.hpp"
#include "models/two_fluid/field_stages.hpp"
#include "models/two_fluid/inks/ink.hpp"
#include "models/two_fluid/node_stage.hpp"
#include "models/two_fluid/viscosity_floor.hpp"
#include "models/two_fluid/walls/cushion.hpp"
#include "models/two_fluid/walls/memory.hpp"
#include "models/two_fluid/walls/stages.hpp"
#include "schedule/trapezoid.hpp"

namespace axilb::detail::two_fluid {

template <class Number>
class Model {
 public:
  using Real = Number;
  using OnePass = OnePassStage<Real>;

  Model(const Setup& setup, const CellMap& cells, const FlatInterface& flat, State<Real>& state)
      : Model(setup, cells, Lattice<Real>(cells, state), walls_of(cells, Mixture(setup).liquid_fraction == 1),
              boundary_links(cells, flat.phases)) {
    if (has_ink(setup)) ink_.emplace(cells, nodes_, state);
  }

  template <class Sweep>
  void step(Sweep& sweep, const Step& step, const Window& all) const {
    if (has_walls_ || has_vents_) sweep.behind(1);
    if (has_walls_) {
      sweep.links(faces_, step);
      sweep.behind(1);
      sweep.links(diagonals_, step);
    }
    sweep.links(ghosts_, step);
    if (ink_) ink_->fill_ghosts(sweep, step);
    sweep.behind(1);
    sweep.cells(shape_, step, all);
    for (const CushionStage<Real>& cushion : cushions_) {
      sweep.cells(cushion, step,
                  {all.rows, all.columns & Interval{cushion.wall - cushion_depth, cushion.wall + cushion_depth}});
    }
    if (ink_) ink_->stretch(sweep, step, all);
    sweep.behind(1);
    if constexpr (is_fused<Sweep>) {
      sweep.rims(links_, 1, boundaries_, step);
      sweep.march(OnePass{links_, nodes_}, step);
    } else {
      cells_and_links(sweep, links_, 0, boundaries_, step, all);
      sweep.behind(1);
      if (ink_) return ink_->update_nodes(sweep, step, all);
      sweep.cells(nodes_, step, all);
    }
  }

  [[nodiscard]] bool fuses() const { return !ink_; }

  [[nodiscard]] auto observing(const Step& step, const Window& /*around*/, const Observed& fields,
                               const Window& window) const {
    const ObserveStage<Real> observe{nodes_.lattice, fields};
    return [=](auto& sweep) { sweep.cells(observe, step, window); };
  }

  template <class Sweep, class Exchange>
  void start(Sweep& sweep, const Observed& fields, const Window& owned, const Window& /*all*/,
             const Exchange& /*exchange*/) const {
    sweep.cells(StartStage<Real>{nodes_.lattice, fields}, {}, owned);
  }

  [[nodiscard]] const Openings& openings() const { return openings_; }

  void remember(BoundaryState& state) const { memory_.remember(state); }
  void recall(const BoundaryState& state) const { memory_.recall(state); }

  void forget(Rows rows) const { nodes_.purity.forget(rows); }
  [[nodiscard]] std::vector<int> costs() const { return nodes_.purity.costs(); }

 private:
  Model(const Setup& setup, const CellMap& cells, const Lattice<Real>& lattice, const Walls& walls,
        const BoundaryLinks& links)
      : has_walls_(!setup.solids.empty() || has_nature(setup.sides, nature::wetted)),
        has_vents_(has_nature(setup.sides, nature::vents)),
        openings_(cells, links.open, false),
        faces_{{"axilb::links::faces", walls.faces, cells.partition().rows}, lattice.level(), line_mobility(setup)},
        memory_(cells, walls.faces, faces_),
        diagonals_{{"axilb::links::diagonals", walls.diagonals, cells.partition().rows}, lattice.level()},
        ghosts_{{"axilb::links::ghosts", walls.ghosts, cells.partition().rows}, lattice.level()},
        nodes_(node_stage(cells, lattice, links.all)),
        shape_{lattice, nodes_.purity, setup.geometry == Geometry::axisymmetric && cells.radius(0) == 0.5 ? 0 : -1},
        links_{lattice, nodes_.purity},
        boundaries_{{"axilb::links::boundaries", links.all, cells.partition().rows}, lattice, openings_.on_device()} {
    if (has_cushion(setup.sides.z_min)) cushions_.push_back({shape_, 0});
    if (has_cushion(setup.sides.z_max)) cushions_.push_back({shape_, cells.nz()});
  }

  static NodeStage<Real> node_stage(const CellMap& cells, const Lattice<Real>& lattice,
                                    const std::vector<BoundaryLink>& links) {
    const ViscosityFloor floor = viscosity_floor(cells);
    std::vector<Real> floors(floor.lines.begin(), floor.lines.end());
    std::vector<PureFluid<Real>> pure;
    std::vector<std::uint8_t> allowed = fluids_that_may_skip(cells, links);
    const std::vector<Real> inverse_radii = cells.over_radius<Real>(1.0);
    for (std::size_t row = 0; row < inverse_radii.size(); ++row) {
      for (const unsigned heavy : {0U, 1U}) {
        const Real viscosity =
            pure.emplace_back(Real(heavy), Real(floor.least[row]), inverse_radii[row] / 2, lattice.fluids).viscosity;
        for (int z = 0; z < cells.nz(); ++z) {
          if (floors[floor.start_of_row[row] + z] > viscosity) allowed[row * cells.nz() + z] &= ~(1U << heavy);
        }
      }
    }
    floors.resize(floors.size() + Lanes<Real>::count);
    return {lattice, Purity(cells, Lanes<Real>::count, allowed, sources_of(cells.setup(), links)),
            to_device("axilb::lattice::viscosity_floor", floors),
            to_device("axilb::lattice::viscosity_floor_of_row", floor.start_of_row),
            to_device("axilb::lattice::pure_fluids", pure)};
  }

  bool has_walls_;
  bool has_vents_;
  Openings openings_;
  FaceStage<Real> faces_;
  WallMemory<Real> memory_;
  DiagonalStage<Real> diagonals_;
  GhostStage<Real> ghosts_;
  NodeStage<Real> nodes_;
  ShapeStage<Real> shape_;
  LinkStage<Real> links_;
  BoundaryStage<Real> boundaries_;
  std::vector<CushionStage<Real>> cushions_;
  std::optional<Ink<Real>> ink_;
};

}  // namespace axilb::detail::two_fluid
