#include "io/checksum.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <cstdlib>
#include <string_view>

namespace axilb::detail {
namespace {

constexpr std::string_view seal_start = "axilb checkpoint\nbytes ";

uLong add_to_checksum(uLong checksum, const std::string& bytes) {
  return crc32_z(checksum, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

std::string hexadecimal(uLong checksum) { return fmt::format("{:08x}", checksum); }

/// The seal that the rest of the file calls for.
std::string seal_for(const Descriptor& file) {
  constexpr std::size_t block = std::size_t{1} << 18;
  const std::uint64_t size = file.size();
  uLong checksum = 0;
  for (std::uint64_t offset = seal_bytes; offset < size; offset += block) {
    checksum = add_to_checksum(checksum, file.read(offset, block));
  }
  std::string text = fmt::format("{}{}\ncrc32 {}\n", seal_start, size, hexadecimal(checksum));
  text.resize(seal_bytes, '\0');
  return text;
}

}  // namespace

std::string checksum_of(const std::string& text) { return hexadecimal(add_to_checksum(0, text)); }

void seal(const Descriptor& file) { file.write(0, seal_for(file)); }

std::string find_damage(const Descriptor& file) {
  const std::string found = file.read(0, seal_bytes);
  const std::string size = std::to_string(file.size());
  if (found.size() < seal_bytes) return fmt::format("it is truncated to {} bytes", size);
  if (found.rfind(seal_start, 0) != 0) return "it does not begin as a checkpoint of axilb does";
  const std::uint64_t promised = std::strtoull(&found[seal_start.size()], nullptr, 10);
  if (file.size() < promised) return fmt::format("it is truncated to {} of {} bytes", size, promised);
  return found == seal_for(file) ? "" : "its checksum does not match";
}

}  // namespace axilb::detail
