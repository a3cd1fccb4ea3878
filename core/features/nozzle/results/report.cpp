/// A nozzle in the report of --check.
#include "features/nozzle/plug_flow.hpp"
#include "support/math.hpp"

namespace axilb::detail {
namespace {

std::string volume_of(const Nozzle& nozzle) {
  const Waveform& waveform = nozzle.waveform;
  const double area = pi * std::pow(nozzle.bore.exit_radius(), 2);
  const Waveform::Stroke stroke = waveform.stroke();
  const double last = waveform(waveform.duration() * (1 + 1e-12));
  const bool flows_on = std::abs(last) > 1e-9 * waveform.peak();
  return report_line("Pulse volume", fmt::format("{} out, {} net{}", with_unit(area * stroke.forwards, "m³"),
                                                 with_unit(area * stroke.net, "m³"),
                                                 flows_on ? ", and then " + with_unit(area * last, "m³") + "/s" : ""));
}

std::string head_of(const CaseFile& input) {
  const Chamber& chamber = nozzle_of(input).head->chamber;
  return report_line("Print head", fmt::format("the chamber's pressure stays within about {}",
                                               with_prefix(expected_pressure(input), "Pa"))) +
         report_line("  compliance", fmt::format("{:.4g} m³/Pa", chamber.compliance)) +
         report_line("  inertance", fmt::format("{:.4g} kg/m⁴", chamber.inertance)) +
         report_line("  resistance", fmt::format("{:.4g} Pa·s/m³", chamber.resistance));
}

}  // namespace

std::string NozzleKeys::report(const LatticeCase& lattice) const {
  if (!nozzle) return {};
  const CaseFile& input = lattice.input;
  const Waveform& waveform = nozzle->waveform;
  return report_line("Exit", fmt::format("at z = {}, with a radius of {}", with_prefix(nozzle->bore.length(), "m"),
                                         with_prefix(nozzle->bore.exit_radius(), "m"))) +
         report_line("Waveform", nozzle->source) +
         report_line("  duration", with_prefix(waveform.duration(), "s") +
                                       (waveform.count > 1 ? fmt::format(", played {} times", waveform.count) : "")) +
         report_line("  peak", with_unit(waveform.peak(), nozzle->drive.kind.unit)) +
         (nozzle->head                       ? head_of(input)
          : nozzle->drive == drive::velocity ? volume_of(*nozzle)
                                             : "") +
         "\n";
}

}  // namespace axilb::detail
