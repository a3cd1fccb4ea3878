/// The perturbation's stages, each beside the model's own.
#include "features/azimuthal/keeper.hpp"
#include "features/azimuthal/rim_stages.hpp"
#include "models/two_fluid/assembly.hpp"

namespace axilb::detail {
namespace two_fluid::azimuthal {
namespace {

/// 1 in the cells of a row that lie near a solid or a side that is a wall, but not in the rows at the axis. A speck of
/// gas that a drop traps there needs the floor of K.
std::vector<double> near_wall_along(const CellMap& cells, int row) {
  constexpr int reach = 6;
  const Setup& setup = cells.setup();
  const Interval columns{0, cells.nz()};
  std::vector<double> near(cells.nz(), 0.0);
  if (cells.radius(row) < core_rows) return near;
  const auto mark = [&](Interval part) {
    if (!(part & columns).empty()) std::fill_n(near.begin() + (part & columns).begin, (part & columns).count(), 1.0);
  };
  const auto is_wall = [](const Boundary& side) { return has_nature(&side, nature::wetted); };
  const int own = cells.partition().first + row;
  if (is_wall(setup.sides.z_min)) mark({0, reach});
  if (is_wall(setup.sides.z_max)) mark({columns.end - reach, columns.end});
  if ((is_wall(setup.sides.r_min) && own < reach) || (is_wall(setup.sides.r_max) && own >= setup.grid.nr - reach))
    mark(columns);
  const Rows rows = Rows{own - reach, own + reach + 1} & Rows{0, setup.grid.nr};
  for (int other = rows.begin; other < rows.end && !setup.solids.empty(); ++other) {
    const std::vector<unsigned char> solid = cells.solids().cells(other);
    for (int z = 0; z < columns.end; ++z) {
      if (solid[z] != 0) mark({z - reach, z + reach + 1});
    }
  }
  return near;
}

template <class Real>
void add_stages(AssemblyOf<Real>& step) {
  const auto& [cells, faces, openings, shape, nodes, added, state] = step.parts;
  const RimStages<Real>& rim = step.rim;
  const Plane<Real>&first = step.plane(AzimuthalFeature::state), &fluxes = step.plane(AzimuthalFeature::fluxes);
  Perturbation<Real> wave{nodes.lattice,
                          nodes.lattice.over(first, fluxes),
                          step.plane(AzimuthalFeature::kept),
                          nodes.floors,
                          nodes.bore.lines,
                          {"axilb::azimuthal::near_wall", cells.partition().rows,
                           [&](int row) { return near_wall_along(step.parts.cells, row); }},
                          step.setup().azimuthal.value().wavenumber,
                          Real(cells.radius(0)),
                          shape.axis_row};
  wave.flow.core = added.core;
  const View<double*> angle("axilb::azimuthal::angle", 1);
  const Plane<Real> level = wave.slopes.plane("level");

  added.faces.push_back(
      AnyStage::on_links(PerturbedFaces<Real>{rim.faces.links, rim.faces, {rim.faces.links, level}, angle}));
  added.ghosts.push_back(AnyStage::on_links(DiagonalStage<Real>{rim.diagonals.links, level}));
  added.ghosts.push_back(AnyStage::on_links(PerturbedGhosts<Real>{rim.ghosts.links, rim.ghosts.level, level,
                                                                  wave.kept.shifted(own::round * wave.flow.spacing()),
                                                                  wave.sign_across_axis(), shape.axis_row == 0}));
  added.in(Slot::properties).push_back(AnyStage::on_cells(OnCells<Real, ShapeWork<Real>>{wave, nodes.purity}));

  const ArcStage<Real>& arcs = rim.pinning.arcs();
  const View<Hold<Dual<double>>*> holds("axilb::azimuthal::holds", arcs.holds.extent(0));
  if (holds.extent(0) > 0) {
    added.in(Slot::properties)
        .emplace_back(
            [one = PerturbedArcs<Real>{arcs.links, arcs, wave, holds, angle},
             other = PerturbedHolds<Real>{rim.pinning.holds().links, rim.pinning.holds().sources, holds, wave}](
                auto& sweep, const Step& now, const Window& /*all*/) { pin(sweep, now, one, other); });
  }

  added.in(Slot::forces).push_back(AnyStage::on_cells(OnCells<Real, LinkWork<Real>>{wave, nodes.purity}));
  added.in(Slot::forces)
      .push_back(AnyStage::on_links(
          PerturbedBoundaries<Real>{rim.links.links, rim.links, wave, has_nature(step.setup().sides, nature::feeds)}));
  added.nodes.push_back(AnyStage::on_cells(OnCells<Real, NodeWork<Real>>{wave, nodes.purity}));

  const auto means = mean_fluxes(cells, wave.slopes, step.links(), "azimuthal_mean_fluxes");
  added.couplings.push_back(means);
  added.couplings.push_back(std::make_shared<Keeper<Real>>(cells, wave, first, fluxes, angle, means));
}

}  // namespace
}  // namespace two_fluid::azimuthal

void AzimuthalFeature::build(Assembly& step) const {
  two_fluid::in_its_precision(step, [](auto& own) { two_fluid::azimuthal::add_stages(own); });
}

}  // namespace axilb::detail
