#include "features/nozzle/inflow.hpp"

#include "boundaries/sides.hpp"
#include "features/advice.hpp"
#include "features/nozzle/changes.hpp"
#include "features/nozzle/filling.hpp"
#include "features/nozzle/plug_flow.hpp"
#include "features/nozzle/soft_bore.hpp"
#include "geometry/extent.hpp"
#include "models/two_fluid/time_step.hpp"

namespace axilb::detail {
namespace {

constexpr double least_steps_per_period = 400;

/// The bore may make a run so many times as long.
constexpr double most_cost_of_bore = 4;

/// A function of the time in beats.
auto played(const Nozzle& nozzle, const Units& units, double gain) {
  return [gain, waveform = nozzle.waveform, time_step = units.time](double step) {
    return gain * waveform(step * time_step);
  };
}

Inlet velocity_inlet(const Nozzle& nozzle, const Units& units, double radius) {
  const double gain = std::pow(nozzle.bore.exit_radius() / nozzle.inlet_radius, 2) / units.velocity();
  return {radius, played(nozzle, units, gain), nozzle.profile_exponent};
}

PressureInlet pressure_inlet(const Nozzle& nozzle, const Units& units, double radius) {
  if (!nozzle.head) return {radius, played(nozzle, units, 1 / units.pressure())};
  PressureInlet inlet{radius, [back = nozzle.head->back_pressure / units.pressure()](double /*step*/) { return back; }};
  const Chamber& chamber = nozzle.head->chamber;
  const double stiffness = units.pressure() / units.volume();
  inlet.chamber = {chamber.compliance * stiffness, chamber.inertance / (stiffness * units.time * units.time),
                   chamber.resistance / (stiffness * units.time),
                   played(nozzle, units, nozzle.head->volume_per_volt / units.volume())};
  return inlet;
}

/// The usual steps hold from a capillary time before a change until a head has rung once after it. In between, a
/// steady drive needs those of its own speed or pressure.
std::function<double(double)> steps_for_drive(const LatticeCase& lattice, double usual_steps) {
  const CaseFile& input = lattice.input;
  const Nozzle& nozzle = nozzle_of(input);
  const Units& units = lattice.units();
  const double ringing = nozzle.head ? 2 * pi / helmholtz_rate(nozzle.head->chamber, filled_bore(input)) : 0.0;
  const bool is_pumped = nozzle.drive == drive::velocity;
  const double narrowing = nozzle.bore.exit_radius() / std::min(nozzle.bore.narrowest_radius(), nozzle.inlet_radius);
  const double gain = nozzle.head ? 0.0
                      : is_pumped ? narrowing * narrowing / units.velocity() / two_fluid::most_speed
                                  : 1 / units.pressure() / two_fluid::most_inlet_pressure;
  return [=, changes = Changes(nozzle), level = played(nozzle, units, gain), beat = units.time,
          ahead = lattice.capillary_time()](double time) {
    if (changes.lie_between(time * beat - ringing, time * beat + ahead)) return usual_steps;
    return is_pumped ? std::abs(level(time)) : std::sqrt(std::abs(level(time)));
  };
}

}  // namespace

void add_limits_of_drive(LatticeCase& lattice) {
  const CaseFile& input = lattice.input;
  const Units& units = lattice.units();
  std::vector<StepLimit>& limits = lattice.step_limits;
  if (const double pressure = nozzle_of(input).drive == drive::velocity ? 0.0 : expected_pressure(input);
      pressure > 0) {
    limits.push_back({"inlet's pressure",
                      units.length * std::sqrt(two_fluid::most_inlet_pressure * units.density / pressure), true});
  }
  if (const auto& head = nozzle_of(input).head)
    limits.push_back(
        {"head's period", 2 * pi / helmholtz_rate(head->chamber, filled_bore(input)) / least_steps_per_period});
  std::stable_sort(limits.begin(), limits.end());
  if (!carries_pressure(input)) return;

  const SoftBore bore(input, units.length);
  double step = limits.front().factor;
  const auto shorten = [&](double cost, double error) {
    const double shortest = limits.front().factor / cost;
    while (step > shortest && !(bore.error(step) <= error)) step = std::max(shortest, 0.95 * step);
  };
  shorten(most_cost_of_bore, bore.tolerance());
  if (const double cost = 4 * most_cost_of_bore; bore.error(limits.front().factor / cost) <= 2 * bore.tolerance())
    shorten(cost, 2 * bore.tolerance());
  if (step < limits.front().factor) limits.insert(limits.begin(), {"liquid's softness in the bore", step, true});

  const double taken = input.time_step.value_or(step / input.refinement);
  if (const double error = bore.error(taken); !(error <= 2 * bore.tolerance())) {
    const Pace pace{input.time_step ? 0 : input.refinement};
    lattice.warn({"soft bore",
                  fmt::format("the drive changes too fast for the model's soft liquid in this bore, so the flow at the "
                              "exit will be about {:.0f}% off",
                              100 * error),
                  "give the drive gentler ramps, or " +
                      shorter_step(std::min(step / taken, 0.5), pace, {units.system, units.length, taken})});
  }
}

void add_nozzle(LatticeCase& lattice, Setup& setup) {
  const CaseFile& input = lattice.input;
  const Nozzle& nozzle = nozzle_of(input);
  const Units& units = lattice.units();
  const double radius =
      std::min<double>(setup.grid.nr, extent_of(in_units_of(units.length, Sphere{0.0, nozzle.inlet_radius})).r_max);
  const Angles angles = angles_of(setup.sides.z_min);
  const auto with_bore = [&](auto inlet) {
    if (carries_pressure(input)) inlet.bore_length = nozzle.bore.length() / units.length;
    inlet.phase = input.fed;
    return Boundary(inlet);
  };
  const bool is_pumped = nozzle.drive == drive::velocity;
  setup.sides.z_min =
      is_pumped ? with_bore(velocity_inlet(nozzle, units, radius)) : with_bore(pressure_inlet(nozzle, units, radius));
  set_angles(setup.sides.z_min, angles);
  setup.pace.steps_for_drive = steps_for_drive(lattice, setup.pace.usual_steps);
  // It comes first, so that the case's own bodies can cut bubbles out of it.
  setup.liquid.emplace(setup.liquid.begin(), in_units_of(units.length, filling_of(input, units.length)))->phase =
      input.fed;
  if (const auto warning = warning_of_meniscus(input, units.length)) lattice.warn({"meniscus", *warning});

  // The averaged inflow begins before time 0. But a drop that flies would be elsewhere by then.
  const auto moves = [&](const Liquid& body) { return body.velocity.z != 0.0; };
  if (is_pumped && std::none_of(input.initial.begin(), input.initial.end(), moves))
    setup.settling_steps = inflow_window / 2;
}

}  // namespace axilb::detail
