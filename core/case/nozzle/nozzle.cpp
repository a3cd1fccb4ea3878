#include "case/nozzle/nozzle.hpp"

#include <fmt/core.h>

#include <cmath>

#include "axilb/errors.hpp"
#include "case/nozzle/waveform_csv.hpp"
#include "support/numbers.hpp"

namespace axilb::detail {
namespace {

struct Pulses {
  std::vector<Waveform::Line> lines;
  std::vector<Waveform::Sine> sines;
  double end = 0.0;
};

/// Adds one pulse, which by default starts where those before it end.
void add_pulse(Section pulse, Pulses& pulses) {
  const std::string shape = pulse.choice("shape", {"half-sine", "trapezoid", "ramp", "sine"});
  if (shape.empty()) return;
  const double start = pulse.quantity("start", kind::time, Range::at_least(0), pulses.end);
  const double velocity = pulse.quantity("velocity", kind::velocity, Range::any());
  const double span = pulse.quantity(shape == "sine" ? "period" : "duration", kind::time, Range::above(0));
  const double end = shape == "sine" ? start : start + span;
  if (shape == "sine") {
    pulses.sines.push_back({start, span, velocity, true});
  } else if (shape == "half-sine") {
    pulses.sines.push_back({start, 2.0 * span, velocity, false});
  } else if (shape == "ramp") {
    pulses.lines.push_back({{start, 0.0}, {end, velocity}});
  } else {
    const double ramp = pulse.quantity("ramp", kind::time, Range::at_least(0));
    if (ramp > span / 2.0) pulse.complain("ramp", "must be at most half of the duration, which includes both ramps");
    const double fall = std::max(start + ramp, end - ramp);
    pulses.lines.push_back({{start, 0.0}, {start + ramp, velocity}, {fall, velocity}, {end, 0.0}});
  }
  pulses.end = std::max(pulses.end, end);
  pulse.refuse_unknown_keys();
}

Waveform::Line read_points(Section& inlet) {
  Waveform::Line line;
  for (const auto& [time, velocity] : inlet.pairs("waveform", kind::time, kind::velocity, 2)) {
    const std::string objection = objection_to({time, velocity}, line);
    if (!objection.empty()) inlet.complain("waveform", objection);
    line.push_back({time, velocity});
  }
  if (!line.empty() && line.front().time < 0) {
    inlet.complain("waveform", fmt::format("the time {} is negative; shift the times so that they start at 0 or later",
                                           with_prefix(line.front().time, "s")));
  }
  return line;
}

/// A path in a case file starts at that file's folder. One from --set is first tried as the shell would take it.
std::filesystem::path locate(const Entry& entry, const std::string& case_file) {
  const std::filesystem::path beside = std::filesystem::path(case_file).parent_path() / entry.text;
  std::error_code ignored;
  const bool as_typed = entry.line == 0 && (std::filesystem::exists(entry.text, ignored) || !exists(beside, ignored));
  return as_typed ? std::filesystem::path(entry.text) : beside;
}

WaveformTable read_file(Section& inlet, const Entry& entry) {
  Reading& reading = inlet.reading();
  try {
    return read_waveform_csv(locate(entry, reading.file), reading.problems);
  } catch (const FileError& error) {
    inlet.complain("waveform", error.what());
    ++reading.unreadable_files;
  } catch (const InputError& error) {
    inlet.complain("waveform", error.what());
  }
  return {};
}

void read_waveform(Section& inlet, Nozzle& nozzle) {
  const std::string allowed = "the path of a CSV file, a list of points [time, velocity], or a list of pulses";
  const Entry* entry = inlet.require("waveform", allowed);
  if (entry == nullptr) return;
  Pulses pulses;
  const auto is_table = [](const Entry& item) { return item.type == Entry::Type::table; };
  if (entry->type == Entry::Type::text) {
    WaveformTable table = read_file(inlet, *entry);
    pulses.lines = {std::move(table.points)};
    nozzle.source = table.description;
  } else if (is_table(*entry) || (!entry->items.empty() && is_table(entry->items.front()))) {
    for (const Section& pulse : inlet.tables("waveform")) add_pulse(pulse, pulses);
    const std::size_t count = pulses.lines.size() + pulses.sines.size();
    nozzle.source = fmt::format("{} pulse{}", count, count == 1 ? "" : "s");
  } else if (entry->type == Entry::Type::list) {
    pulses.lines = {read_points(inlet)};
    nozzle.source = fmt::format("{} points", pulses.lines.front().size());
  } else {
    inlet.complain("waveform", "must be " + allowed);
  }
  nozzle.waveform = Waveform(std::move(pulses.lines), std::move(pulses.sines));
  inlet.record("waveform", nozzle.waveform.digest());
}

void read_repetition(Section& inlet, Waveform& waveform) {
  waveform.count = inlet.count("repeat", Range::between(1, 1e6), 1);
  const auto period = inlet.optional_quantity("period", kind::time, Range::above(0));
  waveform.period = period.value_or(0.0);
  const std::string allowed = "the time from one start to the next, at least " + with_prefix(waveform.duration(), "s");
  if (waveform.count > 1 && !period) inlet.complain("period", "is missing, but 'repeat' needs it; give " + allowed);
  if (period && *period < waveform.duration() * (1.0 - 1e-9)) {
    inlet.complain("period", "is shorter than the waveform; give " + allowed);
  }
  if (period && inlet.find("repeat") == nullptr) inlet.complain("repeat", "is missing, but 'period' needs a count");
}

void find_bore(Section& inlet, const Housing& around, std::optional<double> exit, std::optional<double> radius,
               Nozzle& nozzle) {
  const Wall wall(around.solids, around.radius);
  const double wall_end = around.format == 1 ? wall.first_step() : wall.last_throat();
  if (!exit) nozzle.throat = wall.last_throat();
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

}  // namespace

Nozzle read_nozzle(Section inlet, const std::optional<Housing>& housing) {
  Nozzle nozzle;
  read_waveform(inlet, nozzle);
  read_repetition(inlet, nozzle.waveform);
  nozzle.profile_exponent = inlet.quantity("profile_exponent", kind::number, Range::between(1, 100), 2.0);
  const auto radius = inlet.optional_quantity("radius", kind::length, Range::above(0));
  const auto exit = inlet.optional_quantity("exit", kind::length, Range::at_least(0));
  const bool sizes_read = !std::isnan(radius.value_or(0.0) + exit.value_or(0.0));
  if (housing && sizes_read) find_bore(inlet, *housing, exit, radius, nozzle);
  inlet.refuse_unknown_keys();
  return nozzle;
}

}  // namespace axilb::detail
