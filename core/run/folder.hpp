/// The output folder: its lock, and the list of the files in it that axilb wrote. No other file is ever lost.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "io/files.hpp"

namespace axilb::detail {

/// Files that are named after their steps.
struct Series {
  const char* prefix;
  const char* suffix;

  [[nodiscard]] std::string name(std::int64_t step) const;
  [[nodiscard]] std::optional<std::int64_t> step_of(const std::string& file) const;
};

constexpr Series snapshots{"snapshot_", ".vtkhdf"};
constexpr Series checkpoints{"checkpoint_", ".h5"};

/// For one process. Every call throws FileError.
class Folder {
 public:
  using NameTest = std::function<bool(const std::string& name)>;

  /// Creates the folder if need be, and locks it. Refuses one in which a file that is not ours has a name we need.
  Folder(Path path, const NameTest& is_needed);

  [[nodiscard]] Path path_of(const std::string& name) const { return path_ / name; }

  /// Whether this file exists and is ours.
  [[nodiscard]] bool holds(const std::string& name) const;

  /// The steps of the files in a series, ours or not, in rising order.
  [[nodiscard]] std::vector<std::int64_t> steps_of(const Series& series) const;

  /// To be called before any file is claimed. Refuses names that are needed and are not ours. If the list has been cut
  /// short, such files may be ours or not: they go to a new subfolder, whose path it returns.
  std::optional<Path> make_room(const NameTest& is_needed);

  /// Lists a free name as ours, before the file is written.
  Path claim(const std::string& name);

  /// These leave all files alone that are not ours.
  void remove_if(const NameTest& test);
  void clear();

  /// Moves our files to a new subfolder, which is an output folder in its own right, and returns its path.
  Path set_aside();

 private:
  [[nodiscard]] std::set<std::string> entries() const;
  void lock(const Descriptor& file) const;
  void read_list();
  void open_list();
  void write_list();
  void require_free(const std::string& name) const;
  [[nodiscard]] Path new_subfolder(const std::string& stem) const;
  void move_file(const std::string& name, const Path& folder) const;

  Path path_;
  Descriptor folder_;
  Descriptor list_;
  std::set<std::string> names_;
  bool is_list_cut_ = false;
};

}  // namespace axilb::detail
