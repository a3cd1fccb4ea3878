#include "features/nozzle/plug_flow.hpp"

#include <algorithm>
#include <cmath>

#include "models/two_fluid/rheology.hpp"
#include "support/math.hpp"

namespace axilb::detail {
namespace {

double exit_area(const Nozzle& nozzle) { return pi * std::pow(nozzle.bore.exit_radius(), 2); }

/// The volume between the actuator's two extremes.
double stroke_of(const Nozzle& nozzle) {
  double least = nozzle.waveform(0.0);  // It starts at this voltage, whatever that is.
  double most = least;
  for (const double knot : nozzle.waveform.knots()) {
    for (const double time : {std::nextafter(knot, 0.0), knot}) {
      least = std::min(least, nozzle.waveform(time));
      most = std::max(most, nozzle.waveform(time));
    }
  }
  return (most - least) * std::abs(nozzle.head->volume_per_volt);
}

/// Per unit of the exit's area.
struct Plug {
  explicit Plug(const CaseFile& input) : denser(input.density_of(input.denser())) {
    const double density = input.density_of(input.fed);
    const Bore& bore = nozzle_of(input).bore;
    const double radius = bore.exit_radius();
    mass = std::max(density * std::max(radius, bore.equivalent_length(2)), input.density_of(input.unfed()) * radius);
    friction = 8 * filled_bore(input).viscosity * std::max(radius, bore.equivalent_length(4)) / (radius * radius);
  }

  [[nodiscard]] double accelerated(double speed, double pressure, double time) const {
    return (mass * speed + pressure * time) / (mass + (friction + denser * std::abs(speed) / 2) * time);
  }

  [[nodiscard]] double steady_speed(double pressure) const {
    return 2 * std::abs(pressure) / (friction + std::sqrt(friction * friction + 2 * denser * std::abs(pressure)));
  }

  double denser, mass = 0.0, friction = 0.0;
};

struct Swing {
  double speed = 0.0;
  double depth = 0.0;
};

/// The extremes of a plug that a velocity or a pressure drives. What passes the exit is gone.
Swing swing_until(const CaseFile& input, double end) {
  constexpr int steps = 20000;
  const Nozzle& nozzle = nozzle_of(input);
  std::vector<double> times = nozzle.waveform.knots();
  for (int k = 1; k <= steps; ++k) times.push_back(end * k / steps);
  std::sort(times.begin(), times.end());

  const Plug plug(input);
  Swing swing;
  double speed = 0.0;
  double depth = 0.0;
  for (std::size_t k = 1; k < times.size() && times[k] <= end; ++k) {
    const double span = times[k] - times[k - 1];
    const double given = nozzle.waveform(times[k] - span / 2);
    speed = nozzle.drive == drive::velocity ? given : plug.accelerated(speed, given, span);
    depth = std::max(0.0, depth - speed * span);
    swing = {std::max(swing.speed, std::abs(speed)), std::max(swing.depth, depth)};
  }
  return swing;
}

}  // namespace

FilledBore filled_bore(const CaseFile& input) {
  if (input.fed == Phase::gas)
    return {nozzle_of(input).bore, input.gas_density, input.gas_viscosity, input.surface_tension, {}};
  const auto* law = std::get_if<CarreauYasuda>(&input.fluid.thinning);
  double viscosity = input.viscosity;
  if (law != nullptr && law->final_viscosity > 0) {
    viscosity = law->final_viscosity;
  } else if (!std::holds_alternative<Newtonian>(
                 input.fluid.thinning)) {  // A jet's shear rate is some ten capillary rates.
    const double radius = nozzle_of(input).bore.exit_radius();
    const double rate = 10 * std::sqrt(input.surface_tension / (input.density * std::pow(radius, 3)));
    viscosity = two_fluid::FlowCurve(input.fluid.thinning, input.viscosity)(rate);
  }
  return {nozzle_of(input).bore, input.density, viscosity, input.surface_tension, input.fluid.polymer};
}

double expected_speed(const CaseFile& input) {
  const Nozzle& nozzle = nozzle_of(input);
  const Waveform& waveform = nozzle.waveform;
  if (nozzle.drive == drive::velocity) return waveform.peak();
  if (nozzle.head) {
    const double ringing =
        stroke_of(nozzle) * helmholtz_rate(nozzle.head->chamber, filled_bore(input)) / exit_area(nozzle);
    return std::max(ringing, Plug(input).steady_speed(std::max(0.0, nozzle.head->back_pressure)));
  }
  const double end = waveform.knots().back();
  return std::max(swing_until(input, end).speed, Plug(input).steady_speed(waveform(end)));
}

double expected_pressure(const CaseFile& input) {
  constexpr double resonance = 1.5;  // A second edge of the pulse adds to what is left of the first.
  const Nozzle& nozzle = nozzle_of(input);
  if (!nozzle.head) return nozzle.waveform.peak();
  return std::abs(nozzle.head->back_pressure) + resonance * stroke_of(nozzle) / nozzle.head->chamber.compliance;
}

double expected_draw(const CaseFile& input) {
  const Nozzle& nozzle = nozzle_of(input);
  return nozzle.head ? stroke_of(nozzle) : swing_until(input, input.end_time).depth * exit_area(nozzle);
}

}  // namespace axilb::detail
