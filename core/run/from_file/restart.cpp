#include "run/from_file/restart.hpp"

#include <fmt/core.h>

#include "io/checkpoint.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

/// Where a flag names an entry of the setup, as --nz does, the setup's value counts: a default may be spelled out.
Dictionary all_settings(const Provenance& own, const Provenance& other) {
  Dictionary entries = own.settings;
  for (const auto& [key, value] : own.setup) {
    const std::string flag = "--" + key;
    entries[own.settings.count(flag) + other.settings.count(flag) > 0 ? flag : key] = value;
  }
  return entries;
}

}  // namespace

void match_checkpoint(const Path& path, const Provenance& stored, RunContext& context) {
  const Provenance& now = context.provenance;
  const std::string lines = differences(all_settings(stored, now), all_settings(now, stored), now.defaults);
  require(lines.empty(),
          "the settings differ from those of {}:{}\nRestart with the same settings, or choose another --output",
          path.string(), lines);
  if (stored.setup.at("precision") != now.setup.at("precision")) {
    context.report(Notice::important, fmt::format("the checkpoint is of a run in {} precision, which goes on in {}",
                                                  stored.setup.at("precision"), now.setup.at("precision")));
  }
  context.experiment.setup.settling_steps = 0;  // The checkpoint replaces the start.
}

std::optional<std::pair<std::int64_t, Provenance>> choose_checkpoint(const Folder& folder, const RunContext& context) {
  const std::vector<std::int64_t> steps = folder.steps_of(checkpoints);
  if (steps.empty()) return std::nullopt;

  std::vector<std::string> damages;
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    const Path path = folder.path_of(checkpoints.name(*step));
    try {
      const Provenance stored = verify_checkpoint(path);
      for (const std::string& damage : damages) context.report(Notice::important, "skipping a checkpoint: " + damage);
      return std::pair(*step, stored);
    } catch (const DamagedFile& error) {
      refuse_if_newer(path);  // Its owner would not want it replaced.
      damages.emplace_back(error.what());
    }
  }
  std::string lines;
  for (const std::string& damage : damages) lines += "\n  " + damage;
  throw FileError(fmt::format(
      "there is no whole checkpoint to restart from:{}\nPut back a whole one, or leave out --restart to start afresh",
      lines));
}

}  // namespace axilb::detail
