#include "features/ambient_waveform/keys.hpp"

#include <algorithm>
#include <cmath>

#include "boundaries/sides.hpp"
#include "input/waveform/reader.hpp"
#include "support/math.hpp"

namespace axilb::detail {
namespace {

/// Of kP, in lattice units. The model's slow sound damps a ringing bubble, in proportion to the root of that.
constexpr double most_gas_stiffness = 1e-4;

constexpr double samples_per_period = 40;

}  // namespace

void AmbientKeys::read(Section& root, const CaseFile& input, bool is_domain_sound) {
  if (root.find("ambient") == nullptr) return;
  Section ambient = root.table("ambient");
  pressure_ = read_waveform(ambient, "pressure", drive::pressure).waveform;
  ambient.refuse_unknown_keys();
  if (input.is_dimensionless()) {
    root.complain("ambient", "does not go with [dimensionless]; leave out one of the two");
  } else if (is_domain_sound && !has_nature(input.sides, nature::vents)) {
    root.complain("ambient", "acts through the open sides, but the domain has none; make one of them \"open\"");
  } else if (input.gas_pressure == 0 ||
             2 * std::min(input.density, input.gas_density) > std::max(input.density, input.gas_density)) {
    root.complain("ambient", "has no gas to compress; it needs a gas.pressure, and at most half the liquid's density");
  }
}

// After a sudden rise, a bubble shrinks about twice as far as its adiabat asks.
std::optional<Limit> AmbientKeys::limit_cells(const CaseFile& input, double /*radius*/) const {
  if (!pressure_) return std::nullopt;
  const double shrinking = std::pow(1 + pressure_->peak() / input.gas_pressure, 2 / (3 * input.gas_exponent));
  return Limit{"squeezed bubble", "it is resolved at its smallest", std::round(usual_cells * std::min(shrinking, 3.0)),
               least_cells / usual_cells};
}

void AmbientKeys::limit_step(LatticeCase& lattice) const {
  if (!pressure_) return;
  const CaseFile& input = lattice.input;
  const Units& units = lattice.units();
  const double highest = input.gas_pressure + pressure_->peak() + 2 * input.surface_tension / lattice.resolution.radius;
  const double sound = std::sqrt(input.gas_exponent * highest / units.density);
  lattice.step_limits.push_back({"bubble's ringing", std::sqrt(most_gas_stiffness) * units.length / sound});
  std::stable_sort(lattice.step_limits.begin(), lattice.step_limits.end());
  const double period = 2 * pi * lattice.resolution.radius / (std::sqrt(3) * sound);  // Minnaert's
  lattice.longest_sample_interval = period / samples_per_period;
}

void AmbientKeys::add_to_setup(LatticeCase& lattice, Setup& setup) const {
  if (!pressure_) return;
  setup.ambient_pressure = [waveform = *pressure_, units = lattice.units()](double time) {
    return waveform(time * units.time) / units.pressure();
  };
}

Row AmbientKeys::observe(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& /*bodies*/,
                         Records& /*records*/) const {
  return pressure_ ? Row{{"ambient_pressure", (*pressure_)(lattice.time_of(fields))}} : Row{};
}

}  // namespace axilb::detail
