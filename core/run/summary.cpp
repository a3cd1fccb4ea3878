#include "run/summary.hpp"

#include <algorithm>
#include <cmath>

#include "parallel/backend.hpp"
#include "solver/stepper.hpp"
#include "support/numbers.hpp"

namespace axilb::detail {
namespace {

constexpr std::int64_t summary_format = 1;

void append(Summary& summary, const Summary& more) { summary.insert(summary.end(), more.begin(), more.end()); }

Summary::value_type::second_type typed(const std::string& text) {
  if (text == "true" || text == "false") return text == "true";
  const std::optional<double> number = to_number(text);
  if (!number) return text;
  if (std::abs(*number) < 1e15 && *number == std::trunc(*number)) return static_cast<std::int64_t>(*number);
  return *number;
}

/// --half-length becomes setting_half_length.
std::string setting_key(std::string name) {
  name.erase(0, name.find_first_not_of('-'));
  std::replace(name.begin(), name.end(), '-', '_');
  return "setting_" + name;
}

Summary describe(const RunContext& context, const Units& units) {
  Summary about = {{"format_version", summary_format},  {"app", context.experiment.name},
                   {"title", context.experiment.title}, {"units", units.system},
                   {"length_unit", units.length},       {"time_unit", units.time},
                   {"density_unit", units.density}};
  for (const auto& [key, text] : context.provenance.setup) about.emplace_back(key, typed(text));
  for (const auto& [key, text] : context.provenance.settings) {
    if (key != "app") about.emplace_back(setting_key(key), typed(text));
  }
  for (const auto& [key, text] : describe_build()) about.emplace_back("build_" + key, text);
  return about;
}

/// They are lines of one text, which keeps the object flat.
Summary describe_warnings(const Records& records) {
  std::string lines;
  std::string topics;
  for (const auto& [topic, text] : records.warnings) {
    topics += (lines.empty() ? "" : "\n") + topic;
    lines += (lines.empty() ? "" : "\n") + text;
  }
  return {{"warning_count", static_cast<std::int64_t>(records.warnings.size())},
          {"warnings", lines},
          {"warning_topics", topics}};
}

}  // namespace

Summary describe_run(const RunContext& context) {
  Summary about = describe(context, context.experiment.table_units);
  append(about, {{"backend", backend_name()},
                 {"threads", std::int64_t{backend_threads()}},
                 {"ranks", std::int64_t{context.ranks.size()}}});
  if (!context.options.start_from.empty()) about.emplace_back("start_from", context.options.start_from.string());
  return about;
}

Summary describe_series(const RunContext& context) { return describe(context, context.experiment.field_units); }

Summary list_results(Summary own, std::int64_t steps, double mlups, double mass_drift) {
  for (const auto& entry : Summary{{"steps", steps}, {"mlups", mlups}, {"mass_drift", mass_drift}}) {
    const auto has_key = [&](const auto& other) { return other.first == entry.first; };
    if (std::none_of(own.begin(), own.end(), has_key)) own.push_back(entry);
  }
  return own;
}

Summary summarise(const RunContext& context, Solver& solver, const Records& records, Summary results) {
  const Units& units = context.experiment.table_units;

  results.emplace_back("time", solver.time() * units.time);
  append(results, describe_warnings(records));
  append(results, describe_run(context));
  results.emplace_back("schedule", std::string(name_of(stepper_of(solver).plan().shape)));
  return results;
}

}  // namespace axilb::detail
