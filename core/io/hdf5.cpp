#include "io/hdf5.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <hdf5.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "axilb/errors.hpp"

namespace axilb::detail {
namespace {

/// More than HDF5's own records take in any of our files.
constexpr std::uint64_t overhead = 1 << 16;

/// Keeps HDF5 from printing its errors, and then gives the host program its own handler back.
class Silence {
 public:
  Silence() {
    H5Eget_auto2(H5E_DEFAULT, &handler_, &context_);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  }
  Silence(const Silence&) = delete;
  Silence& operator=(const Silence&) = delete;
  ~Silence() { H5Eset_auto2(H5E_DEFAULT, handler_, context_); }

 private:
  H5E_auto2_t handler_ = nullptr;
  void* context_ = nullptr;
};

/// Owns an identifier of any kind.
class Id {
 public:
  explicit Id(hid_t id) : id_(id) {}
  Id(Id&& other) noexcept : id_(other.release()) {}
  ~Id() {
    if (id_ >= 0) H5Idec_ref(id_);
  }

  hid_t release() { return std::exchange(id_, H5I_INVALID_HID); }
  operator hid_t() const { return id_; }  // NOLINT(google-explicit-constructor)

 private:
  hid_t id_;
};

hid_t type_of(Element element) { return element == Element::float64 ? H5T_NATIVE_DOUBLE : H5T_NATIVE_UINT8; }

/// No extents make a scalar.
Id space_of(const Extents& extents) {
  const std::vector<hsize_t> sizes(extents.begin(), extents.end());
  return Id(sizes.empty() ? H5Screate(H5S_SCALAR) : H5Screate_simple(int(sizes.size()), sizes.data(), nullptr));
}

Id text_type(std::size_t length, H5T_cset_t characters) {
  Id type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type, std::max<std::size_t>(length, 1));
  H5Tset_strpad(type, H5T_STR_NULLPAD);
  H5Tset_cset(type, characters);
  return type;
}

Id timeless(hid_t kind_of_list) {
  Id list(H5Pcreate(kind_of_list));
  H5Pset_obj_track_times(list, false);
  return list;
}

Id access_list() {
  Id list(H5Pcreate(H5P_FILE_ACCESS));
  // From this format on, HDF5 checks its own records before it trusts them.
  H5Pset_libver_bounds(list, H5F_LIBVER_V18, H5F_LIBVER_V18);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERS_MINOR == 10 && H5_VERS_RELEASE >= 7)
  // A file never changes once it has its name, and the file systems of clusters often lack locks.
  H5Pset_file_locking(list, false, true);
#endif
  return list;
}

}  // namespace

