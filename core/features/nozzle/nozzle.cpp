#include "features/nozzle/nozzle.hpp"

#include <fmt/core.h>

#include <cmath>

#include "geometry/extent.hpp"
#include "input/waveform/reader.hpp"
#include "support/numbers.hpp"

namespace axilb::detail {
namespace {

void find_bore(Section& inlet, const Housing& around, std::optional<double> exit, std::optional<double> radius,
               Nozzle& nozzle) {
  const Wall wall(around.solids, around.radius);
  double wall_end = wall.last_throat();
  if (wall_end == 0 && radius.value_or(around.radius) >= around.radius * (1 - 1e-9)) {  // The side may bound a channel.
    const double throat = wall.last_throat(true);
    const auto seals = [&](const Solid& solid) {
      const Extent box = extent_of(solid.polygon);
      return box.z_min < throat && box.r_max >= around.radius * (1 - 1e-9);
    };
    if (std::any_of(around.solids.begin(), around.solids.end(), seals)) wall_end = throat;
  }
  const double length = exit.value_or(wall_end);
  inlet.record_default("exit", exact_text(wall_end));
  if (length == 0.0 && !radius) {
    inlet.complain("radius", "is missing, and no solid forms a bore from z = 0; give a length, or add a [[solid]]");
    return;
  }
  nozzle.bore = length > 0.0 ? Bore(wall, length) : Bore(*radius);
  nozzle.inlet_radius = radius.value_or(nozzle.bore.entry_radius());
  if (length > 0.0) inlet.record_default("radius", exact_text(nozzle.bore.entry_radius()));
  const double widest = std::min(nozzle.bore.entry_radius(), around.radius);
  if (length >= around.length) {
    inlet.complain("exit",
                   fmt::format("the bore ends at {}; make domain.length longer than that", with_prefix(length, "m")));
  } else if (nozzle.bore.narrowest_radius() <= 0.0) {
    inlet.complain("exit", "a solid closes the bore; keep the solids off the axis from z = 0 to the exit");
  } else if (nozzle.inlet_radius > widest * (1.0 + 1e-9)) {
    inlet.complain("radius", "is wider than the opening at z = 0; give at most " + with_prefix(widest, "m"));
  }
}

/// A case gives one of three drives.
void read_drive(Section& inlet, std::optional<Section>& head, Nozzle& nozzle) {
  const bool has_pressure = inlet.find("pressure") != nullptr;
  const bool has_velocity = inlet.find("waveform") != nullptr;
  if (has_pressure && has_velocity) inlet.complain("pressure", "give this or inlet.waveform");
  if (head && (has_pressure || has_velocity))
    inlet.complain(has_pressure ? "pressure" : "waveform", "give this or a [printhead]");

  nozzle.drive = head ? drive::voltage : has_pressure ? drive::pressure : drive::velocity;
  GivenWaveform given = head ? read_waveform(*head, "voltage", nozzle.drive)
                             : read_waveform(inlet, has_pressure ? "pressure" : "waveform", nozzle.drive);
  nozzle.waveform = std::move(given.waveform);
  nozzle.source = std::move(given.source);
  if (head) nozzle.head = read_print_head(*head);
  if (nozzle.drive == drive::velocity) {
    nozzle.profile_exponent = inlet.quantity("profile_exponent", kind::number, Range::between(1, 100), 2.0);
  } else if (inlet.find("profile_exponent") != nullptr) {
    inlet.complain("profile_exponent",
                   "goes only with inlet.waveform; under a pressure, the flow finds its own profile");
  }
}

}  // namespace

std::string Nozzle::key() const {
  return head ? "printhead.voltage" : drive == drive::pressure ? "inlet.pressure" : "inlet.waveform";
}

Nozzle read_nozzle(Section inlet, std::optional<Section> head, const std::optional<Housing>& housing) {
  Nozzle nozzle;
  read_drive(inlet, head, nozzle);
  const auto radius = inlet.optional_quantity("radius", kind::length, Range::above(0));
  const auto exit = inlet.optional_quantity("exit", kind::length, Range::at_least(0));
  const bool sizes_read = !std::isnan(radius.value_or(0.0) + exit.value_or(0.0));
  if (housing && sizes_read) find_bore(inlet, *housing, exit, radius, nozzle);
  if (head && housing && sizes_read && nozzle.bore.length() == 0 && radius)
    head->complain("", "needs a bore; add a [[solid]] that forms one from z = 0");
  inlet.refuse_unknown_keys();
  return nozzle;
}

}  // namespace axilb::detail
