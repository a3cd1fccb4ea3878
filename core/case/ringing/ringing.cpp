#include "case/ringing/ringing.hpp"

#include <cmath>

#include "analysis/integrals.hpp"
#include "axilb/fits.hpp"
#include "axilb/history.hpp"
#include "axilb/measures.hpp"
#include "axilb/theory.hpp"
#include "features/all.hpp"
#include "features/case_keys.hpp"
#include "geometry/extent.hpp"

namespace axilb::detail {

namespace {

std::string mode_column(int degree) { return fmt::format("mode_{}", degree); }

/// `period` is that of theory. Until half of it has passed, there is nothing to warn of.
Fit<DampedSine> fit_ringing(const LatticeCase& lattice, const Signal& shape, double period, Records& records) {
  if (shape.times.size() > 1 && shape.times[1] - shape.times[0] > period / 3) {  // They would show a slower wave.
    records.warn("ringing",
                 fmt::format("the samples lie too far apart to measure the drop's ringing: make output.sample_interval "
                             "{} or less",
                             lattice.input.shown(period / 10, "s")));
    return std::nullopt;
  }
  Fit<DampedSine> fit = fit_damped_sine(shape.times, shape.values);
  if (!fit && !shape.times.empty() && shape.times.back() - shape.times.front() > period / 2) {
    records.warn("ringing", fmt::format("the drop's frequency and decay rate are not measured, since {}: see its "
                                        "history, and try a longer run, more cells or another amplitude",
                                        fit.reason));
  }
  return fit;
}

}  // namespace

int ringing_mode(const CaseFile& input) {
  const Shape& shape = input.initial.front().shape;
  const auto* sphere = std::get_if<DisturbedSphere>(&shape);
  if (sphere == nullptr) return std::holds_alternative<Spheroid>(shape) ? 2 : 0;
  const auto is_smaller = [](const auto& one, const auto& other) {
    return std::abs(one.second) < std::abs(other.second);
  };
  return std::max_element(sphere->modes.begin(), sphere->modes.end(), is_smaller)->first;
}

bool is_lone_drop(const CaseFile& input) {
  const bool is_driven =
      std::any_of(input.features.begin(), input.features.end(), [](const auto& one) { return one->drives_bodies(); });
  if (scale_of(input) || is_driven || !input.solids.empty() || input.gravity != 0.0 || input.initial.size() != 1)
    return false;
  const Liquid& body = input.initial.front();
  const Extent box = extent_of(body.shape);
  const bool is_round = std::holds_alternative<Sphere>(body.shape) || ringing_mode(input) > 0;
  return is_round && body.velocity.z == 0.0 && box.z_min > 0.0 && box.z_max < input.length;
}

Oscillation exact_ringing(const CaseFile& input, double radius) {
  try {
    return drop_mode(fluid_pair_of(input, radius), ringing_mode(input));
  } catch (const InputError& error) {
    throw InputError(input.file + ": " + error.what() + "; check the fluids' units, as a bare number is SI");
  }
}

Row observe_ringing(const LatticeCase& lattice, const Fields& fields) {
  const Setup& setup = lattice.experiment.setup;
  const Units& units = lattice.units();
  const Extent box = extent_of(setup.liquid.front().shape);
  const auto* disturbed = std::get_if<DisturbedSphere>(&setup.liquid.front().shape);
  const double centre = disturbed != nullptr ? disturbed->z : (box.z_min + box.z_max) / 2.0;
  const DropShape drop = measure_drop(fields, centre);
  Row row = {{"quadrupole", drop.quadrupole * units.length * units.length},
             {"radius", drop.radius * units.length},
             {"pressure_jump", drop.pressure_jump * units.pressure()}};
  const int highest = std::max(4, disturbed != nullptr ? disturbed->modes.rbegin()->first : 0);
  const std::vector<double> modes = measure_modes(fields, centre, highest);
  for (int degree = 2; degree <= highest; ++degree) row.emplace_back(mode_column(degree), modes[degree] / modes[0]);
  return row;
}

Summary summarise_ringing(const LatticeCase& lattice, Records& records) {
  const Table& history = records.history;
  const CaseFile& input = lattice.input;
  const double radius = lattice.resolution.radius;
  const double cycle = 2.0 * pi;
  const double quarter_period = cycle / std::sqrt(8.0) / 4.0 * lattice.capillary_time();  // It holds the start's noise.
  const Needs needs = needs_of(lattice.experiment.setup);
  Summary summary = {{"drop_radius", signal_in(history, "radius", quarter_period).mean()},
                     {"pressure_jump", signal_in(history, "pressure_jump", quarter_period).mean()},
                     {"pressure_jump_laplace", needs.tension ? unmeasured : 2.0 * input.surface_tension / radius}};
  const int degree = ringing_mode(input);
  if (degree == 0) return summary;

  const Oscillation newtonian = exact_ringing(input, radius);
  const Oscillation exact =
      needs.force || needs.viscosity || needs.tension ? Oscillation{unmeasured, unmeasured} : newtonian;
  const Signal shape = std::holds_alternative<Spheroid>(input.initial.front().shape)
                           ? signal_in(history, "quadrupole", quarter_period)
                           : signal_in(history, mode_column(degree),
                                       quarter_period * std::sqrt(8.0 / (degree * (degree - 1) * (degree + 2))));
  // A frequency in capillary units is an angular one.
  const double turn = input.is_dimensionless() ? 1.0 : cycle;
  const std::string unit = input.is_dimensionless() ? "" : "_hz";
  const auto fit = fit_ringing(lattice, shape, cycle / newtonian.frequency * lattice.inner_capillary_time(), records);
  summary.insert(summary.end(), {{"frequency" + unit, fit ? fit->frequency / turn : unmeasured},
                                 {"frequency_exact" + unit, exact.frequency / lattice.inner_capillary_time() / turn},
                                 {"decay_rate", fit ? fit->decay_rate : unmeasured},
                                 {"decay_rate_exact", exact.decay_rate / lattice.inner_capillary_time()}});
  return summary;
}

}  // namespace axilb::detail
