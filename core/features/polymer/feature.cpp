#include "features/polymer/feature.hpp"

#include "features/all.hpp"
#include "features/polymer/stages.hpp"
#include "features/polymer/threads.hpp"
#include "features/thin_threads/feature.hpp"
#include "models/two_fluid/assembly.hpp"

namespace axilb::detail {
namespace {

constexpr double least_relaxation_time = 25;
constexpr double least_solvent_share = 0.1;

/// ψ̃, τ and the walls, in the order of PolymerRow.
constexpr std::array polymer_scratch{"relaxed_s", "relaxed_d", "relaxed_c",   "relaxed_o",    "stress_zz",
                                     "stress_rr", "stress_zr", "stress_hoop", "polymer_walls"};

template <class Real>
void add_polymer(two_fluid::AssemblyOf<Real>& step) {
  using namespace two_fluid;
  const auto& [cells, faces, openings, shape, nodes, added, state] = step.parts;
  const PolymerLattice<Real> polymer(cells, step.plane(conformation_planes.front()),
                                     step.plane(polymer_scratch.front()), step.plane(polymer_scratch.back()).array());
  const RowList<SideGhost> ghosts("axilb::links::polymer", side_ghosts(cells), cells.partition().rows);
  Hooks<Real>& hooks = added.hooks;
  hooks.carries = true;
  added.stresses = {step.plane("stress_zz"), step.plane("stress_rr")};
  step.claim_force();
  added.ghosts.push_back(AnyStage::on_links(VelocityGhostStage<Real>{ghosts, nodes.lattice}));
  std::vector<AnyStage>& properties = added.in(Slot::properties);
  properties.push_back(AnyStage::on_cells(StretchStage<Real>{nodes.lattice, polymer, added.core, nodes.purity}));
  if (added.core.rows > 0) {
    const ThreadLines<Real> lines(added.core, step.plane(ThinThreadFeature::plane), cells.setup());
    properties.insert(properties.end() - 1,
                      on_columns(StretchColumns<Real>{lines, polymer, nodes.lattice.plane("velocity_z"),
                                                      nodes.lattice.plane("share")}));
    properties.push_back(on_columns(TensionOfColumns<Real>{lines, polymer}));
  }
  added.in(Slot::properties).push_back(AnyStage::on_links(PolymerGhostStage<Real>{ghosts, polymer}));
  added.in(Slot::forces)
      .push_back(AnyStage::on_cells(
          PullStage<Real>{nodes.lattice, polymer, nodes.purity, hooks.force_z, hooks.force_r, &hooks.forces_light}));
  added.in(Slot::after).push_back(AnyStage::on_cells(CarryStage<Real>{nodes.lattice, polymer, nodes.purity}));
}

}  // namespace

bool PolymerFeature::is_in(const Setup& setup) {
  const auto* fluid = std::get_if<TwoFluid>(&setup.fluid);
  return fluid != nullptr && fluid->polymer.viscosity > 0;
}

void PolymerFeature::declare(const Setup& setup, Needs& needs) const {
  require_denser_liquid(setup, "a polymer");
  const Polymer& polymer = std::get<TwoFluid>(setup.fluid).polymer;
  for (const char* name : two_fluid::conformation_planes)
    needs.fields.push_back({name, Field::Life::state, {}, bound_of_models});
  for (const char* name : polymer_scratch) needs.fields.push_back({name, Field::Life::scratch});
  needs.force = true;
  needs.limits.push_back({two_fluid::relaxation_limit, polymer.relaxation_time / least_relaxation_time});
  if (const double share = setup.viscosity / (setup.viscosity + polymer.viscosity);
      share < least_solvent_share * 0.999) {
    needs.warnings.emplace_back(
        "solvent",
        fmt::format(
            "the solvent has {:.2g} of the liquid's viscosity, and under {} the start of a flow is off by percents",
            share, least_solvent_share),
        "give it a larger share, or use more cells");
  }
  if (!setup.start.empty())
    needs.warnings.emplace_back("polymer start", "a start holds only the fields, so a polymer begins at rest");
}

void PolymerFeature::build(Assembly& step) const {
  const double time = std::get<TwoFluid>(step.setup().fluid).polymer.relaxation_time;
  require(
      time >= 1,
      "the polymer's relaxation time is {} steps, but must be 1 or more, and should be 25; for so short a time, add "
      "its viscosity to the liquid's",
      time);
  two_fluid::in_its_precision(step, [](auto& own) { add_polymer(own); });
}

}  // namespace axilb::detail
