#include "run/restart.hpp"

#include "io/checkpoint.hpp"

namespace axilb::run {
namespace {

/// Where a flag names an entry of the setup, as --nz does, the setup's value counts: a default may be spelled out.
detail::Dictionary all_settings(const detail::Provenance& own, const detail::Provenance& other) {
  detail::Dictionary entries = own.settings;
  for (const auto& [key, value] : own.setup) {
    const std::string flag = "--" + key;
    entries[own.settings.count(flag) + other.settings.count(flag) > 0 ? flag : key] = value;
  }
  return entries;
}

void require_same_settings(const Path& path, const detail::Provenance& stored, const detail::Provenance& now) {
  const std::string lines = detail::differences(all_settings(stored, now), all_settings(now, stored));
  if (lines.empty()) return;
  throw InputError("the settings differ from those of " + path.string() + ":" + lines +
                   "\nRestart with the same settings, or choose another --output");
}

}  // namespace

std::optional<std::int64_t> choose_checkpoint(const Folder& folder, const detail::Provenance& now, Console& console) {
  const std::vector<std::int64_t> steps = folder.steps_of(checkpoints);
  if (steps.empty()) return std::nullopt;

  std::vector<std::string> damages;
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    const Path path = folder.path_of(checkpoints.name(*step));
    try {
      require_same_settings(path, detail::verify_checkpoint(path), now);
      for (const std::string& damage : damages) console.notify("skipping a checkpoint: " + damage);
      return *step;
    } catch (const detail::DamagedFile& error) {
      detail::refuse_if_newer(path);  // Its owner would not want it replaced.
      damages.emplace_back(error.what());
    }
  }
  std::string lines;
  for (const std::string& damage : damages) lines += "\n  " + damage;
  throw FileError("there is no whole checkpoint to restart from:" + lines +
                  "\nPut back a whole one, or leave out --restart to start afresh");
}

}  // namespace axilb::run
