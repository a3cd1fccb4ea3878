#include "features/marangoni/feature.hpp"

#include "features/marangoni/stages.hpp"
#include "features/surfactant/law.hpp"
#include "models/two_fluid/assembly.hpp"

namespace axilb::detail {
namespace {

constexpr std::array tension_planes{"local_tension", "marangoni_normal", "marangoni_shear", "net_force",
                                    "net_response"};

template <class Real>
void add_tension(two_fluid::AssemblyOf<Real>& step) {
  using namespace two_fluid;
  const Setup& setup = step.setup();
  const auto plane = [&](int index) { return step.plane(tension_planes[index]); };
  LinkLoads<Real>& loads = step.loads();
  loads.tension = step.first_row_of(plane(0));
  loads.normal_stress = step.first_row_of(plane(1));
  loads.shear_stress = step.first_row_of(plane(2));
  // A surfactant moves with the mean speed across the profile, which the overshoot brings nearer to the surface's.
  if (const Mixture fluids(setup); fluids.outer_fraction == 0 && !setup.surfactant)
    loads.lean = Real(std::max(0.0, 1 - fluids.light_viscosity / fluids.heavy_viscosity));
  const Lattice<Real>& lattice = step.parts.nodes.lattice;
  const auto net = std::make_shared<NetForce<Real>>(step.parts.cells, plane(3), plane(4), lattice.plane("share"));
  TensionWork<Real> work{lattice, {}, {}, setup.surfactant.has_value(), {}, net->planes()};
  if (setup.heat) {
    work.law.slope = Real(setup.heat->tension_slope);
    work.temperature = step.plane("temperature_ahead");
  }
  if (setup.surfactant) {
    work.law.elasticity = Real(setup.surfactant->elasticity);
    work.law.least = Real(SurfactantLaw{*setup.surfactant, Mixture(setup).tension}.least_tension());
    work.film = {step.plane(film_state[0]), step.plane(film_scratch[0]), lattice.spacing()};
  }
  step.parts.added.in(Slot::properties).push_back(skipping(work, step.parts.nodes.purity, {true, true}));
  step.parts.added.couplings.push_back(net);
}

}  // namespace

void MarangoniFeature::declare(const Setup& /*setup*/, Needs& needs) const {
  for (const char* name : tension_planes) needs.fields.push_back({name, Field::Life::scratch});
  needs.tension = true;
}

void MarangoniFeature::build(Assembly& step) const {
  two_fluid::in_its_precision(step, [](auto& own) { add_tension(own); });
}

}  // namespace axilb::detail
