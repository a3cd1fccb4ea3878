/// The two-fluid model: its state, its stages, and their order.
#pragma once

#include "models/flat_interface.hpp"
#include "models/two_fluid/boundary_stage.hpp"
#include "models/two_fluid/stages.hpp"
#include "models/two_fluid/viscosity_floor.hpp"
#include "models/two_fluid/wall_stages.hpp"

namespace axilb::detail::two_fluid {

template <class Number>
class Model {
 public:
  using Real = Number;

  Model(const Setup& setup, const CellMap& cells, const FlatInterface& flat, State<Real>& state)
      : Model(setup, cells, Lattice<Real>(cells, state), walls_of(cells, Mixture(setup).liquid_fraction == 1),
              boundary_links(cells, flat.phases)) {}

  template <class Sweep>
  void step(Sweep& sweep, const Step& step, const Window& all) const {
    if (has_walls_ || has_vents_) sweep.behind(1);
    if (has_walls_) {
      sweep.links(faces_, step);
      sweep.behind(1);
      sweep.links(diagonals_, step);
    }
    sweep.links(ghosts_, step);
    sweep.behind(1);
    sweep.cells(shape_, step, all);
    sweep.behind(1);
    sweep.cells(straight_links_, step, all);
    sweep.cells(diagonal_links_, step, all);
    sweep.links(boundaries_, step);
    sweep.behind(1);
    sweep.cells(nodes_, step, all);
  }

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

 private:
  Model(const Setup& setup, const CellMap& cells, const Lattice<Real>& lattice, const Walls& walls,
        const BoundaryLinks& links)
      : has_walls_(!setup.solids.empty() || has_nature(setup.sides, nature::wetted)),
        has_vents_(has_nature(setup.sides, nature::vents)),
        openings_(cells, links.open, false),
        faces_{{"axilb::links::faces", walls.faces, cells.partition().rows}, lattice.planes.level},
        diagonals_{{"axilb::links::diagonals", walls.diagonals, cells.partition().rows}, lattice.planes.level},
        ghosts_{{"axilb::links::ghosts", walls.ghosts, cells.partition().rows}, lattice.planes.level},
        shape_{lattice, setup.geometry == Geometry::axisymmetric && cells.radius(0) == 0.5 ? 0 : -1},
        straight_links_{lattice},
        diagonal_links_{lattice},
        boundaries_{{"axilb::links::boundaries", links.all, cells.partition().rows}, lattice, openings_.on_device()},
        nodes_{node_stage(lattice, viscosity_floor(cells))} {}

  static NodeStage<Real> node_stage(const Lattice<Real>& lattice, const ViscosityFloor& floor) {
    return {lattice,
            to_device("axilb::lattice::viscosity_floor", std::vector<Real>(floor.lines.begin(), floor.lines.end())),
            to_device("axilb::lattice::viscosity_floor_of_row", floor.start_of_row)};
  }

  bool has_walls_;
  bool has_vents_;
  Openings openings_;
  LevelStage<Real, FaceCell> faces_;
  LevelStage<Real, DiagonalCell> diagonals_;
  LevelStage<Real, GhostCell> ghosts_;
  ShapeStage<Real> shape_;
  LinkStage<Real, direction_of(1, 0), direction_of(0, 1)> straight_links_;
  LinkStage<Real, direction_of(1, 1), direction_of(-1, 1)> diagonal_links_;
  BoundaryStage<Real> boundaries_;
  NodeStage<Real> nodes_;
};

}  // namespace axilb::detail::two_fluid
