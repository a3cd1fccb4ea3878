#include "input/waveform/reader.hpp"

#include <fmt/core.h>

#include "axilb/errors.hpp"
#include "input/waveform/csv.hpp"

namespace axilb::detail {
namespace {

struct Pulses {
  std::vector<Waveform::Line> lines;
  std::vector<Waveform::Sine> sines;
  double end = 0.0;
};

/// Adds one pulse, which by default starts where those before it end.
void add_pulse(Section pulse, const Drive& drive, Pulses& pulses) {
  const std::string shape = pulse.choice("shape", {"half-sine", "trapezoid", "ramp", "sine"});
  if (shape.empty()) return;
  const double start = pulse.quantity("start", kind::time, Range::at_least(0), pulses.end);
  const double value = pulse.quantity(drive.name, drive.kind, Range::any());
  const double span = pulse.quantity(shape == "sine" ? "period" : "duration", kind::time, Range::above(0));
  const double end = shape == "sine" ? start : start + span;
  if (shape == "sine") {
    pulses.sines.push_back({start, span, value, true});
  } else if (shape == "half-sine") {
    pulses.sines.push_back({start, 2.0 * span, value, false});
  } else if (shape == "ramp") {
    pulses.lines.push_back({{start, 0.0}, {end, value}});
  } else {
    const double ramp = pulse.quantity("ramp", kind::time, Range::at_least(0));
    if (ramp > span / 2.0) pulse.complain("ramp", "must be at most half of the duration, which includes both ramps");
    const double fall = std::max(start + ramp, end - ramp);
    pulses.lines.push_back({{start, 0.0}, {start + ramp, value}, {fall, value}, {end, 0.0}});
  }
  pulses.end = std::max(pulses.end, end);
  pulse.refuse_unknown_keys();
}

Waveform::Line read_points(Section& section, const std::string& key, const Drive& drive) {
  Waveform::Line line;
  for (const auto& [time, value] : section.pairs(key, kind::time, drive.kind, 2)) {
    const std::string objection = objection_to({time, value}, line);
    if (!objection.empty()) section.complain(key, objection);
    line.push_back({time, value});
  }
  if (!line.empty() && line.front().time < 0) {
    section.complain(key, fmt::format("the time {} is negative; shift the times so that they start at 0 or later",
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

WaveformTable read_file(Section& section, const std::string& key, const Drive& drive, const Entry& entry) {
  Reading& reading = section.reading();
  try {
    reading.files[&entry] = std::filesystem::absolute(locate(entry, reading.file)).string();
    return read_waveform_csv(locate(entry, reading.file), drive, reading.problems);
  } catch (const FileError& error) {
    section.complain(key, error.what());
    ++reading.unreadable_files;
  } catch (const InputError& error) {
    section.complain(key, error.what());
  }
  return {};
}

/// Whether a text is one value of the drive, such as "60 kPa", and so no path.
bool is_lone_value(const std::string& text, const Drive& drive) {
  return dimension_of(unit_after_number(text).value_or("")) == drive.kind.dimension;
}

void read_repetition(Section& section, Waveform& waveform) {
  waveform.count = section.count("repeat", Range::between(1, 1e6), 1);
  const auto period = section.optional_quantity("period", kind::time, Range::above(0));
  waveform.period = period.value_or(0.0);
  const std::string allowed = "the time from one start to the next, at least " + with_prefix(waveform.duration(), "s");
  if (waveform.count > 1 && !period) section.complain("period", "is missing, but 'repeat' needs it; give " + allowed);
  if (period && *period < waveform.duration() * (1.0 - 1e-9)) {
    section.complain("period", "is shorter than the waveform; give " + allowed);
  }
  if (period && section.find("repeat") == nullptr) section.complain("repeat", "is missing, but 'period' needs a count");
}

}  // namespace

WaveformTable read_table(Section& section, const std::string& key, const Drive& drive) {
  const Entry* entry = section.require(key, "the path of a CSV file");
  if (entry != nullptr && entry->type == Entry::Type::text) return read_file(section, key, drive, *entry);
  if (entry != nullptr) section.complain(key, "must be the path of a CSV file, in quotes");
  return {};
}

GivenWaveform read_waveform(Section& section, const std::string& key, const Drive& drive) {
  GivenWaveform given;
  const std::string allowed =
      fmt::format("the path of a CSV file, a list of points [time, {}], or a list of pulses", drive.name);
  const Entry* entry = section.require(key, allowed);
  if (entry == nullptr) {
    read_repetition(section, given.waveform);
    return given;
  }
  Pulses pulses;
  const auto is_table = [](const Entry& item) { return item.type == Entry::Type::table; };
  if (entry->type == Entry::Type::text && !is_lone_value(entry->text, drive)) {
    WaveformTable table = read_file(section, key, drive, *entry);
    pulses.lines = {std::move(table.points)};
    given.source = table.description;
  } else if (is_table(*entry) || (!entry->items.empty() && is_table(entry->items.front()))) {
    for (const Section& pulse : section.tables(key)) add_pulse(pulse, drive, pulses);
    const std::size_t count = pulses.lines.size() + pulses.sines.size();
    given.source = fmt::format("{} pulse{}", count, count == 1 ? "" : "s");
  } else if (entry->type == Entry::Type::list) {
    pulses.lines = {read_points(section, key, drive)};
    given.source = fmt::format("{} points", pulses.lines.front().size());
  } else {
    section.complain(key, "must be " + allowed);
  }
  given.waveform = Waveform(std::move(pulses.lines), std::move(pulses.sines));
  section.record(key, given.waveform.digest());
  read_repetition(section, given.waveform);
  return given;
}

}  // namespace axilb::detail
