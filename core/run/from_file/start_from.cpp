#include "run/from_file/start_from.hpp"

#include "axilb/io.hpp"
#include "io/start.hpp"
#include "io/stored_fields.hpp"
#include "solver/start_from/fields.hpp"
#include "support/require.hpp"

namespace axilb::detail {

void start_from_file(RunContext& context) {
  const Path& path = context.options.start_from;
  const Fields fields = read_fields(path);
  std::error_code no_folder;
  require(
      !std::filesystem::equivalent(std::filesystem::canonical(path).parent_path(), context.options.output, no_folder),
      "the results would replace {}, from which the run starts; choose another --output", path.string());

  Experiment& experiment = context.experiment;
  Setup& setup = experiment.setup;
  setup.start = start_in_units(experiment.table_units, fields, stored_units(path));
  setup.initial_velocity = nullptr;
  setup.settling_steps = 0;
  try {
    check_start(setup);
  } catch (const InputError& error) {
    refuse("{}: {}", path.string(), error.what());
  }
  context.report(Notice::news, fmt::format("starting from step {} of {}, on a grid that is {:.4g} times as fine",
                                           fields.step, path.string(), refinement_of(setup)));
  if (!fields.migration.empty()) experiment.warnings.emplace_back("start migration", fields.migration);
  if (!has_origins_domain(setup))
    experiment.warnings.emplace_back("start domain",
                                     "the start has a domain of another size: the two share the axis and z = 0");
}

}  // namespace axilb::detail
