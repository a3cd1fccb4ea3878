#include "io/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "axilb/errors.hpp"

namespace axilb::detail {
namespace {

constexpr const char* temporary_extension = ".axilb-tmp";

bool means_no_space(int error) { return error == ENOSPC || error == EDQUOT || error == EFBIG; }

}  // namespace

void throw_file_error(const std::string& action, const Path& path, int error) {
  std::string message = fmt::format("cannot {} {}: {}", action, path.string(), std::generic_category().message(error));
  if (means_no_space(error)) message += ". The disk is full, or a limit on its use is reached: make room";
  throw FileError(message);
}

void require_known_format(const Path& path, std::int64_t version, std::int64_t newest) {
  if (version <= newest) return;
  throw FileError(
      fmt::format("{} is of a newer format, version {}, and this axilb reads up to version {}: use a newer axilb",
                  path.string(), version, newest));
}

Descriptor::Descriptor(const Path& path, int flags, const Path& name) : name_(name.empty() ? path : name) {
  number_ = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
  if (number_ < 0) throw_file_error((flags & O_ACCMODE) == O_RDONLY ? "read" : "write", name_, errno);
}

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
  std::swap(number_, other.number_);
  name_.swap(other.name_);
  return *this;
}

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

std::string Descriptor::read(std::uint64_t offset, std::size_t bytes) const {
  std::string text(bytes, '\0');
  std::size_t done = 0;
  while (done < bytes) {
    const ssize_t count = ::pread(number_, &text[done], bytes - done, static_cast<off_t>(offset + done));
    if (count == 0) break;
    if (count < 0 && errno != EINTR) throw_file_error("read", name_, errno);
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  text.resize(done);
  return text;
}

std::uint64_t Descriptor::size() const {
  struct stat status {};
  if (::fstat(number_, &status) != 0) throw_file_error("read", name_, errno);
  return static_cast<std::uint64_t>(status.st_size);
}

void Descriptor::write(std::uint64_t offset, const std::string& bytes) const {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count = ::pwrite(number_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    if (count < 0 && errno != EINTR) throw_file_error("write", name_, errno);
    if (count > 0) done += static_cast<std::size_t>(count);
  }
}

void Descriptor::sync() const {
  // Some file systems cannot flush a folder, and say so with EINVAL.
  if (::fsync(number_) != 0 && errno != EINVAL) throw_file_error("write", name_, errno);
}

PendingFile::PendingFile(const Path& target)
    : target_(target),
      temporary_(target.parent_path() / (fmt::format(".{}{}", target.filename().string(), temporary_extension))) {
  ::unlink(temporary_.c_str());
  descriptor_ = Descriptor(temporary_, O_RDWR | O_CREAT | O_EXCL, target_);
}

PendingFile::PendingFile(PendingFile&& other) noexcept
    : target_(std::move(other.target_)),
      temporary_(std::exchange(other.temporary_, {})),
      descriptor_(std::move(other.descriptor_)) {}

PendingFile::~PendingFile() {
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

bool PendingFile::is_temporary(const Path& path) { return path.extension() == temporary_extension; }

void PendingFile::require_space([[maybe_unused]] std::uint64_t bytes) const {
#ifdef __linux__
  // Where the file system cannot allocate ahead, the write itself will tell.
  const bool refused = ::fallocate(descriptor_.get(), 0, 0, static_cast<off_t>(bytes)) != 0;
  if (refused && means_no_space(errno)) throw_file_error("write", target_, errno);
  if (::ftruncate(descriptor_.get(), 0) != 0) throw_file_error("write", target_, errno);
#endif
}

void PendingFile::commit() {
  descriptor_.sync();
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) throw_file_error("write", target_, errno);
  temporary_.clear();
  Descriptor(target_.parent_path() / ".", O_RDONLY | O_DIRECTORY).sync();
}

void write_text(const Path& path, const std::string& text) {
  PendingFile file(path);
  file.descriptor().write(0, text);
  file.commit();
}

}  // namespace axilb::detail
