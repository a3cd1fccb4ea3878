#include "features/print_head/print_head.hpp"

#include "support/bisection.hpp"
#include "support/math.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

using Complex = std::complex<double>;

constexpr QuantityKind volume_per_volt{"a volume per volt", {1, -1, 3, 0}, "m³/V", "\"-1 pL/V\""};
constexpr QuantityKind compliance{"a compliance", {4, -1, 2, 0}, "m³/Pa", "\"0.16 pL/kPa\""};
constexpr QuantityKind inertance{"an inertance", {-4, 1, 0, 0}, "kg/m⁴", "\"1.7e8 kg/m⁴\""};
constexpr QuantityKind resistance{"a resistance", {-4, 1, -1, 0}, "Pa·s/m³", "\"1.8e13 Pa·s/m³\""};

/// The flow through the nozzle over the pressure before it, for a motion that goes as exp(st).
Complex admittance(const FilledBore& nozzle, Complex s) {
  Complex impedance = nozzle.stiffness() / s;
  for (const double radius : nozzle.bore.radii()) impedance += nozzle.impedance(radius, s);
  return 1.0 / impedance;
}

std::optional<Chamber> chamber_if_any(const PrintHead::Ringing& ringing, const FilledBore& nozzle) {
  const double rate = 2 * pi * ringing.frequency;
  const Complex s = rate * Complex(-ringing.damping, std::sqrt(1 - ringing.damping * ringing.damping));
  const double restrictor = ringing.inertance_ratio * nozzle.inertance();
  const Complex through_nozzle = admittance(nozzle, s);
  const auto needed = [&](double drag) { return -(through_nozzle + 1.0 / (drag + s * restrictor)) / s; };
  const auto is_like_none = [&](double drag) { return (needed(drag).imag() > 0) == (needed(0).imag() > 0); };
  const double most = rate * restrictor * (1 + ringing.damping);
  if (is_like_none(most)) return std::nullopt;
  const double drag = bisect(0, most, is_like_none);
  return needed(drag).real() > 0 ? std::optional(Chamber{needed(drag).real(), restrictor, drag}) : std::nullopt;
}

}  // namespace

PrintHead read_print_head(Section& head) {
  PrintHead result;
  if (head.has("compliance") || head.has("inertance") || head.has("resistance")) {
    result.chamber = {head.quantity("compliance", compliance, Range::above(0)),
                      head.quantity("inertance", inertance, Range::above(0)),
                      head.quantity("resistance", resistance, Range::at_least(0))};
    for (const char* key : {"frequency", "damping", "inertance_ratio"}) {
      if (head.find(key) != nullptr) head.complain(key, "give this or the compliance, inertance and resistance");
    }
  } else {
    result.ringing = {head.quantity("frequency", kind::frequency, Range::above(0)),
                      head.quantity("damping", kind::number, Range::above(0, 0.99)),
                      head.quantity("inertance_ratio", kind::number, Range::between(0.01, 100), 2.0)};
  }
  result.volume_per_volt = head.quantity("volume_per_volt", volume_per_volt, Range::any());
  result.back_pressure = head.quantity("back_pressure", kind::pressure, Range::any(), 0.0);
  head.refuse_unknown_keys();
  return result;
}

double FilledBore::inertance() const {
  return density * bore.equivalent_length(2) / (pi * bore.exit_radius() * bore.exit_radius());
}

Complex FilledBore::impedance(double radius, Complex s) const {
  const Complex y =
      s * radius * radius * density / (viscosity + polymer.viscosity / (1.0 + polymer.relaxation_time * s));
  const int depth = 12 + static_cast<int>(std::min(1e4, std::sqrt(std::abs(y))));
  Complex fraction = 2.0 * (depth + 2);  // Womersley's friction, as a continued fraction
  for (int n = depth; n >= 2; --n) fraction = 2.0 * n + y * std::conj(fraction) / std::norm(fraction);
  const double slice = bore.length() / static_cast<double>(bore.radii().size());
  return s * density * slice / (pi * radius * radius) * (1.0 + 2.0 * fraction / y);
}

double FilledBore::stiffness() const { return 8 * surface_tension / (pi * std::pow(bore.exit_radius(), 4)); }

Chamber chamber_for(const PrintHead::Ringing& ringing, const FilledBore& nozzle) {
  if (const auto chamber = chamber_if_any(ringing, nozzle)) return *chamber;
  std::vector<double> possible;
  for (int thousandths = 1; thousandths <= 990; ++thousandths) {
    const double damping = thousandths / 1000.0;
    if (chamber_if_any({ringing.frequency, damping, ringing.inertance_ratio}, nozzle)) possible.push_back(damping);
  }
  require(
      !possible.empty(),
      "printhead.frequency: no chamber makes this nozzle and ink ring at {}: their friction or their meniscus is too "
      "strong for it. Check its unit, or give the head's compliance, inertance and resistance",
      with_prefix(ringing.frequency, "Hz"));
  refuse(
      "printhead.damping: is {}, but with this nozzle and ink the head can have from {} to {}. The bore's friction "
      "gives the least, and a lower inertance_ratio widens the range. To try another ink in the same head, give its "
      "compliance, inertance and resistance instead",
      ringing.damping, possible.front(), possible.back());
}

double helmholtz_rate(const Chamber& chamber, const FilledBore& nozzle) {
  return std::sqrt((1 / chamber.inertance + 1 / nozzle.inertance()) / chamber.compliance);
}

}  // namespace axilb::detail
