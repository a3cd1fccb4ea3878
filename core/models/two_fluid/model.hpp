/// The two-fluid model: its state, its stages, and their order.
#pragma once

#include "models/flat_interface.hpp"
#include "models/two_fluid/assembly.hpp"
#include "models/two_fluid/field_stages.hpp"
#include "models/two_fluid/gas/gas.hpp"
#include "models/two_fluid/pace/pacing.hpp"
#include "models/two_fluid/rim_stages.hpp"
#include "models/two_fluid/sides/boundary_memory.hpp"
#include "schedule/trapezoid.hpp"

namespace axilb::detail::two_fluid {

template <class Number>
class Model {
 public:
  using Real = Number;
  using OnePass = OnePassStage<Real>;

  Model(const Setup& setup, const CellMap& cells, const FlatInterface& flat, State<Real>& state,
        const std::vector<AnyFeature>& features)
      : Model(setup, cells, state, features, Lattice<Real>(cells, state), Layout(cells, flat.phases)) {}

  template <class Sweep>
  void step(Sweep& sweep, const Step& step, const Window& all) const {
    const auto run = [&](const std::vector<AnyStage>& stages) {
      for (const AnyStage& stage : stages) stage(sweep, step, all);
    };
    if (has_walls_ || has_vents_) sweep.behind(1);
    if (has_walls_) {
      if (added_.walls.empty()) sweep.links(faces_, step);
      run(added_.walls);
      run(added_.faces);
      sweep.behind(1);
      sweep.links(diagonals_, step);
    }
    sweep.links(ghosts_, step);
    run(added_.ghosts);
    sweep.behind(1);
    sweep.cells(shape_, step, all);
    run(added_.in(Slot::properties));
    pinning_.step(sweep, step);
    sweep.behind(1);
    if constexpr (is_fused<Sweep>) {
      sweep.rims(links_, 1, boundaries_, step);
      sweep.march(OnePass{links_, nodes_}, step);
    } else {
      cells_and_links(sweep, links_, 0, boundaries_, step, all);
      run(added_.in(Slot::forces));
      sweep.behind(1);
      run(added_.nodes);
      general_ ? sweep.cells(*general_, step, all) : sweep.cells(nodes_, step, all);
      run(added_.in(Slot::after));
      if (!added_.last.empty()) sweep.behind(1);
      run(added_.last);
    }
  }

  [[nodiscard]] bool fuses() const {
    return !general_ && !added_.pauses_columns && added_.in(Slot::forces).empty() && added_.in(Slot::after).empty();
  }

  [[nodiscard]] auto observing(const Step& step, const Window& /*around*/, const Observed& fields,
                               const Window& window) const {
    const ObserveStage<Real> observe{nodes_.lattice, fields};
    return [=](auto& sweep) { sweep.cells(observe, step, window); };
  }

  template <class Sweep, class Exchange>
  void start(Sweep& sweep, const Observed& fields, const Window& owned, const Window& /*all*/,
             const Exchange& exchange) const {
    sweep.cells(StartStage<Real>{nodes_.lattice, fields}, {}, owned);
    mean_fluxes_->start();
    if (added_.start.empty()) return;
    exchange();
    if (added_.walls.empty()) sweep.links(faces_, {});
    sweep.links(diagonals_, {});
    sweep.links(ghosts_, {});
    for (const AnyStage& stage : added_.start) stage(sweep, {}, owned);
  }

  [[nodiscard]] const Openings& openings() const { return openings_; }

  [[nodiscard]] const std::vector<std::shared_ptr<Coupling>>& couplings() const { return added_.couplings; }

  [[nodiscard]] Pacing<Real>& pacing() { return pacing_; }

  void forget(Rows rows) const { nodes_.purity.forget(rows); }
  void note_paused(const std::vector<Interval>& active) const { nodes_.purity.take_for_light_beyond(active); }
  [[nodiscard]] std::vector<int> costs() const { return nodes_.purity.costs(); }

 private:
  /// What the stages are built from.
  struct Layout {
    Layout(const CellMap& cells, const Phases& phases)
        : pool(cells.setup()), walls(walls_of(cells, pool)), links(boundary_links(cells, phases, pool)) {}

    Pool pool;
    Walls walls;
    BoundaryLinks links;
  };

