/// The part of HDF5 that axilb uses. Objects are named by their paths in the file, and every call throws FileError.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "io/files.hpp"
#include "parallel/communicator.hpp"

namespace axilb::detail {

using Extents = std::vector<std::uint64_t>;

enum class Element { float64, uint8 };

/// The same content gives the same bytes: no times are stored.
class Hdf5File {
 public:
  /// Opens a file for reading.
  explicit Hdf5File(const Path& path);

  /// Creates a file for about `content` bytes of data, whose first `user_block` bytes HDF5 leaves alone.
  Hdf5File(const PendingFile& file, std::uint64_t content, std::uint64_t user_block = 0);

  Hdf5File(const Hdf5File&) = delete;
  Hdf5File& operator=(const Hdf5File&) = delete;
  ~Hdf5File();

  /// A new file is whole only if this succeeds.
  void close();

  void add_group(const std::string& name);
  [[nodiscard]] bool has(const std::string& name) const;

  /// Attributes of an object. Text is of fixed length and has no NUL, as VTK needs.
  void set_real(const std::string& object, const std::string& key, double value);
  void set_integer(const std::string& object, const std::string& key, std::int64_t value);
  void set_reals(const std::string& object, const std::string& key, const std::vector<double>& values);
  void set_integers(const std::string& object, const std::string& key, const std::vector<std::int64_t>& values);
  void set_word(const std::string& object, const std::string& key, const std::string& value);
  [[nodiscard]] double real(const std::string& object, const std::string& key) const;
  [[nodiscard]] std::int64_t integer(const std::string& object, const std::string& key) const;
  [[nodiscard]] std::vector<double> reals(const std::string& object, const std::string& key, std::size_t count) const;
  [[nodiscard]] std::string word(const std::string& object, const std::string& key) const;

  /// Small datasets, whole.
  void write_text(const std::string& name, const std::string& text);
  void write_list(const std::string& name, const std::vector<double>& values);
  [[nodiscard]] std::string read_text(const std::string& name) const;
  [[nodiscard]] std::vector<double> read_list(const std::string& name) const;

  /// Large datasets, some rows at a time. A row is all that lies under one value of the first index.
  void add_array(const std::string& name, Element element, const Extents& extents);
  [[nodiscard]] Extents extents(const std::string& name) const;
  void require_extents(const std::string& name, const Extents& expected) const;
  void write_rows(const std::string& name, Element element, Rows rows, const void* values);
  void read_rows(const std::string& name, Element element, Rows rows, void* values) const;

 private:
  class Handle;

  std::unique_ptr<Handle> file_;
};

std::string hdf5_version();

/// For programs, before any other use of HDF5. Its clean-up at exit crashes on a file that it failed to close.
void skip_hdf5_cleanup_at_exit();

}  // namespace axilb::detail
