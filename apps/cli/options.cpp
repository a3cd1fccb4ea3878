#include "cli/options.hpp"

#include <algorithm>
#include <map>

#include "models/fluids.hpp"
#include "support/require.hpp"
#include "support/strings.hpp"

namespace axilb::app {
namespace {

/// The names of the fluids that have this parameter.
std::vector<std::string> fluids_with(const std::string& key, std::vector<Fluid> fluids) {
  std::vector<std::string> names;
  for (Fluid& fluid : fluids) {
    for (const detail::Parameter& parameter : detail::parameters_of(fluid)) {
      if (parameter.key == key) names.emplace_back(detail::name_of(fluid));
    }
  }
  return names;
}

}  // namespace

void declare_execution(Flags& flags, Execution& execution) {
  const Choices<Schedule> schedules = {{"auto", Schedule::automatic},
                                       {"staged", Schedule::staged},
                                       {"pipelined", Schedule::pipelined},
                                       {"fused", Schedule::fused}};
  flags.choice("--schedule", execution.schedule, schedules, "The order of the work, which changes no result")
      .not_a_setting();
  flags.choice<Precision>("--precision", execution.precision,
                          {{"double", Precision::float64}, {"single", Precision::float32}},
                          "Of the state; unless given, single for two-fluid and else double");
  flags.toggle("--gpu-aware-mpi", execution.gpu_aware_mpi, "Hand device memory to MPI").not_a_setting();
}

void declare_options(Flags& flags, Options& options) {
  const Range count = Range::at_least(0);
  flags.parameter(detail::scheme_parameter(options.scheme), "The form of the cylindrical terms");
  declare_execution(flags, options.execution);

  flags.text("--output", options.output, "DIR", "The folder for the results").not_a_setting();
  flags.integer("--steps", options.run.steps, count, "Stop at this step, and not by the app's own criterion")
      .not_a_setting();
  flags
      .integer("--snapshot-every", options.run.snapshot_every, count,
               "Steps between snapshots; 0 writes only the final one")
      .not_a_setting();
  flags
      .integer("--checkpoint-every", options.run.checkpoint_every, count,
               "Steps between checkpoints, in place of 10 minutes; 0 writes one only if the run is stopped")
      .not_a_setting();
  flags.toggle("--restart", options.run.restart, "Go on from the newest whole checkpoint in DIR, if there is one")
      .not_a_setting();
  flags.text("--start-from", options.start_from, "FILE", "Take the fields of step 0 from a snapshot or a checkpoint")
      .not_a_setting();
  flags.duration("--max-wall-time", options.max_wall_time, "Stop with a checkpoint after this long").not_a_setting();
  flags.toggle("--quiet", options.quiet, "Show no progress").not_a_setting();
  flags.toggle("--version", options.version, "Print the version and the build").not_a_setting();
}

Flag& declare_fluids(Flags& flags, std::vector<Fluid>& fluids, std::size_t& chosen) {
  Choices<std::size_t> names;
  for (const Fluid& fluid : fluids) names.emplace_back(detail::name_of(fluid), names.size());
  Flag& choice = flags.choice("--fluid", chosen, names, "The fluid: see docs/models.md");
  std::vector<std::string> keys;
  for (Fluid& fluid : fluids) {
    for (const detail::Parameter& parameter : detail::parameters_of(fluid)) {
      if (!parameter.has_flag || std::count(keys.begin(), keys.end(), parameter.key) > 0) continue;
      keys.push_back(parameter.key);
      flags.parameter(parameter,
                      fmt::format("{}: {}", detail::joined(fluids_with(parameter.key, fluids), ", "), parameter.name));
    }
  }
  return choice;
}

Fluid chosen_fluid(Flags& flags, std::vector<Fluid>& fluids, std::size_t chosen) {
  Fluid result = fluids[chosen];
  std::map<std::string, detail::Parameter> own;
  for (const detail::Parameter& parameter : detail::parameters_of(result)) own.emplace(parameter.key, parameter);
  for (auto other = fluids.rbegin(); other != fluids.rend();
       ++other) {  // A shared flag sets the first one's parameter.
    for (const detail::Parameter& parameter : detail::parameters_of(*other)) {
      const std::string flag = flag_for(parameter);
      if (own.count(parameter.key) > 0) {
        own.at(parameter.key).read(parameter.text());
        continue;
      }
      detail::require(!flags.given(flag), "{} does not go with --fluid {}: drop it, or give --fluid {}", flag,
                      detail::name_of(result), detail::joined(fluids_with(parameter.key, fluids), " or "));
      flags.mark_unused(flag);
    }
  }
  return result;
}

std::string flag_for(const detail::Parameter& parameter) { return "--" + detail::replaced(parameter.key, "_", "-"); }

}  // namespace axilb::app
