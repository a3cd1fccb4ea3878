#include "run/restart.hpp"

#include "io/checkpoint.hpp"

namespace axilb::run {
namespace {

void require_same_settings(const Path& path, const detail::Provenance& stored, const detail::Provenance& now) {
  const std::string lines =
      detail::differences(stored.settings, now.settings) + detail::differences(stored.setup, now.setup);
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
