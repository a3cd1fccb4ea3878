#include "case/ringing.hpp"

#include <cmath>

#include "analysis/host_fields.hpp"
#include "analysis/integrals.hpp"
#include "axilb/fits.hpp"
#include "axilb/history.hpp"
#include "axilb/measures.hpp"
#include "axilb/theory.hpp"
#include "geometry/extent.hpp"

namespace axilb::detail {

bool is_lone_drop(const CaseFile& input) {
  if (input.nozzle || !input.solids.empty() || input.gravity != 0.0 || input.initial.size() != 1) return false;
  const Liquid& body = input.initial.front();
  const Extent box = extent_of(body.shape);
  const bool is_round = std::holds_alternative<Sphere>(body.shape) || std::holds_alternative<Spheroid>(body.shape);
  return is_round && body.velocity.z == 0.0 && box.z_min > 0.0 && box.z_max < input.length;
}

void check_ringing(const LatticeCase& lattice) {
  try {
    if (std::holds_alternative<Spheroid>(lattice.input.initial.front().shape)) drop_mode(lattice.fluid_pair());
  } catch (const InputError& error) {
    throw InputError(lattice.input.file + ": " + error.what() + "; check the fluids' units, as a bare number is SI");
  }
}

Row observe_ringing(const LatticeCase& lattice, const Fields& fields) {
  const Setup& setup = lattice.experiment.setup;
  const Units& units = lattice.units();
  const Extent box = extent_of(setup.liquid.front().shape);
  const double centre = (box.z_min + box.z_max) / 2.0;
  const DropShape drop = measure_drop(fields, centre);
  // Format 1 counts all that is denser than the far vapour.
  const double moment = lattice.input.format >= 2
                            ? drop.quadrupole
                            : quadrupole(on_device(fields), centre, centre_and_corner(fields, centre).second.density);
  return {{"quadrupole", moment * units.length * units.length},
          {"radius", drop.radius * units.length},
          {"pressure_jump", drop.pressure_jump * units.pressure()}};
}

Summary summarise_ringing(const LatticeCase& lattice, const Table& history) {
  const CaseFile& input = lattice.input;
  const double radius = lattice.resolution.radius;
  const double cycle = 2.0 * pi;
  const double quarter_period = cycle / std::sqrt(8.0) / 4.0 * lattice.capillary_time();  // It holds the start's noise.
  Summary summary = {{"drop_radius", signal_in(history, "radius", quarter_period).mean()},
                     {"pressure_jump", signal_in(history, "pressure_jump", quarter_period).mean()},
                     {"pressure_jump_laplace", 2.0 * input.surface_tension / radius}};
  if (std::holds_alternative<Sphere>(input.initial.front().shape)) return summary;

  const Oscillation exact = drop_mode(lattice.fluid_pair());
  const Signal shape = signal_in(history, "quadrupole", quarter_period);
  const auto fit = fit_damped_sine(shape.times, shape.values);
  summary.insert(summary.end(), {{"frequency_hz", fit ? fit->frequency / cycle : unmeasured},
                                 {"frequency_exact_hz", exact.frequency / lattice.inner_capillary_time() / cycle},
                                 {"decay_rate", fit ? fit->decay_rate : unmeasured},
                                 {"decay_rate_exact", exact.decay_rate / lattice.inner_capillary_time()}});
  return summary;
}

}  // namespace axilb::detail
