#include "features/nozzle/soft_bore.hpp"

#include "features/nozzle/changes.hpp"
#include "features/nozzle/plug_flow.hpp"

namespace axilb::detail {
namespace {

/// A pulse of the length T is sampled over so many T, in which it is faded as exp(−t/2T).
constexpr int spans = 8;
constexpr int samples = 1024;

/// A time in which the drive keeps changing.
struct Burst {
  double start = 0.0;
  double end = 0.0;
  double level = 0.0;  ///< before it
  double swing = 0.0;
};

/// The one that swings farthest. It does not depend on when that starts, or on how long the drive rests.
Burst strongest_burst(const Nozzle& nozzle, double pause) {
  const Changes changes(nozzle);
  Burst strongest, burst;
  for (const Change& change : changes.list) {
    if (burst.swing == 0 || change.start - burst.end > std::max(pause, burst.end - burst.start))
      burst = {change.start, change.start, change.from};
    burst.end = change.end;
    burst.swing = std::max(burst.swing, std::abs(change.to - burst.level));
    if (burst.start == strongest.start || burst.swing > strongest.swing + changes.noise) strongest = burst;
  }
  return strongest;
}

/// exp(2πik/samples)
std::complex<double> root_of_unity(std::size_t k) {
  static const std::vector<std::complex<double>> roots = [] {
    std::vector<std::complex<double>> all(samples);
    for (int n = 0; n < samples; ++n) all[n] = std::polar(1.0, 2 * pi * n / samples);
    return all;
  }();
  return roots[k % samples];
}

double fading_at(std::size_t sample) { return std::exp(-0.5 * spans * static_cast<double>(sample) / samples); }

}  // namespace

bool feeds_gas(const CaseFile& input) { return input.density_of(input.fed) < 0.1 * input.density_of(input.unfed()); }

bool carries_pressure(const CaseFile& input) { return nozzle_of(input).bore.length() > 0 && !feeds_gas(input); }

SoftBore::SoftBore(const CaseFile& input, double cell_size)
    : input_(input),
      filled_(filled_bore(input)),
      cell_size_(cell_size),
      slices_(filled_.bore.radii(), filled_.bore.length() / static_cast<double>(filled_.bore.radii().size())) {
  const Nozzle& nozzle = nozzle_of(input);
  const double radius = nozzle.bore.exit_radius();
  const double capillary_time =
      std::sqrt(input.density_of(input.denser()) * std::pow(radius, 3) / input.surface_tension);
  const Burst burst = strongest_burst(nozzle, capillary_time);
  if (burst.swing == 0) return;
  double span = burst.end - burst.start + (nozzle.head ? 2 * pi / helmholtz_rate(nozzle.head->chamber, filled_) : 0.0);
  if (span == 0) span = capillary_time;

  const double scale = nozzle.head                       ? nozzle.head->volume_per_volt
                       : nozzle.drive == drive::velocity ? pi * radius * radius
                                                         : 1.0;
  std::vector<double> faded(samples);
  for (std::size_t n = 0; n < samples; ++n)
    faded[n] = scale * fading_at(n) *
               (nozzle.waveform(burst.start + spans * span * static_cast<double>(n) / samples) - burst.level);
  for (std::size_t k = 0; k <= samples / 2; ++k) {
    Wave& wave = waves_.emplace_back();
    wave.s = Complex(0.5, 2 * pi * static_cast<double>(k) / spans) / span;
    for (std::size_t n = 0; n < samples; ++n) wave.drive += faded[n] * std::conj(root_of_unity(n * k));
    for (std::size_t slice = 0; slice < slices_.radii.size(); ++slice) {
      const bool is_as_before = slice > 0 && slices_.radii[slice] == slices_.radii[slice - 1];
      wave.slices.push_back(is_as_before ? wave.slices.back() : filled_.impedance(slices_.radii[slice], wave.s));
    }
  }
  fit_load(span);
}

// A meniscus yields as it bulges, and a fast flow loses its dynamic pressure. Both depend on the flow that they give.
void SoftBore::fit_load(double span) {
  const Bore& bore = filled_.bore;
  const double radius = bore.exit_radius();
  const double mass = (filled_.density / pi + input_.density_of(input_.unfed())) / (4 * radius);
  const double loss =
      filled_.density * (1 - std::pow(radius / bore.entry_radius(), 4)) / std::pow(pi * radius * radius, 2);
  double stiffness = filled_.stiffness();
  double peak = 0.0;
  for (int round = 0; round < 4; ++round) {
    for (Wave& wave : waves_) {
      wave.load = stiffness / wave.s + wave.s * mass + std::max(0.0, loss) * peak +
                  1.5 * input_.gas_viscosity / std::pow(radius, 3);
      wave.exact = exit_flow(wave, 0.0);
    }
    double volume = 0.0;
    stiffness = filled_.stiffness();
    peak = 0.0;
    for (std::size_t n = 0; n < samples / spans; ++n) {
      double flow = 0.0;
      for (std::size_t k = 0; k < waves_.size(); ++k)
        flow += (k % (samples / 2) == 0 ? 1 : 2) * (waves_[k].exact * root_of_unity(n * k)).real();
      flow /= samples * fading_at(n);
      volume += flow * spans * span / samples;
      peak = std::max(peak, std::abs(flow));
      if (volume != 0) stiffness = std::min(stiffness, 2 * input_.surface_tension / (radius * std::abs(volume)));
    }
  }
}

SoftBore::Complex SoftBore::exit_flow(const Wave& wave, double time_step) const {
  /// At a section, for a unit of its flow or of the carried pressure: the pressure there, the flow at the exit, and S.
  struct Response {
    Complex pressure, outflow, compression;
  };
  const Complex s = wave.s;
  const std::vector<double>& walls = filled_.bore.radii();
  const double softness = 3 * std::pow(time_step / cell_size_, 2) / filled_.density;
  const double length = filled_.bore.length() / static_cast<double>(walls.size());
  Response to_flow{wave.load, 1.0, 0.0};
  Response to_carried{};
  for (std::size_t k = walls.size(); k-- > 0;) {
    const double compliance = softness * pi * walls[k] * walls[k] * length;
    const double ramp = carries_pressure(input_) ? slices_.ramp[k] : 0.0;
    to_flow.pressure += wave.slices[k] / 2.0;
    const Complex by_flow = compliance * to_flow.pressure;
    const Complex by_carried = compliance * (to_carried.pressure - ramp);
    const Complex passed = 1.0 / (1.0 + s * by_flow);
    to_flow = {to_flow.pressure * passed, to_flow.outflow * passed, (to_flow.compression + ramp * by_flow) * passed};
    const Complex lost = s * by_carried;
    to_carried = {to_carried.pressure - lost * to_flow.pressure, to_carried.outflow - lost * to_flow.outflow,
                  to_carried.compression + ramp * by_carried - lost * to_flow.compression};
    to_flow.pressure += wave.slices[k] / 2.0;
  }

  if (nozzle_of(input_).drive == drive::velocity) {
    using two_fluid::Steering;
    const double inertance = filled_.density * slices_.inertance;
    Complex gain = 0.0;
    if (time_step > 0 && slices_.echo > Steering::interval * cell_size_) {
      const Complex block = s * time_step * double{Steering::interval};
      const Complex held = (1.0 - std::exp(-block)) / block;
      gain = inertance * held * (1 / Steering::proportion + block * held / Steering::damping) / (time_step * time_step);
    }
    const Complex planned = two_fluid::added_inertia * s * inertance + filled_.viscosity * slices_.resistance;
    const Complex carried = (planned + gain * to_flow.compression) / (1.0 - gain * to_carried.compression);
    return wave.drive * (to_flow.outflow + carried * to_carried.outflow);
  }
  const Complex inflow = (1.0 - to_carried.pressure) / to_flow.pressure;
  Complex pressure = wave.drive;
  if (const auto& head = nozzle_of(input_).head) {
    const Chamber& chamber = head->chamber;
    pressure *= s / (s * chamber.compliance + 1.0 / (chamber.resistance + s * chamber.inertance) + inflow);
  }
  return pressure * (inflow * to_flow.outflow + to_carried.outflow);
}

double SoftBore::error(double time_step) const {
  double wrong = 0.0;
  double all = 0.0;
  for (const Wave& wave : waves_) {
    wrong += std::norm(exit_flow(wave, time_step) - wave.exact);
    all += std::norm(wave.exact);
  }
  return all > 0 ? std::sqrt(wrong / all) : 0.0;
}

}  // namespace axilb::detail
