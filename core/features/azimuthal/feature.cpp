#include "features/azimuthal/feature.hpp"

#include "analysis/perturbation.hpp"
#include "axilb/fields.hpp"
#include "axilb/history.hpp"
#include "features/advice.hpp"
#include "features/all.hpp"
#include "features/azimuthal/causes.hpp"
#include "features/azimuthal/planes.hpp"
#include "features/wetting/feature.hpp"
#include "models/two_fluid/sides/boundary_links.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

void refuse_untested_company(const Setup& setup) {
  const auto& fluid = std::get<TwoFluid>(setup.fluid);
  const std::pair<bool, const char*> others[] = {
      {!std::holds_alternative<Newtonian>(fluid.thinning), "thinning"},
      {fluid.polymer.viscosity > 0, "a polymer"},
      {setup.surfactant.has_value(), "a surfactant"},
      {setup.heat.has_value(), "heat"},
      {!setup.dyes.empty(), "a dye"},
      {setup.swirl.has_value(), "swirl"},
      {fluid.slip_length > 0, "a slip length"},
      {WettingFeature::is_in(setup), "the hysteresis of a contact angle, or a wall of 180°"},
      {setup.follow, "a domain that follows its bodies"},
      {bool(setup.ambient_pressure), "an ambient pressure that changes"},
      {two_fluid::fed_phase(setup) == Phase::gas, "an inlet of gas"},
      {!setup.features.empty(), "a feature of your own"}};
  for (const auto& [is_there, name] : others)
    require(!is_there, "an azimuthal perturbation has not been tested with {}; leave out one of the two", name);
}

/// A summary has the settings beside its results, so their names must differ.
void declare_numbers(Azimuthal wave, Needs& needs) {
  double wavenumber = wave.wavenumber, degree = wave.degree;
  Parameters given{{"azimuthal_wavenumber", "the azimuthal wavenumber", &wavenumber, Range::at_least(1)}};
  for (const Parameter& one :
       Parameters{{"cause_degree", "the azimuthal degree", &degree, Range::at_least(0)},
                  {"cause_wavelength", "the azimuthal wavelength", &wave.wavelength, Range::at_least(0)},
                  {"cause_amplitude", "the azimuthal amplitude", &wave.amplitude},
                  {"cause_offset", "the azimuthal offset", &wave.offset},
                  {"cause_tilt", "the azimuthal tilt", &wave.tilt},
                  {"cause_meniscus", "the azimuthal meniscus", &wave.meniscus},
                  {"cause_contact_angle", "the azimuthal contact angle", &wave.contact_angle}}) {
    if (*one.number != 0) given.push_back(one);
  }
  declare_parameters(given, "the perturbation", needs);
}

void check_moved_body(const Setup& setup, const Azimuthal& wave) {
  require(wave.body >= 0 && wave.body < static_cast<int>(setup.liquid.size()),
          "the azimuthal perturbation moves the body {}, but the setup has {}, which count from 0", wave.body,
          setup.liquid.size());
  require((wave.offset == 0 && wave.tilt == 0) || wave.wavenumber == 1,
          "an offset and a tilt have the wavenumber 1, and not {}; for more waves, give an amplitude", wave.wavenumber);
  const Shape& shape = setup.liquid[wave.body].shape;
  const bool is_cylinder = std::holds_alternative<Cylinder>(shape);
  require(wave.tilt == 0 || !is_cylinder, "an endless cylinder has no middle to tilt about; give it an amplitude");
  require(wave.degree == 0 || is_round(shape), "only the waves on a sphere or a spheroid have a degree; leave it out");
  require(wave.degree == 0 || wave.degree >= wave.wavenumber,
          "the degree is {}, but must be at least the wavenumber, {}", wave.degree, wave.wavenumber);
  require(wave.wavelength == 0 || is_cylinder, "only the waves on a cylinder have a wavelength; leave it out");
  const double waves = wave.wavelength > 0 ? setup.grid.nz / wave.wavelength : 0.0;
  require(!is_a<Periodic>(&setup.sides.z_min) || std::abs(waves - std::round(waves)) < 1e-3 * waves + 1e-9,
          "the azimuthal wavelength goes {:.4g} times into the periodic domain; make that a whole number", waves);
}

/// The pattern's part in the displacement, with its sign. It moves along with the lone body.
double mode_of(const Fields& fields) {
  const std::vector<Drop> drops = find_drops(fields);
  if (drops.size() != 1) return unmeasured;
  const Setup& setup = fields.setup;
  const Liquid& body = setup.liquid.front();
  const Extent box = extent_of(body.shape);
  const double first_speed = body.velocity.z + (setup.initial_velocity ? setup.initial_velocity({0.5, 0.5}).z : 0.0);
  const double home = drops[0].endless ? 0.0 : (box.z_min + box.z_max) / 2;
  const double centre = drops[0].endless ? (first_speed + drops[0].velocity.z) / 2 * fields.time : drops[0].centre.z;

  const HostFields host = marker_on_host(fields);
  const double* displacement = perturbed_on_host(fields).displacement;
  const WavePattern pattern(setup);
  std::vector<std::array<double, 2>> rows;
  for (int row = host.rows.begin; row < host.rows.end; ++row) {
    auto& [product, square] = rows.emplace_back();
    for (int column = 0; column < host.nz(); ++column) {
      const double weight = host.radius(row) * nearness_to_interface(host.marker[host.index(row, column)]);
      if (weight == 0) continue;
      const double away = column + 0.5 - centre;
      const double height = pattern(
          {home + (is_a<Periodic>(&setup.sides.z_min) ? std::remainder(away, host.nz()) : away), host.radius(row)});
      product += weight * height * displacement[host.index(row, column)];
      square += weight * height * height;
    }
  }
  std::array<double, 2> total{};
  for (const auto& row : host.ranks.gather(rows)) total = {total[0] + row[0], total[1] + row[1]};
  return total[0] / total[1];
}

