#include "features/wetting/feature.hpp"

#include "features/all.hpp"
#include "features/wetting/cushion.hpp"
#include "features/wetting/memory.hpp"
#include "models/two_fluid/assembly.hpp"
#include "models/two_fluid/sides/boundary_memory.hpp"
#include "models/two_fluid/start_profile.hpp"

namespace axilb::detail {
namespace {

bool has_hysteresis(const Setup& setup) {
  const auto has_side = [&](Place place) { return angles_of(side_at(setup.sides, place)).hysteresis > 0; };
  return std::any_of(std::begin(places), std::end(places), has_side) ||
         std::any_of(setup.solids.begin(), setup.solids.end(), [](const Solid& one) { return one.hysteresis > 0; });
}

template <class Real>
void add_wetting(two_fluid::AssemblyOf<Real>& step) {
  using namespace two_fluid;
  const auto& [cells, faces, openings, shape, nodes, added, state] = step.parts;
  const Setup& setup = step.setup();
  for (const auto& [end, z] : {std::pair(&setup.sides.z_min, 0), std::pair(&setup.sides.z_max, cells.nz())}) {
    if (has_cushion(*end))
      added.in(Slot::properties)
          .push_back(AnyStage::on_cells(CushionStage<Real>{shape, z}, {z - cushion_depth, z + cushion_depth}));
  }
  if (line_mobility(setup) == 0 && !has_hysteresis(setup)) return;

  const HoldingFaceStage<Real> stage{
      {{"axilb::links::faces", faces, cells.partition().rows}, nodes.lattice.plane("level")}, line_mobility(setup)};
  added.walls.push_back(AnyStage::on_links(stage));
  const Interval owned = stage.links.within(cells.partition().owned);
  const auto levels = std::make_shared<Remembered<WallLevels<Real>>>(
      "wall_levels", WallLevels<Real>{stage.links, stage.level, owned.begin}, owned.count(), cells.partition().ranks);
  levels->set(levels_at_start(cells, {faces.begin() + owned.begin, faces.begin() + owned.end}));
  added.couplings.push_back(levels);
}

}  // namespace

Angles read_angles(Section& wall) {
  const Range range = Range::between(10, 180);
  const bool may_advance = wall.find("advancing_angle") != nullptr;
  const bool may_recede = wall.find("receding_angle") != nullptr;
  if (!may_advance && !may_recede) return {wall.quantity("contact_angle", kind::angle, range, 90.0)};
  if (wall.find("contact_angle") != nullptr)
    wall.complain("contact_angle", "give this, or advancing_angle and receding_angle");
  const double advancing = wall.quantity("advancing_angle", kind::angle, range);
  const double receding = wall.quantity("receding_angle", kind::angle, range);
  if (receding > advancing) wall.complain("receding_angle", "must not be above the advancing angle");
  return {advancing, advancing - receding};
}

bool WettingFeature::is_in(const Setup& setup) {
  const auto* fluid = std::get_if<TwoFluid>(&setup.fluid);
  return has_hysteresis(setup) ||
         (fluid != nullptr && (fluid->slip_length > 0 || two_fluid::has_cushion(setup.sides.z_min) ||
                               two_fluid::has_cushion(setup.sides.z_max)));
}

void WettingFeature::declare(const Setup& setup, Needs& /*needs*/) const {
  const auto* fluid = std::get_if<TwoFluid>(&setup.fluid);
  require(fluid != nullptr, "the hysteresis of a contact angle needs the fluid two-fluid");
  if (fluid->slip_length > 0) require_denser_liquid(setup, "a slip length");
}

void WettingFeature::build(Assembly& step) const {
  two_fluid::in_its_precision(step, [](auto& own) { add_wetting(own); });
}

void WettingKeys::read_liquid(Section& liquid, CaseFile& input) {
  if (!input.is_dimensionless())
    input.fluid.slip_length = liquid.optional_quantity("slip_length", kind::length, Range::above(0)).value_or(0.0);
}

void WettingKeys::add_to_fluid(const CaseFile& input, const Units& units, TwoFluid& fluid) const {
  fluid.slip_length = input.fluid.slip_length / units.length;
}

void WettingKeys::add_to_setup(LatticeCase& lattice, Setup& setup) const {
  if (std::get<TwoFluid>(setup.fluid).slip_length < 0.1) return;
  lattice.warn({"slip length",
                fmt::format("liquid.slip_length has no effect, as the grid's own is shorter: {}, a tenth of a cell",
                            with_prefix(lattice.units().length / 10, "m"))});
}

std::string WettingKeys::report(const LatticeCase& lattice) const {
  std::string text;
  for (const Place end : {Place::z_min, Place::z_max}) {
    if (two_fluid::has_cushion(side_at(lattice.input.sides, end)))
      text +=
          report_line("Cushion", fmt::format("of air keeps the liquid off {}, since its angle is 180°", name_of(end))) +
          "\n";
  }
  return text;
}

}  // namespace axilb::detail
