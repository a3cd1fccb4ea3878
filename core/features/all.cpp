#include "features/all.hpp"

#include "features/ambient_waveform/keys.hpp"
#include "features/azimuthal/feature.hpp"
#include "features/dye/feature.hpp"
#include "features/far_gas/feature.hpp"
#include "features/heat/feature.hpp"
#include "features/marangoni/feature.hpp"
#include "features/momentum/feature.hpp"
#include "features/moving_window/feature.hpp"
#include "features/nozzle/feature.hpp"
#include "features/nozzle/nozzle.hpp"
#include "features/polymer/feature.hpp"
#include "features/print_head/feature.hpp"
#include "features/substrate/keys.hpp"
#include "features/surfactant/feature.hpp"
#include "features/swirl/feature.hpp"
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

/// A value under a name that no field has would be lost without a word.
void check_own_values(const Setup& setup) {
  const auto check = [&](const std::map<std::string, double>& values, bool takes_dye) {
    for (const auto& entry : values) {
      const std::string& name = entry.first;
      const bool is_dye =
          std::any_of(setup.dyes.begin(), setup.dyes.end(), [&](const Dye& dye) { return dye.name == name; });
      require((name == HeatFeature::field && setup.heat) || (name == SwirlFeature::field && setup.swirl) ||
                  (is_dye && takes_dye),
              "a {} has a value of '{}', but the setup has no such field{}; add its heat, swirl or dye, or leave the "
              "value out",
              takes_dye ? "body" : "solid", name, takes_dye ? "" : " for solids");
    }
  };
  for (const Liquid& body : setup.liquid) check(body.values, true);
  for (const Solid& solid : setup.solids) check(solid.values, false);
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

// Thin threads feel the local tension, a polymer takes part in them, and a bore carries the pressure that a chamber
// sets. So those come later. A perturbation rides on all of them.
std::vector<AnyFeature> features_of(const Setup& setup) {
  std::vector<AnyFeature> features =
      those_in<WettingFeature, ThinningFeature, HeatFeature, DyeFeature, SwirlFeature, MarangoniFeature,
               SurfactantFeature, ThinThreadFeature, PolymerFeature, PrintHeadFeature, NozzleFeature, MomentumFeature,
               WindowFeature, FarGasFeature, AzimuthalFeature>(setup);
  features.insert(features.end(), setup.features.begin(), setup.features.end());
  return features;
}

std::vector<std::shared_ptr<CaseKeys>> all_case_keys() {
  return {std::make_shared<ThinningKeys>(), std::make_shared<PolymerKeys>(),    std::make_shared<WettingKeys>(),
          std::make_shared<NozzleKeys>(),   std::make_shared<SubstrateKeys>(),  std::make_shared<AmbientKeys>(),
          std::make_shared<WindowKeys>(),   std::make_shared<SurfactantKeys>(), std::make_shared<HeatKeys>(),
          std::make_shared<DyeKeys>(),      std::make_shared<SwirlKeys>(),      std::make_shared<AzimuthalKeys>()};
}

Needs needs_of(const Setup& setup) {
  require(setup.features.empty() || std::holds_alternative<TwoFluid>(setup.fluid),
          "features need the fluid two-fluid; take TwoFluid, or leave them out");
  Needs needs;
  for (const AnyFeature& feature : features_of(setup)) feature->declare(setup, needs);
  for (const Field& field : needs.fields)
    require(objection_to_field(field.name).empty(), "{}", objection_to_field(field.name));
  check_own_values(setup);
  return needs;
}

std::map<std::string, double> settings_of_features(const Setup& setup) {
  Needs needs;
  for (const AnyFeature& feature :
       those_in<HeatFeature, DyeFeature, SwirlFeature, SurfactantFeature, AzimuthalFeature>(setup))
    feature->declare(setup, needs);
  for (const AnyFeature& feature : setup.features) feature->declare(setup, needs);
  return needs.settings;
}

void declare_parameters(const Parameters& parameters, const std::string& owner, Needs& needs) {
  check_parameters(parameters, owner);
  for (const Parameter& one : parameters) needs.settings[one.key] = *one.number;
}

std::string objection_to_field(const std::string& name) {
  constexpr const char* letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
  if (name.empty() || name.find_first_not_of(letters) != std::string::npos)
    return fmt::format("a field is named '{}', but its name may hold only letters, digits and underscores", name);
  for (const char* taken : {"pressure", "velocity", "liquid_fraction", "solid", "boundaries", "run", "setup",
                            "settings", "build", "table_units"}) {
    if (name == taken) return fmt::format("the name of the field '{}' is taken; give it another", name);
  }
  return "";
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
