#include "run/from_file/start_from.hpp"

#include "axilb/io.hpp"
#include "boundaries/sides.hpp"
#include "io/start.hpp"
#include "io/stored_fields.hpp"
#include "models/fluids.hpp"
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
  if (!fields.migration.empty()) experiment.warnings.push_back(fields.migration);
  if (!has_origins_domain(setup))
    experiment.warnings.emplace_back("the start has a domain of another size: the two share the axis and z = 0");
  if (two_fluid::has_polymer(setup) || chamber_of(setup.sides) != nullptr)
    experiment.warnings.emplace_back("a start holds only the fields, so a polymer and a print head begin at rest");
}

}  // namespace axilb::detail
