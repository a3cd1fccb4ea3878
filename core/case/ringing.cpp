#include "case/ringing.hpp"

#include <cmath>

#include "analysis/fits.hpp"
#include "analysis/measures.hpp"
#include "axilb/theory.hpp"
#include "case/extent.hpp"
#include "run/history.hpp"

namespace axilb::run {

bool is_lone_drop(const Case& input) {
  if (input.nozzle || !input.solids.empty() || input.gravity != 0.0 || input.initial.size() != 1) return false;
  const Liquid& body = input.initial.front();
  const Extent box = extent_of(body.shape);
  const bool is_round = std::holds_alternative<Sphere>(body.shape) || std::holds_alternative<Spheroid>(body.shape);
  return is_round && body.velocity.z == 0.0 && box.z_min > 0.0 && box.z_max < input.length;
}

Row observe_ringing(const Study& study, const Fields& fields) {
  const Setup& setup = study.experiment.setup;
  const SiScales& scales = study.scales();
  const Extent box = extent_of(setup.liquid.front().shape);
  const double centre = (box.z_min + box.z_max) / 2.0;
  const detail::BulkDensities bulk = detail::bulk_densities(fields, centre);
  const double jump = pressure(setup.fluid, bulk.liquid) - pressure(setup.fluid, bulk.vapour);
  return {{"quadrupole", detail::quadrupole(fields, centre, bulk.vapour) * scales.length * scales.length},
          {"radius", detail::equivalent_radius(fields, detail::equimolar_volume(fields, bulk)) * scales.length},
          {"pressure_jump", jump * scales.pressure()}};
}

Summary summarise_ringing(const Study& study, const Table& history) {
  const Case& input = study.input;
  const double radius = study.resolution.radius;
  const double cycle = 2.0 * detail::pi;
  const double quarter_period = cycle / std::sqrt(8.0) / 4.0 * study.capillary_time();  // It holds the start's noise.
  Summary summary = {{"drop_radius", signal(history, "radius", quarter_period).mean()},
                     {"pressure_jump", signal(history, "pressure_jump", quarter_period).mean()},
                     {"pressure_jump_laplace", 2.0 * input.surface_tension / radius}};
  if (std::holds_alternative<Sphere>(input.initial.front().shape)) return summary;

  const Oscillation exact =
      drop_mode({study.ohnesorge(), input.gas_density.value_or(study.gas_density()) / input.density,
                 input.gas_viscosity.value_or(study.gas_viscosity()) / input.viscosity});
  const Signal shape = signal(history, "quadrupole", quarter_period);
  const auto fit = detail::fit_damped_sine(shape.times, shape.values);
  summary.insert(summary.end(), {{"frequency_hz", fit ? fit->frequency / cycle : unmeasured},
                                 {"frequency_exact_hz", exact.frequency / study.capillary_time() / cycle},
                                 {"decay_rate", fit ? fit->decay_rate : unmeasured},
                                 {"decay_rate_exact", exact.decay_rate / study.capillary_time()}});
  return summary;
}

}  // namespace axilb::run
