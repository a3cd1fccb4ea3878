#include "io/checkpoint.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <optional>
#include <utility>

#include "axilb/io.hpp"
#include "io/checksum.hpp"
#include "io/hdf5.hpp"
#include "io/migrations/old_fluid.hpp"
#include "parallel/collective.hpp"

namespace axilb {
namespace detail {
namespace {

constexpr std::int64_t checkpoint_format = 1;

Extents extents_of(const Stepper& stepper, const StatePart& part) {
  const Grid& grid = stepper.setup().grid;
  return {static_cast<std::uint64_t>(grid.nr), static_cast<std::uint64_t>(grid.nz),
          static_cast<std::uint64_t>(part.components)};
}

SharedRows rows_of(const Stepper& stepper, const StatePart& part) {
  return {stepper.ranks(), stepper.rows(), sizeof(double) * part.components * stepper.setup().grid.nz};
}

std::uint64_t table_bytes(const RunState& state) {
  constexpr std::uint64_t bytes_per_column = 1024;
  std::uint64_t bytes = 0;
  for (const auto& [name, table] : state.tables) {
    bytes += table.columns().size() * (bytes_per_column + table.size() * sizeof(double));
  }
  return bytes;
}

/// Columns are stored by number, since their names may hold any character.
void write_table(Hdf5File& file, const std::string& group, const Table& table) {
  file.add_group(group);
  Words names;
  for (const Table::Column& column : table.columns()) {
    const std::string stem = fmt::format("{}/{}", group, names.size());
    file.write_list(stem, column.values);
    if (!column.labels.empty()) file.write_text(stem + "_labels", to_json(column.labels));
    names.push_back(column.name);
  }
  file.write_text(group + "/columns", to_json(names));
}

Table read_table(const Hdf5File& file, const std::string& group) {
  std::vector<Table::Column> columns;
  for (const std::string& name : words_from_json(file.read_text(group + "/columns"))) {
    const std::string stem = fmt::format("{}/{}", group, columns.size());
    const Words labels = file.has(stem + "_labels") ? words_from_json(file.read_text(stem + "_labels")) : Words();
    columns.push_back({name, file.read_list(stem), labels});
  }
  return Table::from_columns(std::move(columns));
}

void write_state(Hdf5File& file, const RunState& state) {
  file.add_group("/run");
  file.set_real("/run", "initial_mass", state.initial_mass);
  file.set_real("/run", "seconds", state.seconds);
  file.write_text("/run/warnings", to_json(state.warnings));
  file.add_group("/run/tables");
  Words names;
  for (const auto& [name, table] : state.tables) {
    write_table(file, "/run/tables/" + name, table);
    names.push_back(name);
  }
  file.write_text("/run/table_names", to_json(names));
}

void share(const Communicator& ranks, std::vector<double>& values) {
  values = ranks.gather(values);  // Only the root has any.
}

void share(const Communicator& ranks, Table& table) {
  Words names;
  for (const Table::Column& column : table.columns()) names.push_back(column.name);
  names = words_from_json(shared_text(ranks, to_json(names)));
  std::vector<Table::Column> columns = table.columns();
  columns.resize(names.size());
  for (std::size_t index = 0; index < names.size(); ++index) {
    columns[index].name = names[index];
    columns[index].labels = words_from_json(shared_text(ranks, to_json(columns[index].labels)));
    share(ranks, columns[index].values);
  }
  table = Table::from_columns(std::move(columns));
}

/// Gives all ranks the state that the root has read.
void share(const Communicator& ranks, RunState& state) {
  ranks.broadcast(&state.initial_mass, sizeof state.initial_mass);
  ranks.broadcast(&state.seconds, sizeof state.seconds);
  state.warnings = dictionary_from_json(shared_text(ranks, to_json(state.warnings)));
  Words names;
  for (const auto& entry : state.tables) names.push_back(entry.first);
  for (const std::string& name : words_from_json(shared_text(ranks, to_json(names)))) share(ranks, state.tables[name]);
}

}  // namespace

RunState read_state(const Hdf5File& file) {
  RunState state;
  state.initial_mass = file.real("/run", "initial_mass");
  state.seconds = file.real("/run", "seconds");
  state.warnings = dictionary_from_json(file.read_text("/run/warnings"));
  for (const std::string& name : words_from_json(file.read_text("/run/table_names"))) {
    state.tables[name] = read_table(file, "/run/tables/" + name);
  }
  return state;
}

void save_checkpoint(const Path& path, const Stepper& stepper, const Provenance& provenance, const RunState& state) {
  const std::vector<StatePart> parts = stepper.parts();
  const BoundaryState boundaries = stepper.boundary_state();
  std::optional<PendingFile> pending;
  std::optional<Hdf5File> file;
  on_root(stepper.ranks(), [&] {
    std::uint64_t bytes =
        table_bytes(state) + boundaries.link_masses.size() * sizeof(double) + stored_bytes(provenance);
    for (const auto& entry : boundaries.lists) bytes += entry.second.size() * sizeof(double);
    for (const StatePart& part : parts) bytes += stepper.setup().grid.nr * rows_of(stepper, part).row_bytes;
    file.emplace(pending.emplace(path), bytes, seal_bytes);
    file->set_integer("/", "format_version", checkpoint_format);
    file->set_integer("/", "step", stepper.step());
    write_provenance(*file, "/", provenance);
    file->add_group("/boundaries");
    for (const auto& [name, value] : boundaries.memories) file->set_real("/boundaries", name, value);
    file->write_list("/boundaries/link_masses", boundaries.link_masses);
    for (const auto& [name, list] : boundaries.lists) file->write_list("/boundaries/" + name, list);
    write_state(*file, state);
    for (const StatePart& part : parts) file->add_array("/" + part.name, Element::float64, extents_of(stepper, part));
  });
  for (std::size_t k = 0; k < parts.size(); ++k) {
    collect_rows(
        rows_of(stepper, parts[k]),
        [&](Rows rows, void* buffer) { stepper.read(k, rows, static_cast<double*>(buffer)); },
        [&](Rows rows, void* buffer) { file->write_rows("/" + parts[k].name, Element::float64, rows, buffer); });
  }
  on_root(stepper.ranks(), [&] {
    file->close();
    seal(pending->descriptor());
    pending->commit();
  });
}

Provenance verify_checkpoint(const Path& path) {
  const std::string damage = find_damage(Descriptor(path, O_RDONLY));
  if (!damage.empty()) throw DamagedFile(fmt::format("{} is damaged: {}", path.string(), damage));
  const Hdf5File file(path);
  require_known_format(path, file.integer("/", "format_version"), checkpoint_format);
  return read_provenance(file, "/");
}

void refuse_if_newer(const Path& path) {
  std::int64_t version = 0;
  try {
    version = Hdf5File(path).integer("/", "format_version");
  } catch (const FileError&) {
    return;
  }
  require_known_format(path, version, checkpoint_format);
}

RunState load_checkpoint(const Path& path, Stepper& stepper) {
  const Communicator& ranks = stepper.ranks();
  std::optional<Hdf5File> file;
  std::int64_t step = 0;
  const std::vector<StatePart> parts = stepper.parts();
  BoundaryState boundaries = stepper.boundary_state();
  boundaries.link_masses.clear();
  for (auto& entry : boundaries.lists) entry.second.clear();
  RunState state;
  std::vector<char> is_stored(parts.size());
  on_root(ranks, [&] {
    file.emplace(path);
    for (std::size_t k = 0; k < parts.size(); ++k) {
      is_stored[k] = !parts[k].is_optional || file->has("/" + parts[k].name) ? 1 : 0;
      if (is_stored[k] != 0) file->require_extents("/" + parts[k].name, extents_of(stepper, parts[k]));
    }
    step = file->integer("/", "step");
    for (auto& [name, value] : boundaries.memories) value = file->real("/boundaries", name);
    boundaries.link_masses = file->read_list("/boundaries/link_masses");
    for (auto& [name, list] : boundaries.lists) {
      if (file->has("/boundaries/" + name)) list = file->read_list("/boundaries/" + name);
    }
    state = read_state(*file);
  });
  ranks.broadcast(&step, sizeof step);
  ranks.broadcast(is_stored.data(), is_stored.size());
  for (auto& entry : boundaries.memories) ranks.broadcast(&entry.second, sizeof entry.second);
  share(ranks, boundaries.link_masses);
  for (auto& entry : boundaries.lists) share(ranks, entry.second);
  share(ranks, state);
  for (std::size_t k = 0; k < parts.size(); ++k) {
    if (is_stored[k] == 0) continue;
    deal_rows(
        rows_of(stepper, parts[k]),
        [&](Rows rows, void* buffer) { file->read_rows("/" + parts[k].name, Element::float64, rows, buffer); },
        [&](Rows rows, void* buffer) { stepper.write(k, rows, static_cast<const double*>(buffer)); });
  }
  stepper.resume(step, boundaries);
  return state;
}

}  // namespace detail

void write_checkpoint(const std::filesystem::path& path, Solver& solver) {
  const detail::Stepper& stepper = detail::stepper_of(solver);
  const detail::Dictionary setup = detail::describe_setup(solver.setup(), solver.execution().precision);
  detail::save_checkpoint(path, stepper, {setup, {}}, {});
}

std::string read_checkpoint(const std::filesystem::path& path, Solver& solver) {
  using namespace detail;
  const Communicator ranks = stepper_of(solver).ranks();
  bool is_old = false;
  on_root(ranks, [&] {
    const Provenance now{describe_setup(solver.setup(), solver.execution().precision), {}};
    const Provenance stored = verify_checkpoint(path);
    is_old = migrations::has_old_fluid(stored);
    const std::string lines =
        differences(migrations::migrate_settings(stored, now).setup, now.setup, setup_defaults(solver.setup()));
    if (!lines.empty()) throw InputError(fmt::format("the solver needs the settings of {}:{}", path.string(), lines));
  });
  ranks.broadcast(&is_old, sizeof is_old);
  if (is_old) return migrations::load_old_checkpoint(path, solver).warnings.at("migration");
  load_checkpoint(path, stepper_of(solver));
  return "";
}

}  // namespace axilb
