#include "models/two_fluid/rheology.hpp"

#include "support/variants.hpp"

namespace axilb::detail::two_fluid {

Parameters ink_parameters(TwoFluid& fluid) {
  Parameter law{"thinning", "the law of thinning"};
  law.words = {"none", "carreau-yasuda", "power-law"};
  law.chosen = [&fluid] { return fluid.thinning.index(); };
  law.choose = [&fluid](std::size_t index) { fluid.thinning = alternatives_of<Thinning>()[index]; };

  Polymer& polymer = fluid.polymer;
  Parameters all{
      optional(law),
      optional({"lattice_polymer_viscosity", "the polymer's viscosity", &polymer.viscosity, Range::at_least(0)}),
      optional({"lattice_relaxation_time", "the relaxation time", &polymer.relaxation_time, Range::at_least(0)}),
      optional(
          {"extensibility", "the extensibility", &polymer.extensibility, Range::at_least(4), ", or 0 for no limit"})};
  const auto add = [&all](Parameter one) { all.emplace_back(std::move(one)).has_flag = false; };
  if (auto* curve = std::get_if<CarreauYasuda>(&fluid.thinning)) {
    add({"lattice_final_viscosity", "the final viscosity", &curve->final_viscosity, Range::at_least(0)});
    add({"lattice_thinning_time", "the time of thinning", &curve->time, Range::above(0)});
    add({"thinning_index", "the index of thinning", &curve->index, Range::above(0, 1)});
    add({"thinning_transition", "the transition of thinning", &curve->transition, Range::between(0.1, 10)});
  } else if (auto* power = std::get_if<PowerLaw>(&fluid.thinning)) {
    add({"lattice_consistency", "the consistency", &power->consistency, Range::above(0)});
    add({"thinning_index", "the index of thinning", &power->index, Range::above(0, 2)});
  }
  return all;
}

void lengthen_step(Thinning& thinning, Polymer& polymer, double factor) {
  polymer.viscosity *= factor;
  polymer.relaxation_time /= factor;
  if (auto* curve = std::get_if<CarreauYasuda>(&thinning)) {
    curve->final_viscosity *= factor;
    curve->time /= factor;
  } else if (auto* power = std::get_if<PowerLaw>(&thinning)) {
    power->consistency *= std::pow(factor, 2 - power->index);
  }
}

FlowCurve::FlowCurve(const Thinning& thinning, double viscosity) : viscosity_(viscosity) {
  if (const auto* curve = std::get_if<CarreauYasuda>(&thinning)) law_ = *curve;
  if (const auto* power = std::get_if<PowerLaw>(&thinning)) power_ = *power;
}

}  // namespace axilb::detail::two_fluid
