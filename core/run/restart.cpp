#include "run/restart.hpp"

#include <fmt/core.h>

#include "io/checkpoint.hpp"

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

void require_same_settings(const Path& path, const Provenance& stored, const Provenance& now) {
  const std::string lines = differences(all_settings(stored, now), all_settings(now, stored), now.defaults);
  if (lines.empty()) return;
  throw InputError(
      fmt::format("the settings differ from those of {}:{}\nRestart with the same settings, or choose another --output",
                  path.string(), lines));
}

}  // namespace

std::optional<std::int64_t> choose_checkpoint(const Folder& folder, const RunContext& context) {
  const std::vector<std::int64_t> steps = folder.steps_of(checkpoints);
  if (steps.empty()) return std::nullopt;

  std::vector<std::string> damages;
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    const Path path = folder.path_of(checkpoints.name(*step));
    try {
      require_same_settings(path, verify_checkpoint(path), context.provenance);
      for (const std::string& damage : damages) context.report(Notice::important, "skipping a checkpoint: " + damage);
      return *step;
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
