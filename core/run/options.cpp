#include "run/options.hpp"

namespace axilb::run {
namespace {

Choices<Schedule> schedules() {
  return {{"auto", Schedule::automatic}, {"staged", Schedule::staged}, {"pipelined", Schedule::pipelined}};
}

}  // namespace

void declare_execution(Flags& flags, Execution& execution) {
  flags.choice("--schedule", execution.schedule, schedules(), "The order of the work, which changes no result")
      .not_a_setting();
  flags.choice<Precision>("--precision", execution.precision,
                          {{"double", Precision::float64}, {"single", Precision::float32}}, "Of the populations");
  flags.toggle("--gpu-aware-mpi", execution.gpu_aware_mpi, "Hand device memory to MPI").not_a_setting();
}

void declare_options(Flags& flags, Options& options) {
  const Range count = Range::at_least(0);
  const Choices<Scheme> schemes = {
      {"conservative", Scheme::conservative}, {"published", Scheme::published}, {"corrected", Scheme::corrected}};
  flags.choice("--scheme", options.scheme, schemes, "The form of the cylindrical terms");
  declare_execution(flags, options.execution);

  flags.text("--output", options.output, "DIR", "The folder for the results").not_a_setting();
  flags.integer("--steps", options.steps, count, "Stop at this step, and not by the app's own criterion")
      .not_a_setting();
  flags
      .integer("--snapshot-every", options.snapshot_every, count,
               "Steps between snapshots; 0 writes only the final one")
      .not_a_setting();
  flags
      .integer("--checkpoint-every", options.checkpoint_every, count,
               "Steps between checkpoints, in place of 10 minutes; 0 writes one only if the run is stopped")
      .not_a_setting();
  flags.toggle("--restart", options.restart, "Go on from the newest whole checkpoint in DIR, if there is one")
      .not_a_setting();
  flags.duration("--max-wall-time", options.max_wall_time, "Stop with a checkpoint after this long").not_a_setting();
  flags.toggle("--quiet", options.quiet, "Show no progress").not_a_setting();
  flags.toggle("--version", options.version, "Print the version and the build").not_a_setting();
}

std::string name_of(Schedule schedule) {
  const Choices<Schedule> all = schedules();
  return std::find_if(all.begin(), all.end(), [&](const auto& one) { return one.second == schedule; })->first;
}

}  // namespace axilb::run
