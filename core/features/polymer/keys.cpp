/// The table liquid.polymer of a case file.
#include "features/polymer/feature.hpp"

namespace axilb::detail {
namespace {

/// With fewer, a taut thread wrinkles and snaps.
double cells_for_solvent(const CaseFile& input, double radius) {
  const auto* law = std::get_if<CarreauYasuda>(&input.fluid.thinning);
  const double solvent = law != nullptr && law->final_viscosity > 0 ? law->final_viscosity : input.viscosity;
  return std::ceil(std::pow(0.15 / solvent, 2) * input.density * input.surface_tension * radius);
}

}  // namespace

void PolymerKeys::read_liquid(Section& liquid, CaseFile& input) {
  if (liquid.find("polymer") == nullptr) return;
  Section polymer = liquid.table("polymer");
  input.fluid.polymer = {polymer.quantity("viscosity", kind::viscosity, Range::at_least(0)),
                         polymer.quantity("relaxation_time", kind::time, Range::above(0)),
                         polymer.optional_quantity("extensibility", kind::number, Range::at_least(4)).value_or(0.0)};
  polymer.refuse_unknown_keys();
}

std::optional<Limit> PolymerKeys::limit_cells(const CaseFile& input, double radius) const {
  constexpr double most_in_a_nozzle = 40;
  const double cells = input.fluid.polymer.viscosity > 0 ? cells_for_solvent(input, radius) : 0.0;
  if (cells <= usual_cells || cells > (scale_of(input) ? most_in_a_nozzle : most_cells_for_feature))
    return std::nullopt;
  return Limit{"thin solvent", "a taut thread stays smooth", cells, 0.0};
}

void PolymerKeys::add_to_fluid(const CaseFile& input, const Units& units, TwoFluid& fluid) const {
  if (input.fluid.polymer.viscosity == 0) return;
  fluid.polymer = input.fluid.polymer;
  fluid.polymer.viscosity /= input.density * units.diffusivity();
}

void PolymerKeys::add_to_setup(LatticeCase& lattice, Setup& setup) const {
  if (!PolymerFeature::is_in(setup)) return;
  if (const double cells = cells_for_solvent(lattice.input, lattice.resolution.radius);
      cells > lattice.resolution.cells_per_radius() + 1e-6) {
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
