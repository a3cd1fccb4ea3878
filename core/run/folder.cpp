#include "run/folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "axilb/errors.hpp"
#include "support/strings.hpp"

namespace axilb::detail {
namespace {

namespace fs = std::filesystem;

constexpr const char* list_name = "axilb-files.txt";
constexpr const char* list_header = "axilb files, format 1\n";

/// A link counts, even if it leads nowhere.
bool is_taken(const Path& path) {
  std::error_code unknown;
  return fs::exists(fs::symlink_status(path, unknown));
}

void remove_file(const Path& path) {
  if (::unlink(path.c_str()) != 0 && errno != ENOENT) throw_file_error("remove", path, errno);
}

/// Whether a summary or a snapshot says near its start that axilb wrote it.
bool shows_our_mark(const Path& path) {
  std::error_code unknown;
  if ((path.extension() != ".json" && path.extension() != ".vtkhdf") || !fs::is_regular_file(path, unknown))
    return false;
  const std::string start = Descriptor(path, O_RDONLY).read(0, 4096);
  return start.find(path.extension() == ".json" ? "\"length_unit\"" : "axilb") != std::string::npos;
}

void create_folder(const Path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw_file_error("create the output folder", path, error.value());
}

}  // namespace

std::string Series::name(std::int64_t step) const { return fmt::format("{}{:09}{}", prefix, step, suffix); }

std::optional<std::int64_t> Series::step_of(const std::string& file) const {
  if (file.rfind(prefix, 0) != 0) return std::nullopt;
  const std::int64_t step = std::strtoll(&file[std::strlen(prefix)], nullptr, 10);
  return name(step) == file ? std::optional(step) : std::nullopt;
}

Folder::Folder(Path path, const NameTest& is_needed) : path_(std::move(path)) {
  create_folder(path_);
  if (::access(path_.c_str(), W_OK | X_OK) != 0) throw_file_error("write to the output folder", path_, errno);
  folder_ = Descriptor(path_, O_RDONLY | O_DIRECTORY);
  lock(folder_);

  if (is_taken(path_of(list_name))) read_list();
  const std::set<std::string> found = entries();
  for (auto name = names_.begin(); name != names_.end();)
    name = found.count(*name) > 0 ? std::next(name) : names_.erase(name);
  const auto is_lost = [&](const std::string& name) {
    return is_needed(name) && names_.count(name) == 0 && shows_our_mark(path_of(name));
  };
  is_list_cut_ = found.count(list_name) > 0 && (is_list_cut_ || std::any_of(found.begin(), found.end(), is_lost));
  for (const std::string& name : found) {
    if (is_needed(name) && !is_list_cut_) require_free(name);
  }

  open_list();
  if (list_.size() == 0 && !is_list_cut_) list_.write(0, list_header);
  for (const std::string& name : found) {
    if (PendingFile::is_temporary(name)) remove_file(path_of(name));
  }
}

void Folder::lock(const Descriptor& file) const {
  // Any other error means that the file system has no locks, which is no reason to refuse the run.
  if (::flock(file.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw FileError(fmt::format(
        "the output folder {} is locked: another run is using it. Wait for that run, or choose another --output",
        path_.string()));
  }
}

void Folder::read_list() {
  const Descriptor file(path_of(list_name), O_RDONLY);
  std::string text = replaced(replaced(file.read(0, file.size()), "\r", ""), "\uFEFF", "");
  if (text.rfind("sweep.csv\n", 0) == 0) text.insert(0, list_header);  // Release 1.1's sweeps lack it.
  const std::string_view header = list_header;
  if (text.substr(0, header.size()) != header.substr(0, text.size())) require_free(list_name);
  is_list_cut_ = text.size() <= header.size() || text.back() != '\n';
  std::vector<std::string_view> lines = split(text, '\n');
  lines.pop_back();  // It is empty, or a part of a name.
  for (std::size_t k = 1; k < lines.size(); ++k) {
    if (lines[k] != list_name && lines[k].substr(0, 1) != ".") names_.emplace(lines[k]);
  }
}

/// Network file systems share the lock of a file that is open for writing, but not that of a folder.
void Folder::open_list() {
  list_ = Descriptor(path_of(list_name), O_RDWR | O_CREAT);
  lock(list_);
}

void Folder::write_list() {
  std::string text = list_header;
  for (const std::string& name : names_) text += name + "\n";
  write_text(path_of(list_name), text);
  open_list();
}

std::optional<Path> Folder::make_room(const NameTest& is_needed) {
  std::optional<Path> aside;
  for (const std::string& name : entries()) {
    if (!is_needed(name) || names_.count(name) > 0) continue;
    if (!is_list_cut_) require_free(name);
    if (!aside) aside = new_subfolder("unlisted");
    move_file(name, *aside);
  }
  if (std::exchange(is_list_cut_, false)) write_list();
  return aside;
}

Path Folder::new_subfolder(const std::string& stem) const {
  int number = 1;
  while (is_taken(path_of(fmt::format("{}-{}", stem, number)))) ++number;
  Path folder = path_of(fmt::format("{}-{}", stem, number));
  create_folder(folder);
  return folder;
}

void Folder::move_file(const std::string& name, const Path& folder) const {
  if (std::rename(path_of(name).c_str(), (folder / name).c_str()) != 0 && errno != ENOENT)
    throw_file_error("move", path_of(name), errno);
}

void Folder::require_free(const std::string& name) const {
  if (names_.count(name) > 0 || !is_taken(path_of(name))) return;
  throw FileError(
      fmt::format("{} is in the way: the run needs that name, and {} does not list the file as axilb's. Move it, or "
                  "choose another --output",
                  path_of(name).string(), list_name));
}

std::set<std::string> Folder::entries() const {
  std::set<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(path_, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    names.insert(entry->path().filename().string());
  }
  if (error) throw_file_error("read the output folder", path_, error.value());
  return names;
}

bool Folder::holds(const std::string& name) const { return names_.count(name) > 0 && is_taken(path_of(name)); }

std::vector<std::int64_t> Folder::steps_of(const Series& series) const {
  std::vector<std::int64_t> steps;
  for (const std::string& name : entries()) {
    if (const auto step = series.step_of(name)) steps.push_back(*step);
  }
  std::sort(steps.begin(), steps.end());
  return steps;
}

Path Folder::claim(const std::string& name) {
  require_free(name);
  if (names_.count(name) == 0) {
    list_.write(list_.size(), name + "\n");
    list_.sync();
    names_.insert(name);
  }
  return path_of(name);
}

void Folder::remove_if(const NameTest& test) {
  const std::size_t before = names_.size();
  for (auto name = names_.begin(); name != names_.end();) {
    if (test(*name)) remove_file(path_of(*name));
    name = test(*name) ? names_.erase(name) : std::next(name);
  }
  if (names_.size() < before) write_list();  // A file that later takes such a name is not ours.
}

void Folder::clear() {
  // The checkpoints go first, so that a run which is killed here leaves none without its snapshots.
  remove_if([](const std::string& name) { return checkpoints.step_of(name).has_value(); });
  remove_if([](const std::string& /*name*/) { return true; });
}

Path Folder::set_aside() {
  Path aside = new_subfolder("unfinished");
  write_text(aside / list_name, list_.read(0, list_.size()));
  for (const std::string& name : names_) move_file(name, aside);
  clear();
  return aside;
}

}  // namespace axilb::detail
