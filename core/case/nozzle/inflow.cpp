#include "case/nozzle/inflow.hpp"

#include "boundaries/sides.hpp"
#include "case/nozzle/plug_flow.hpp"
#include "geometry/extent.hpp"

namespace axilb::detail {
namespace {

constexpr double least_steps_per_period = 400;

/// The liquid that fills the bore up to a flat meniscus. Without a bore, it is a hemisphere on the inlet.
Shape filling_of(const Nozzle& nozzle, double cell_size) {
  const Bore& bore = nozzle.bore;
  if (bore.length() == 0.0) return Sphere{0.0, nozzle.inlet_radius};
  const double slice = bore.length() / static_cast<double>(bore.radii().size());
  Polygon polygon{{{-cell_size, -cell_size}, {-cell_size, bore.entry_radius() + cell_size}}};
  for (std::size_t k = 0; k < bore.radii().size(); ++k) {
    const auto from = bore.radii().begin() + static_cast<std::ptrdiff_t>(k == 0 ? 0 : k - 1);
    const auto to = bore.radii().begin() + static_cast<std::ptrdiff_t>(std::min(k + 2, bore.radii().size()));
    polygon.points.push_back({(static_cast<double>(k) + 0.5) * slice, *std::max_element(from, to) + cell_size});
  }
  polygon.points.push_back({bore.length(), bore.exit_radius() + cell_size});
  polygon.points.push_back({bore.length(), -cell_size});
  return polygon;
}

/// The steps in which sound passes the bore.
double transit_of(const LatticeCase& lattice) {
  return lattice.input.nozzle->bore.length() / lattice.units().length / lattice.phases.sound_speed;
}

Inlet velocity_inlet(const LatticeCase& lattice, double radius) {
  const Nozzle& nozzle = *lattice.input.nozzle;
  const double gain = std::pow(nozzle.bore.exit_radius() / nozzle.inlet_radius, 2) / lattice.units().velocity();
  const auto mean = [taps = nozzle.bore.inlet_filter(), waveform = nozzle.waveform, transit = transit_of(lattice), gain,
                     time_step = lattice.units().time](double step) {
    double velocity = 0.0;
    for (const auto& [lead, weight] : taps) velocity += weight * waveform((step + lead * transit) * time_step);
    return gain * velocity;
  };
  return {radius, mean, nozzle.profile_exponent};
}

PressureInlet pressure_inlet(const Nozzle& nozzle, const Units& units, double radius) {
  const auto played = [&](double gain) {
    return [gain, waveform = nozzle.waveform, time_step = units.time](double step) {
      return gain * waveform(step * time_step);
    };
  };
  if (!nozzle.head) return {radius, played(1 / units.pressure())};
  PressureInlet inlet{radius, [back = nozzle.head->back_pressure / units.pressure()](double /*step*/) { return back; }};
  const Chamber& chamber = nozzle.head->chamber;
  const double stiffness = units.pressure() / units.volume();
  inlet.chamber = {chamber.compliance * stiffness, chamber.inertance / (stiffness * units.time * units.time),
                   chamber.resistance / (stiffness * units.time),
                   played(nozzle.head->volume_per_volt / units.volume())};
  return inlet;
}

}  // namespace

void fit_chamber(CaseFile& input, double softness) {
  if (!input.nozzle || !input.nozzle->head || !input.nozzle->head->ringing) return;
  FilledBore bore = filled_bore(input);
  bore.softness = softness;
  try {
    input.nozzle->head->chamber = chamber_for(*input.nozzle->head->ringing, bore);
  } catch (const InputError& error) {
    refuse("{}: {}", input.file, error.what());
  }
}

std::vector<two_fluid::StepLimit> limits_of_drive(const CaseFile& input, const Units& units) {
  std::vector<two_fluid::StepLimit> limits;
  if (!input.nozzle || input.nozzle->drive == drive::velocity) return limits;
  if (const double pressure = expected_pressure(input); pressure > 0) {
    limits.push_back(
        {"inlet's pressure", units.length * std::sqrt(two_fluid::most_inlet_pressure * units.density / pressure)});
  }
  if (const auto& head = input.nozzle->head)
    limits.push_back(
        {"head's period", 2 * pi / helmholtz_rate(head->chamber, filled_bore(input)) / least_steps_per_period});
  return limits;
}

void add_nozzle(LatticeCase& lattice, Setup& setup) {
  const CaseFile& input = lattice.input;
  const Nozzle& nozzle = *input.nozzle;
  const Units& units = lattice.units();
  fit_chamber(lattice.input, 1 / units.pressure());
  const double radius = extent_of(in_units_of(units.length, Sphere{0.0, nozzle.inlet_radius})).r_max;
  const Wetting wetting = wetting_of(setup.sides.z_min);
  const bool is_pumped = nozzle.drive == drive::velocity;
  setup.sides.z_min = is_pumped ? Boundary(velocity_inlet(lattice, radius)) : pressure_inlet(nozzle, units, radius);
  wet(setup.sides.z_min, wetting);
  setup.liquid.emplace_back(in_units_of(units.length, filling_of(nozzle, units.length))).phase = Phase::liquid;

  // A drop that flies or falls would be elsewhere by time 0.
  const auto moves = [&](const Liquid& body) { return body.velocity.z != 0.0 || input.gravity != 0.0; };
  if (is_pumped && std::none_of(input.initial.begin(), input.initial.end(), moves))
    setup.settling_steps = static_cast<int>(std::ceil(transit_of(lattice)));
}

}  // namespace axilb::detail