  Model(const Setup& setup, const CellMap& cells, State<Real>& state, const std::vector<AnyFeature>& features,
        const Lattice<Real>& lattice, const Layout& layout)
      : has_walls_(!setup.solids.empty() || has_nature(setup.sides, nature::wetted)),
        has_vents_(has_nature(setup.sides, nature::vents)),
        openings_(cells, layout.links.open, false),
        faces_{{"axilb::links::faces", layout.walls.faces, cells.partition().rows}, lattice.plane("level")},
        mean_fluxes_(mean_fluxes(cells, lattice, layout.links, "mean_fluxes")),
        diagonals_{{"axilb::links::diagonals", layout.walls.diagonals, cells.partition().rows}, lattice.plane("level")},
        ghosts_{{"axilb::links::ghosts", layout.walls.ghosts, cells.partition().rows}, lattice.plane("level")},
        nodes_(node_stage(cells, lattice, layout.links.all)),
        shape_{lattice, nodes_.purity, setup.geometry == Geometry::axisymmetric && cells.radius(0) == 0.5 ? 0 : -1},
        pinning_(cells, lattice, edges_of(cells, layout.walls.faces)),
        links_{lattice, nodes_.purity},
        boundaries_(boundary_stage(cells, lattice, layout, openings_)),
        pacing_(cells, fluids_that_may_skip(cells, layout.links.all), nodes_, added_) {
    added_.couplings.push_back(mean_fluxes_);
    if (has_regions(setup) && cells.nz() > 0) added_.couplings.push_back(std::make_shared<Gas<Real>>(cells, lattice));
    const RimStages<Real> rim{faces_, diagonals_, ghosts_, pinning_, boundaries_};
    const AssemblyOf<Real> assembly({cells, layout.walls.faces, openings_, shape_, nodes_, added_, state}, layout.links,
                                    rim, features);
    nodes_.lattice.core = links_.lattice.core = boundaries_.lattice.core = added_.core;
    links_.lattice.loads = boundaries_.lattice.loads = nodes_.lattice.loads;
    links_.streamed = added_.streamed;
    pinning_.feel(nodes_.lattice.loads);
    if (added_.hooks.are_used()) general_.emplace(GeneralStage<Real>{nodes_, added_.hooks});
  }

  static NodeStage<Real> node_stage(const CellMap& cells, const Lattice<Real>& lattice,
                                    const std::vector<BoundaryLink>& links) {
    const int rows = cells.partition().rows;
    return {lattice,
            Purity(cells, Lanes<Real>::count, sources_of(cells.setup(), links)),
            {"axilb::lattice::viscosity_floor", rows, [&](int row) { return floors_along(cells, row); }},
            {{"axilb::lattice::handed", rows, [&](int /*row*/) { return std::vector(cells.nz(), 0.0); }}, 0},
            View<PureFluid<Real>*>("axilb::lattice::pure_fluids", 2 * rows)};
  }

  /// J̄ forgets in the time that sound takes to the axis. The still fluid beyond a side brakes the flow along it, or
  /// a drop's wake would linger as a draught.
  static BoundaryStage<Real> boundary_stage(const CellMap& cells, const Lattice<Real>& lattice, const Layout& layout,
                                            const Openings& openings) {
    const Mixture fluids(cells.setup());
    const double outer_viscosity =
        fluids.outer_fraction == 1 ? fluids.heavy_viscosity : fluids.light_viscosity / fluids.light_density;
    const int rows = cells.setup().grid.nr;
    return {{"axilb::links::boundaries", layout.links.all, cells.partition().rows},
            lattice,
            openings.on_device(),
            {"axilb::lattice::pool", 2,
             [&](int line) { return line == 0 ? layout.pool.fractions() : layout.pool.pressures(); }},
            Real(lattice_sound_speed / rows),
            Real(4 * outer_viscosity / rows)};
  }

  bool has_walls_;
  bool has_vents_;
  Openings openings_;
  FaceStage<Real> faces_;
  std::shared_ptr<Remembered<MeanFluxes<Real>>> mean_fluxes_;
  DiagonalStage<Real> diagonals_;
  GhostStage<Real> ghosts_;
  NodeStage<Real> nodes_;
  ShapeStage<Real> shape_;
  Pinning<Real> pinning_;
  LinkStage<Real> links_;
  BoundaryStage<Real> boundaries_;
  Additions<Real> added_;
  std::optional<GeneralStage<Real>> general_;
  Pacing<Real> pacing_;
};

}  // namespace axilb::detail::two_fluid
