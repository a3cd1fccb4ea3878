/// What made a file: the setup, the settings and the build, as text by name.
#pragma once

#include <string>

#include "axilb/solver.hpp"
#include "io/hdf5.hpp"
#include "io/json.hpp"

namespace axilb::detail {

struct Provenance {
  Dictionary setup;     ///< from `describe_setup`
  Dictionary settings;  ///< an app's name, flags and case; empty for a user of the library
};

/// All that the steps depend on, but for the functions in a Setup, and nothing that leaves the bits alone.
Dictionary describe_setup(const Setup& setup, Precision precision);

/// The release of axilb, and what it was compiled with.
Dictionary describe_build();

/// The datasets `setup`, `settings` and `build` in a group, whose name ends in a slash.
void write_provenance(Hdf5File& file, const std::string& group, const Provenance& provenance);
Provenance read_provenance(const Hdf5File& file, const std::string& group);
std::uint64_t stored_bytes(const Provenance& provenance);

/// One line for each entry that a checkpoint has otherwise than now. Numbers may differ by rounding.
std::string differences(const Dictionary& stored, const Dictionary& now);

}  // namespace axilb::detail