/// The open file, and the steps that the public calls share.
class Hdf5File::Handle {
 public:
  explicit Handle(const Path& path)
      : name_(path), writing_(false), id_(own(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access_list()), "header")) {}

  Handle(const PendingFile& file, std::uint64_t user_block)
      : name_(file.target()), writing_(true), id_(own(create(file.temporary(), user_block), "header")) {}

  [[nodiscard]] hid_t id() const { return id_; }
  void close() { check(H5Fclose(id_.release()), "header"); }

  void check(std::int64_t status, const std::string& part) const {
    if (status >= 0) return;
    if (writing_) throw_file_error("write", name_, errno == 0 ? EIO : errno);
    throw FileError(
        fmt::format("{} is damaged, or not of the kind expected: cannot read its {}", name_.string(), part));
  }

  [[nodiscard]] Id own(hid_t id, const std::string& part) const {
    check(id, part);
    return Id(id);
  }

  void set(const std::string& object, const std::string& key, hid_t type, const Extents& extents,
           const void* values) const {
    const Id attribute = own(H5Acreate_by_name(id_, object.c_str(), key.c_str(), type, space_of(extents), H5P_DEFAULT,
                                               H5P_DEFAULT, H5P_DEFAULT),
                             key);
    check(H5Awrite(attribute, type, values), key);
  }

  [[nodiscard]] Id attribute(const std::string& object, const std::string& key) const {
    return own(H5Aopen_by_name(id_, object.c_str(), key.c_str(), H5P_DEFAULT, H5P_DEFAULT), key);
  }

  void get(const std::string& object, const std::string& key, hid_t type, std::size_t count, void* values) const {
    const Id found = attribute(object, key);
    require_count(Id(H5Aget_space(found)), count, key);
    check(H5Aread(found, type, values), key);
  }

  void require_count(hid_t space, std::size_t count, const std::string& part) const {
    check(H5Sget_simple_extent_npoints(space) == static_cast<hssize_t>(count) ? 0 : -1, part);
  }

  /// The type in which to read text that was stored with this one.
  [[nodiscard]] Id text_type_for(hid_t stored, const std::string& part) const {
    check(H5Tget_class(stored) == H5T_STRING && H5Tis_variable_str(stored) == 0 ? 0 : -1, part);
    return text_type(H5Tget_size(stored), H5Tget_cset(stored));
  }

  [[nodiscard]] Id add_dataset(const std::string& name, hid_t type, const Extents& extents) const {
    const Id creation = timeless(H5P_DATASET_CREATE);
    H5Pset_fill_time(creation, H5D_FILL_TIME_NEVER);
    return own(H5Dcreate2(id_, name.c_str(), type, space_of(extents), H5P_DEFAULT, creation, H5P_DEFAULT), name);
  }

  [[nodiscard]] Id dataset(const std::string& name) const {
    return own(H5Dopen2(id_, name.c_str(), H5P_DEFAULT), name);
  }

  /// Closes the dataset too, since small writes reach the disk only then.
  void write(Id dataset, hid_t type, hid_t memory, hid_t place, const void* values) const {
    check(H5Dwrite(dataset, type, memory, place, H5P_DEFAULT, values), "data");
    check(H5Dclose(dataset.release()), "data");
  }

  /// The space of some rows in memory, and their place in a dataset with these extents.
  [[nodiscard]] std::pair<Id, Id> select(Extents extents, Rows rows) const {
    Id place = space_of(extents);
    extents.at(0) = static_cast<std::uint64_t>(rows.count());
    std::vector<hsize_t> start(extents.size(), 0);
    start[0] = static_cast<hsize_t>(rows.begin);
    const std::vector<hsize_t> count(extents.begin(), extents.end());
    check(H5Sselect_hyperslab(place, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr), "rows");
    return {space_of(extents), std::move(place)};
  }

 private:
  static hid_t create(const Path& path, std::uint64_t user_block) {
    const Id creation = timeless(H5P_FILE_CREATE);
    H5Pset_userblock(creation, user_block);
    return H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, access_list());
  }

  Silence silence_;
  Path name_;
  bool writing_;
  Id id_;
};

Hdf5File::Hdf5File(const Path& path) {
  const Descriptor readable(path, O_RDONLY);  // If it is not, this says why, and HDF5 does not.
  file_ = std::make_unique<Handle>(path);
}

Hdf5File::Hdf5File(const PendingFile& file, std::uint64_t content, std::uint64_t user_block) {
  file.require_space(content + overhead);  // HDF5 does not recover well from a full disk.
  file_ = std::make_unique<Handle>(file, user_block);
}

Hdf5File::~Hdf5File() = default;

void Hdf5File::close() { file_->close(); }

void Hdf5File::add_group(const std::string& name) {
  file_->check(Id(H5Gcreate2(file_->id(), name.c_str(), H5P_DEFAULT, timeless(H5P_GROUP_CREATE), H5P_DEFAULT)), name);
}

bool Hdf5File::has(const std::string& name) const { return H5Lexists(file_->id(), name.c_str(), H5P_DEFAULT) > 0; }

void Hdf5File::set_real(const std::string& object, const std::string& key, double value) {
  file_->set(object, key, H5T_NATIVE_DOUBLE, {}, &value);
}

void Hdf5File::set_integer(const std::string& object, const std::string& key, std::int64_t value) {
  file_->set(object, key, H5T_NATIVE_INT64, {}, &value);
}

void Hdf5File::set_reals(const std::string& object, const std::string& key, const std::vector<double>& values) {
  file_->set(object, key, H5T_NATIVE_DOUBLE, {values.size()}, values.data());
}

