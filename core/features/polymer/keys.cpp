/// The table liquid.polymer of a case file.
#include "features/polymer/feature.hpp"

namespace axilb::detail {

void PolymerKeys::read_liquid(Section& liquid, CaseFile& input) {
  if (liquid.find("polymer") == nullptr) return;
  Section polymer = liquid.table("polymer");
  input.fluid.polymer = {polymer.quantity("viscosity", kind::viscosity, Range::at_least(0)),
                         polymer.quantity("relaxation_time", kind::time, Range::above(0)),
                         polymer.optional_quantity("extensibility", kind::number, Range::at_least(4)).value_or(0.0)};
  polymer.refuse_unknown_keys();
}

void PolymerKeys::add_to_fluid(const CaseFile& input, const Units& units, TwoFluid& fluid) const {
  if (input.fluid.polymer.viscosity == 0) return;
  fluid.polymer = input.fluid.polymer;
  fluid.polymer.viscosity /= input.density * units.diffusivity();
}

void PolymerKeys::add_to_setup(LatticeCase& lattice, Setup& setup) const {
  if (!PolymerFeature::is_in(setup)) return;
  const CaseFile& input = lattice.input;
  const auto* law = std::get_if<CarreauYasuda>(&input.fluid.thinning);
  const double solvent =
      lattice.ohnesorge() * (law != nullptr && law->final_viscosity > 0 ? law->final_viscosity / input.viscosity : 1);
  if (const double cells = std::ceil(std::pow(0.15 / solvent, 2)); cells > lattice.resolution.cells_per_radius()) {
    lattice.warn({"thin solvent", "with so thin a solvent, a taut thread of polymer wrinkles and snaps",
                  fmt::format("if threads matter, set resolution.cells_per_radius to {} or more", rounded(cells))});
  }
  const auto& limits = lattice.step_limits;
  if (limits[0].name == two_fluid::relaxation_limit && limits[0].factor < limits[1].factor / 2) {
    lattice.warn(
        {"brief polymer",
         fmt::format("the polymer's relaxation time makes the run {} times as long, but is too short to matter",
                     rounded(limits[1].factor / limits[0].factor)),
         "leave the polymer out, and add its viscosity to the liquid's"});
  }
}

}  // namespace axilb::detail