void warn_of_limits(const Fields& fields, Report& report) {
  const int wavenumber = fields.setup.azimuthal.value().wavenumber;
  const auto number = [&](const char* name) { return fields.numbers.count(name) > 0 ? fields.numbers.at(name) : 0.0; };
  const auto length = [&](double cells) { return spoken(cells * report.units.length, "m", report.units.system); };
  const auto now = [&] { return moment_of(fields, report.units); };
  const double amplitude = number(AzimuthalFeature::amplitude), radius = number(AzimuthalFeature::radius);
  if (wavenumber > 1 && amplitude > number(AzimuthalFeature::reach)) {
    report.warn({"azimuthal size",
                 fmt::format("at {} the azimuthal waves are {} high, and no longer small beside the body", now(),
                             length(amplitude)),
                 "take what follows for a trend only, or start them smaller"});
  }
  if (const double excess = wavenumber / radius / AzimuthalFeature::most_waves;
      wavenumber > 1 && radius > 0 && excess > 1.5) {
    report.warn({"azimuthal crowding",
                 fmt::format("at {} the {} azimuthal waves lie at r = {}, where they are too short for the grid", now(),
                             wavenumber, length(radius)),
                 fmt::format("for what follows, use {:.2g} times the cells", excess)});
  }
  if (number("gas_regions") > 0 && !two_fluid::starts_with_bubbles(fields.setup)) {
    report.warn({"azimuthal gas",
                 fmt::format("by {} the liquid has trapped gas, and from then on the azimuthal amplitude of {} may be "
                             "off by as much again",
                             now(), length(amplitude)),
                 "compare it with a run on more cells"});
  }
}

}  // namespace

void AzimuthalFeature::declare(const Setup& setup, Needs& needs) const {
  require(std::holds_alternative<TwoFluid>(setup.fluid), "an azimuthal perturbation needs the fluid two-fluid");
  require(setup.geometry == Geometry::axisymmetric,
          "an azimuthal perturbation needs an axis; leave it out of a planar setup");
  refuse_untested_company(setup);
  const Azimuthal& wave = setup.azimuthal.value();
  declare_numbers(wave, needs);
  const bool moves_body = wave.amplitude != 0 || wave.offset != 0 || wave.tilt != 0;
  require(moves_body || wave.meniscus != 0 || wave.contact_angle != 0 || wave.displacement,
          "the azimuthal perturbation has no cause; give it an amplitude, an offset, a tilt, a meniscus or a contact "
          "angle");
  if (moves_body) check_moved_body(setup, wave);
  require(wave.meniscus == 0 || two_fluid::bore_length_of(setup.sides.z_min) >= 0.5,
          "an azimuthal meniscus lies in the bore of an inlet, and there is none; give a body an amplitude");
  require(wave.contact_angle == 0 || !setup.solids.empty() || has_nature(setup.sides, nature::wetted),
          "an azimuthal contact angle needs a wall; give the perturbation another cause");

  namespace planes = two_fluid::azimuthal::own;
  const auto add = [&](std::string name, int count, Field::Life life) {
    name.pop_back();
    for (int k = 0; k < count; ++k) needs.fields.emplace_back(Field{name + std::to_string(k), life}).is_internal = true;
  };
  add(state, two_fluid::state_names.size(), Field::Life::state);
  add(kept, planes::kept, Field::Life::state);
  add(fluxes, planes::scratch, Field::Life::scratch);
  needs.powers.insert({{perturbed_field::displacement, {1}},
                       {perturbed_field::pressure, {2, -2, 1}},
                       {perturbed_field::velocity_z, {1, -1}},
                       {perturbed_field::velocity_r, {1, -1}},
                       {perturbed_field::velocity_round, {1, -1}}});
  needs.work += 5;
}

void AzimuthalFeature::sample(const Fields& fields, Report& report) const {
  const Setup& setup = fields.setup;
  report.column(amplitude, fields.numbers.at(amplitude) * report.table_units.length);
  const bool has_pattern = setup.azimuthal.value().amplitude != 0 && setup.liquid.size() == 1 &&
                           (is_round(setup.liquid[0].shape) || std::holds_alternative<Cylinder>(setup.liquid[0].shape));
  if (has_pattern) report.column("azimuthal_mode", mode_of(fields) * report.table_units.length);
  warn_of_limits(fields, report);
}

}  // namespace axilb::detail
