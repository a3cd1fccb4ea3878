#include "features/all.hpp"

#include "features/ambient_waveform/keys.hpp"
#include "features/moving_window/feature.hpp"
#include "features/nozzle/feature.hpp"
#include "features/nozzle/nozzle.hpp"
#include "features/polymer/feature.hpp"
#include "features/print_head/feature.hpp"
#include "features/thin_threads/feature.hpp"
#include "features/thinning/feature.hpp"
#include "features/wetting/feature.hpp"
#include "models/two_fluid/mixture.hpp"
#include "models/two_fluid/time_step.hpp"
#include "support/require.hpp"

namespace axilb {
namespace detail {
namespace {

template <class... Kinds>
std::vector<AnyFeature> those_in(const Setup& setup) {
  std::vector<AnyFeature> features;
  ((Kinds::is_in(setup) ? features.push_back(Kinds{}) : void()), ...);
  return features;
}

void check_name(const std::string& name) {
  constexpr const char* letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
  require(!name.empty() && name.find_first_not_of(letters) == std::string::npos,
          "a field is named '{}', but its name may hold only letters, digits and underscores", name);
  for (const char* taken :
       {"pressure", "velocity", "liquid_fraction", "solid", "boundaries", "run", "setup", "settings", "build", "units"})
    require(name != taken, "the name of the field '{}' is taken; give it another", name);
}

std::vector<StepLimit> checked_limits(const Setup& setup, double speed) {
  require(std::holds_alternative<TwoFluid>(setup.fluid),
          "only the fluid two-fluid leaves the time step free; with any other, the cell size sets it");
  std::vector<StepLimit> limits = step_limits(setup, speed);
  require(limits.front().factor > 0 && std::isfinite(limits.front().factor),
          "no time step suits this setup; give it a positive tension and viscosity");
  return limits;
}

}  // namespace

// A polymer takes part in thin threads, and a bore carries the pressure that a chamber sets. So those come later.
std::vector<AnyFeature> features_of(const Setup& setup) {
  std::vector<AnyFeature> features = those_in<WettingFeature, ThinningFeature, ThinThreadFeature, PolymerFeature,
                                              PrintHeadFeature, NozzleFeature, WindowFeature>(setup);
  features.insert(features.end(), setup.features.begin(), setup.features.end());
  return features;
}

std::vector<std::shared_ptr<CaseKeys>> all_case_keys() {
  return {std::make_shared<ThinningKeys>(), std::make_shared<PolymerKeys>(), std::make_shared<WettingKeys>(),
          std::make_shared<NozzleKeys>(),   std::make_shared<AmbientKeys>(), std::make_shared<WindowKeys>()};
}

Needs needs_of(const Setup& setup) {
  require(setup.features.empty() || std::holds_alternative<TwoFluid>(setup.fluid),
          "features need the fluid two-fluid; take TwoFluid, or leave them out");
  Needs needs;
  for (const AnyFeature& feature : features_of(setup)) feature->declare(setup, needs);
  for (const Field& field : needs.fields) check_name(field.name);
  return needs;
}

std::vector<StepLimit> step_limits(const Setup& setup, double speed) {
  std::vector<StepLimit> limits = two_fluid::limits_of_model(setup, speed);
  for (const StepLimit& limit : needs_of(setup).limits) limits.push_back(limit);
  std::stable_sort(limits.begin(), limits.end());
  return limits;
}

void require_denser_liquid(const Setup& setup, const std::string& feature) {
  require(std::holds_alternative<TwoFluid>(setup.fluid), "{} needs the fluid two-fluid", feature);
  require(two_fluid::Mixture(setup).liquid_fraction == 1,
          "{} needs the liquid to be denser than the gas; leave it out, or swap the fluids", feature);
}

}  // namespace detail

double choose_time_step(Setup& setup, double speed) {
  const double factor = detail::checked_limits(setup, speed).front().factor;
  detail::two_fluid::lengthen_step(setup, factor);
  setup.pace = {};
  return factor;
}

double follow_the_flow(Setup& setup, double speed, int refinement) {
  detail::require(refinement >= 1, "the refinement is {}, but must be 1 or more", refinement);
  const std::vector<StepLimit> limits = detail::checked_limits(setup, speed);
  const double beat = detail::two_fluid::longest_beat(limits);
  detail::two_fluid::lengthen_step(setup, beat);
  setup.pace = {refinement, beat / limits.front().factor,
                [steps = beat * speed / detail::two_fluid::most_speed](double /*time*/) { return steps; }};
  return beat;
}

}  // namespace axilb
