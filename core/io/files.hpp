/// Files that are either whole or absent. Every call throws FileError.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <utility>

namespace axilb::detail {

using Path = std::filesystem::path;

/// Throws "cannot <action> <path>" with the cause that this errno stands for, and a remedy where there is one.
[[noreturn]] void throw_file_error(const std::string& action, const Path& path, int error);

/// Throws if a file is of a later format than this release reads.
void require_known_format(const Path& path, std::int64_t version, std::int64_t newest);

/// An open file or folder.
class Descriptor {
 public:
  Descriptor() = default;

  /// The flags are those of open(2). Errors are reported under `name`, if there is one.
  Descriptor(const Path& path, int flags, const Path& name = {});
  Descriptor(Descriptor&& other) noexcept { *this = std::move(other); }
  Descriptor& operator=(Descriptor&& other) noexcept;
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }

  /// Up to this many bytes; fewer only at the end of the file.
  [[nodiscard]] std::string read(std::uint64_t offset, std::size_t bytes) const;
  [[nodiscard]] std::uint64_t size() const;
  void write(std::uint64_t offset, const std::string& bytes) const;
  void sync() const;

 private:
  int number_ = -1;
  Path name_;
};

/// A file under a temporary name. It is removed unless it is committed.
class PendingFile {
 public:
  explicit PendingFile(const Path& target);
  PendingFile(PendingFile&& other) noexcept;
  ~PendingFile();

  /// Whether this is a temporary name, as a killed run may leave.
  static bool is_temporary(const Path& path);

  [[nodiscard]] const Path& target() const { return target_; }
  [[nodiscard]] const Path& temporary() const { return temporary_; }
  [[nodiscard]] const Descriptor& descriptor() const { return descriptor_; }

  /// Throws if the disk, the quota or the limit on file sizes has no room for this much.
  void require_space(std::uint64_t bytes) const;

  /// Flushes the file to the disk, and gives it its name.
  void commit();

 private:
  Path target_;
  Path temporary_;
  Descriptor descriptor_;
};

void write_text(const Path& path, const std::string& text);

}  // namespace axilb::detail
