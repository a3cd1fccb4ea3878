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
#include <sstream>

#include "axilb/errors.hpp"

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
  for (const std::string& name : found) {
    if (is_needed(name)) require_free(name);
  }

  // Network file systems share the lock of a file that is open for writing, but not that of a folder.
  list_ = Descriptor(path_of(list_name), O_RDWR | O_CREAT);
  lock(list_);
  shorten_list(list_.read(0, list_.size()).rfind('\n') + 1);  // A full disk may have cut the last line.
  if (list_.size() == 0) list_.write(0, list_header);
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
  const std::string text = file.read(0, file.size());
  if (text.empty()) return;
  if (text.rfind(list_header, 0) != 0) require_free(list_name);
  std::istringstream lines(text.substr(std::strlen(list_header), text.rfind('\n') + 1 - std::strlen(list_header)));
  for (std::string name; std::getline(lines, name);) {
    const bool is_plain_name = name.find('/') == std::string::npos && name.rfind('.', 0) != 0;
    if (!name.empty() && is_plain_name && name != list_name) names_.insert(name);
  }
}

void Folder::shorten_list(std::uint64_t bytes) const {
  if (::ftruncate(list_.get(), static_cast<off_t>(bytes)) != 0) throw_file_error("write", path_of(list_name), errno);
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
  adopt(name);
  return path_of(name);
}

void Folder::adopt(const std::string& name) {
  if (names_.count(name) > 0) return;
  list_.write(list_.size(), name + "\n");
  list_.sync();
  names_.insert(name);
}

void Folder::remove_if(const NameTest& test) {
  for (const std::string& name : names_) {
    if (test(name)) remove_file(path_of(name));
  }
}

void Folder::clear() {
  // The checkpoints go first, so that a run which is killed here leaves none without its snapshots.
  remove_if([](const std::string& name) { return checkpoints.step_of(name).has_value(); });
  remove_if([](const std::string& /*name*/) { return true; });
  shorten_list(std::strlen(list_header));
  names_.clear();
}

Path Folder::set_aside() {
  int number = 1;
  while (is_taken(path_of(fmt::format("unfinished-{}", number)))) ++number;
  Path aside = path_of(fmt::format("unfinished-{}", number));
  create_folder(aside);
  write_text(aside / list_name, list_.read(0, list_.size()));
  for (const std::string& name : names_) {
    if (std::rename(path_of(name).c_str(), (aside / name).c_str()) != 0 && errno != ENOENT) {
      throw_file_error("move", path_of(name), errno);
    }
  }
  clear();
  return aside;
}

}  // namespace axilb::detail