void Hdf5File::set_integers(const std::string& object, const std::string& key,
                            const std::vector<std::int64_t>& values) {
  file_->set(object, key, H5T_NATIVE_INT64, {values.size()}, values.data());
}

void Hdf5File::set_word(const std::string& object, const std::string& key, const std::string& value) {
  file_->set(object, key, text_type(value.size(), H5T_CSET_ASCII), {}, value.c_str());
}

double Hdf5File::real(const std::string& object, const std::string& key) const { return reals(object, key, 1)[0]; }

std::int64_t Hdf5File::integer(const std::string& object, const std::string& key) const {
  std::int64_t value = 0;
  file_->get(object, key, H5T_NATIVE_INT64, 1, &value);
  return value;
}

std::vector<double> Hdf5File::reals(const std::string& object, const std::string& key, std::size_t count) const {
  std::vector<double> values(count);
  file_->get(object, key, H5T_NATIVE_DOUBLE, count, values.data());
  return values;
}

std::string Hdf5File::word(const std::string& object, const std::string& key) const {
  const Id type = file_->text_type_for(Id(H5Aget_type(file_->attribute(object, key))), key);
  std::string value(H5Tget_size(type), '\0');
  file_->get(object, key, type, 1, value.data());
  return value.substr(0, value.find('\0'));
}

void Hdf5File::write_text(const std::string& name, const std::string& text) {
  const Id type = text_type(text.size(), H5T_CSET_UTF8);
  file_->write(file_->add_dataset(name, type, {}), type, H5S_ALL, H5S_ALL, text.c_str());
}

void Hdf5File::write_list(const std::string& name, const std::vector<double>& values) {
  Id dataset = file_->add_dataset(name, H5T_NATIVE_DOUBLE, {values.size()});
  if (!values.empty()) file_->write(std::move(dataset), H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, values.data());
}

std::string Hdf5File::read_text(const std::string& name) const {
  const Id dataset = file_->dataset(name);
  const Id type = file_->text_type_for(Id(H5Dget_type(dataset)), name);
  file_->require_count(Id(H5Dget_space(dataset)), 1, name);
  std::string text(H5Tget_size(type), '\0');
  file_->check(H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, text.data()), name);
  return text.substr(0, text.find('\0'));
}

std::vector<double> Hdf5File::read_list(const std::string& name) const {
  const Extents found = extents(name);
  file_->check(found.size() == 1 ? 0 : -1, name);
  std::vector<double> values(found[0]);
  if (values.empty()) return values;
  file_->check(H5Dread(file_->dataset(name), H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), name);
  return values;
}

void Hdf5File::add_array(const std::string& name, Element element, const Extents& extents) {
  file_->check(file_->add_dataset(name, type_of(element), extents), name);
}

Extents Hdf5File::extents(const std::string& name) const {
  const Id space = file_->own(H5Dget_space(file_->dataset(name)), name);
  std::vector<hsize_t> sizes(H5S_MAX_RANK);
  const int rank = H5Sget_simple_extent_dims(space, sizes.data(), nullptr);
  file_->check(rank, name);
  return {sizes.begin(), sizes.begin() + rank};
}

void Hdf5File::require_extents(const std::string& name, const Extents& expected) const {
  file_->check(extents(name) == expected ? 0 : -1, name);
}

void Hdf5File::write_rows(const std::string& name, Element element, Rows rows, const void* values) {
  const auto [memory, place] = file_->select(extents(name), rows);
  file_->write(file_->dataset(name), type_of(element), memory, place, values);
}

void Hdf5File::read_rows(const std::string& name, Element element, Rows rows, void* values) const {
  const auto [memory, place] = file_->select(extents(name), rows);
  file_->check(H5Dread(file_->dataset(name), type_of(element), memory, place, H5P_DEFAULT, values), name);
}

std::string hdf5_version() { return fmt::format("{}.{}.{}", H5_VERS_MAJOR, H5_VERS_MINOR, H5_VERS_RELEASE); }

void skip_hdf5_cleanup_at_exit() { H5dont_atexit(); }

}  // namespace axilb::detail
