/// The table [heat] of a case file, and the temperatures of its bodies and solids.
#include "features/carried/keys.hpp"

#include <cmath>

#include "boundaries/sides.hpp"
#include "features/heat/feature.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

// Air at 20 °C.
constexpr double room_temperature = 293.15;
constexpr double air_conductivity = 0.026;
constexpr double air_specific_heat = 1005;

Range temperatures_in(const CaseFile& input) { return input.is_dimensionless() ? Range::any() : Range::above(0); }

void read_temperature(Section& section, const CaseFile& input, std::map<std::string, double>& values) {
  if (const auto value = section.optional_quantity(HeatFeature::field, kind::temperature, temperatures_in(input)))
    values[HeatFeature::field] = *value;
}

/// Without dimensions, the liquid's diffusivity and the ratios are given themselves.
void read_conductors(Section& table, const CaseFile& input, Heat& heat) {
  const Range positive = Range::above(0);
  if (input.is_dimensionless()) {
    heat.diffusivity = table.quantity("diffusivity", kind::diffusivity, positive);
    heat.gas_capacity = table.quantity("outer_capacity", kind::number, positive, input.gas_density);
    heat.gas_conductivity = table.quantity("outer_conductivity", kind::number, positive);
    return;
  }
  const double conductivity = table.quantity("conductivity", kind::conductivity, positive);
  heat.capacity = input.density * table.quantity("specific_heat", kind::specific_heat, positive);
  heat.diffusivity = conductivity / heat.capacity;
  const auto of_gas = [&](const char* key, const QuantityKind& kind, double of_air) {
    const bool may_be_air = input.gas_density < 10 * air_density;
    return may_be_air ? table.quantity(key, kind, positive, of_air) : table.quantity(key, kind, positive);
  };
  heat.gas_conductivity = of_gas("gas_conductivity", kind::conductivity, air_conductivity) / conductivity;
  heat.gas_capacity =
      input.gas_density * of_gas("gas_specific_heat", kind::specific_heat, air_specific_heat) / heat.capacity;
}

}  // namespace

void HeatKeys::read_solid(Section& solid, Solid& wall, const CaseFile& input) {
  read_temperature(solid, input, wall.values);
}

void HeatKeys::read_body(Section& body, Liquid& liquid, const CaseFile& input) {
  read_temperature(body, input, liquid.values);
}

void HeatKeys::read(Section& root, const CaseFile& input, bool /*is_domain_sound*/) {
  if (root.find("heat") == nullptr) return;
  Section table = root.table("heat");
  Heat& heat = heat_.emplace();
  read_conductors(table, input, heat);
  heat.ambient = heat.temperature.initial = table.quantity("temperature", kind::temperature, temperatures_in(input),
                                                           input.is_dimensionless() ? 0.0 : room_temperature);
  gradient_ = table.quantity("gradient", kind::temperature_gradient, Range::any(), 0.0);
  heat.tension_slope = table.quantity("tension_slope", kind::tension_slope, Range::any(), 0.0);
  heat.viscosity_slope = table.quantity("viscosity_slope", kind::per_kelvin, Range::any(), 0.0);
  read_sides(table, input, kind::temperature, temperatures_in(input), heat.temperature);
  if (gradient_ != 0 && is_a<Periodic>(&input.sides.z_min))
    table.complain("gradient", "does not go with a domain that is periodic in z");
  for (const auto& [place, z] :
       {std::pair(Place::z_min, -input.length / 2), std::pair(Place::z_max, input.length / 2)}) {
    if (gradient_ != 0 && has_nature(&side_at(input.sides, place), nature::wetted))
      heat.temperature.walls.try_emplace(name_of(place), heat.ambient + gradient_ * z);
  }
  table.refuse_unknown_keys();
}

void HeatKeys::complete(const CaseFile& input) {
  require(heat_ || !is_given_to_any(input, HeatFeature::field),
          "{}: a body or a solid has a temperature, which needs the fluids' conductivities; add a [heat]", input.file);
}

/// The error of a migration is about 14% for each tenfold in the conductivities, at the usual cells.
double HeatKeys::cells_for_conduction(const CaseFile& input) const {
  if (!drives_bodies() || scale_of(input)) return 0.0;
  return std::ceil(1.4 * usual_cells * std::log10(conduction_of_bodies(input)));
}

double HeatKeys::conduction_of_bodies(const CaseFile& input) const {
  return input.fill == Phase::gas ? 1 / heat_->gas_conductivity : heat_->gas_conductivity;
}

std::optional<Limit> HeatKeys::limit_cells(const CaseFile& input, double /*radius*/) const {
  const double cells = cells_for_conduction(input);
  if (cells <= usual_cells || cells > most_cells_for_feature) return std::nullopt;
  return Limit{"conducting drop", "it migrates at its true speed, within a tenth", cells, 0.0};
}

void HeatKeys::add_before_step(const CaseFile& input, const Units& units, Setup& setup) const {
  if (!heat_) return;
  Heat& heat = setup.heat.emplace(*heat_);
  heat.diffusivity /= units.diffusivity();
  heat.tension_slope /= units.pressure() * units.length;
  if (gradient_ == 0) return;
  heat.temperature.profile = [gradient = gradient_, cell = units.length, middle = input.length / 2](Vector x) {
    return gradient * (x.z * cell - middle);
  };
}

void HeatKeys::add_to_setup(LatticeCase& lattice, Setup& /*setup*/) const {
  const CaseFile& input = lattice.input;
  if (!heat_ || !drives_bodies() || scale_of(input)) return;
  const double cells = lattice.resolution.cells_per_radius();
  if (cells + 1e-6 < cells_for_conduction(input)) {
    lattice.warn({"conducting drop",
                  fmt::format("the body conducts heat {} times as well as the fluid around it, and its diffuse rim "
                              "takes in too much: a flow that this heat drives is over a tenth too fast",
                              rounded(conduction_of_bodies(input))),
                  "the error falls with the cell's size, so converge can correct it"});
  } else if (input.viscosity_of(input.fill) < 0.01 * std::max(input.viscosity, input.gas_viscosity) &&
             cells < usual_cells) {
    lattice.warn({"drop in a gradient", "a drop in so thin a gas migrates about a tenth too fast",
                  fmt::format("set resolution.cells_per_radius to {} or more", usual_cells)});
  }
}

}  // namespace axilb::detail
