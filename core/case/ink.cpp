#include "case/ink.hpp"

#include <cmath>

namespace axilb::detail {
namespace {

Thinning read_thinning(Section law, double viscosity) {
  Thinning thinning;
  const std::string name =
      law.choice("law", {"carreau-yasuda", "power-law"}, law.has("consistency") ? "power-law" : "carreau-yasuda");
  if (name == "power-law") {
    thinning = PowerLaw{law.quantity("consistency", kind::number, Range::above(0)),
                        law.quantity("index", kind::number, Range::above(0, 2))};
  } else if (name == "carreau-yasuda") {
    const CarreauYasuda curve{law.quantity("final_viscosity", kind::viscosity, Range::at_least(0), 0.0),
                              law.quantity("time", kind::time, Range::above(0)),
                              law.quantity("index", kind::number, Range::above(0, 1)),
                              law.quantity("transition", kind::number, Range::between(0.1, 10), 2.0)};
    if (curve.final_viscosity > viscosity)
      law.complain("final_viscosity", "must not be above the liquid's viscosity, which is that at low rates");
    thinning = curve;
  }
  if (!name.empty()) law.refuse_unknown_keys();
  return thinning;
}

Polymer read_polymer(Section polymer) {
  const Polymer result{polymer.quantity("viscosity", kind::viscosity, Range::at_least(0)),
                       polymer.quantity("relaxation_time", kind::time, Range::above(0)),
                       polymer.optional_quantity("extensibility", kind::number, Range::at_least(4)).value_or(0.0)};
  polymer.refuse_unknown_keys();
  return result;
}

}  // namespace

void read_ink(Section& liquid, CaseFile& result) {
  if (liquid.find("thinning") != nullptr) result.thinning = read_thinning(liquid.table("thinning"), result.viscosity);
  if (liquid.find("polymer") != nullptr) result.polymer = read_polymer(liquid.table("polymer"));
}

void add_ink(const CaseFile& input, const Units& units, TwoFluid& fluid) {
  const double unit = input.density * units.diffusivity();
  fluid.thinning = input.thinning;
  if (auto* curve = std::get_if<CarreauYasuda>(&fluid.thinning)) curve->final_viscosity /= unit;
  if (auto* power = std::get_if<PowerLaw>(&fluid.thinning)) power->consistency /= unit;
  if (input.polymer.viscosity == 0) return;
  fluid.polymer = input.polymer;
  fluid.polymer.viscosity /= unit;
}

}  // namespace axilb::detail
