/// Puts the stages of a field in the bulk into a step.
#include "features/carried/bulk_field.hpp"
#include "features/carried/ledger.hpp"
#include "features/carried/stages.hpp"
#include "features/carried/start.hpp"
#include "features/carried/tally.hpp"
#include "models/two_fluid/assembly.hpp"

namespace axilb::detail::two_fluid {

/// q, or 0 in solids and outside the fluid that a solute lives in.
template <class Real>
struct ShownValue {
  BulkLattice<Real> field;
  double origin;

  KOKKOS_FUNCTION double operator()(Cell cell) const {
    constexpr double faint = 0.01;
    const BulkRow<Real> in = field.row(cell.row);
    const int z = cell.column;
    const double capacity = in.medium.template capacity<Real>(in.at.fraction[z], in.at.compression[z]);
    const bool is_solute = in.medium.heavy_capacity * in.medium.light_capacity == 0;
    if (in.at.density[z] == 0 || (is_solute && capacity < faint)) return 0.0;
    return origin + in.content[z] / (capacity * in.medium.arm_of_cell(in.radius));
  }
};

namespace {

template <class Real>
void write_first_values(const CellMap& cells, const BulkValues& values, const Plane<Real>& heavy,
                        const Plane<Real>& light) {
  if (cells.nz() == 0) return;
  const Setup& setup = cells.setup();
  const std::vector<Body> bodies = bodies_of(setup, cells.solids());
  for (const Phase phase : {Phase::liquid, Phase::gas}) {
    const CellArray<Real> array =
        ((Mixture(setup).liquid_fraction == 1) == (phase == Phase::liquid) ? heavy : light).array();
    for (int row = cells.partition().owned.begin; row < cells.partition().owned.end; ++row) {
      const std::vector<double> exact = first_values(setup, bodies, values, phase, cells.partition().first + row);
      const std::vector<Real> line(exact.begin(), exact.end());
      overwrite(array.values, array.offsets[0][0] + row * array.pitch(), line.data(), line.size());
    }
  }
}

template <class Real>
void add_bulk_field(AssemblyOf<Real>& step, const BulkField& field) {
  const CellMap& cells = step.parts.cells;
  const Purity& purity = step.parts.nodes.purity;
  Additions<Real>& added = step.parts.added;
  const auto plane = [&](const char* suffix) { return step.plane(field.values.name + suffix); };
  const Medium<> exact = field.medium(step.setup());
  const BulkLattice<Real> lattice{step.parts.nodes.lattice,
                                  {Real(exact.heavy_capacity), Real(exact.light_capacity),
                                   Real(exact.heavy_conductivity), Real(exact.light_conductivity), exact.has_arm},
                                  plane("_content"),
                                  plane("_value"),
                                  Real(step.setup().geometry == Geometry::planar ? 0 : cells.radius(0))};
  const Fluids idle{exact.light_capacity == 0, exact.heavy_capacity == 0};
  added.streamed = {added.streamed.light || !idle.light, added.streamed.heavy || !idle.heavy};
  const int rows = cells.partition().rows;
  const std::vector<OuterFace> faces = outer_faces(cells, field.values);
  std::vector<WaysOut> ways;
  for (const OuterFace& face : faces) {
    if (face.kind != OuterFace::Kind::closed)
      add_way_out(ways, face.home, direction_of(face.outwards.column, face.outwards.row));
  }

  write_first_values(cells, field.values, plane("_value"), plane("_capacity"));
  added.start.push_back(skipping(BulkWork<Real, StartBulk>{lattice}, purity, {}));
  added.ghosts.push_back(AnyStage::on_links(
      WallValueStage<Real>{{"axilb::links::wall_values", wall_values(cells), rows}, plane("_ahead")}));
  added.ghosts.push_back(AnyStage::on_links(CopyGhostStage<Real>(cells, plane("_ahead"))));
  added.in(Slot::properties).push_back(skipping(BulkWork<Real, PrepareBulk, true>{lattice}, purity, idle));
  added.in(Slot::after).push_back(skipping(BulkWork<Real, BulkFluxes>{lattice}, purity, idle));
  added.in(Slot::after)
      .push_back(AnyStage::on_links(OuterFaceStage<Real>{{"axilb::links::outer_faces", faces, rows}, lattice}));
  added.in(Slot::after).push_back(tallying(cells, ways, plane("_entered"), LeavingBulk<Real>{lattice}));
  if (is_a<Periodic>(&step.setup().sides.z_min)) {
    for (const char* suffix : {"_value", "_capacity", "_conductivity", "_slope_z"})
      added.in(Slot::properties).push_back(AnyStage::on_links(CopyGhostStage<Real>(cells, plane(suffix), true)));
    added.in(Slot::after).push_back(AnyStage::on_links(CopyGhostStage<Real>(cells, plane("_flux_z"), true)));
  }
  added.last.push_back(skipping(BulkWork<Real, UpdateBulk>{lattice}, purity, idle));
  added.couplings.push_back(std::make_shared<Ledger<Real, ShownValue<Real>>>(
      cells, field.values.name, plane("_content"), plane("_entered"), ShownValue<Real>{lattice, field.values.origin}));
}

}  // namespace

void BulkField::build(Assembly& step) const {
  in_its_precision(step, [this](auto& own) { add_bulk_field(own, *this); });
}

}  // namespace axilb::detail::two_fluid
