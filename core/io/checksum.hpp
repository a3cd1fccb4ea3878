/// A seal at the start of a file: its length and CRC-32, so that any flipped byte shows, in the seal itself too.
#pragma once

#include <cstdint>
#include <string>

#include "io/files.hpp"

namespace axilb::detail {

/// The bytes that a file must leave free for its seal. It is the smallest user block that HDF5 allows.
constexpr std::uint64_t seal_bytes = 512;

/// The CRC-32 of a text, as eight hexadecimal digits.
std::string checksum_of(const std::string& text);

void seal(const Descriptor& file);

/// What is wrong with a sealed file, or "" if it is whole.
std::string find_damage(const Descriptor& file);

}  // namespace axilb::detail
