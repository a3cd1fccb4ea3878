/// What made a file: the setup, the settings and the build, as text by name.
#pragma once

#include <string>

#include "axilb/solver.hpp"
#include "axilb/units.hpp"
#include "io/hdf5.hpp"
#include "io/json.hpp"

namespace axilb::detail {

struct Provenance {
  Dictionary setup;       ///< from `describe_setup`
  Dictionary settings;    ///< an app's name, flags and case; empty for a user of the library
  Dictionary defaults{};  ///< of both; they are not stored, but stand in for what an older file lacks
  Units units{};          ///< of the run's tables, by which a start from the file finds its scale
};

/// All that the steps depend on, but for the functions in a Setup, and nothing that leaves the bits alone.
Dictionary describe_setup(Setup setup, Precision precision);

/// The description that the setup would have if it left all that it can to the defaults.
Dictionary setup_defaults(const Setup& setup);

/// The reverse of `describe_setup`, without shapes and functions. Throws FileError for what this release does not know.
Setup setup_from(const Dictionary& description);

/// The release of axilb, and what it was compiled with.
Dictionary describe_build();

/// The datasets `setup`, `settings`, `build` and `table_units` in a group, whose name ends in a slash.
void write_provenance(Hdf5File& file, const std::string& group, const Provenance& provenance);
Provenance read_provenance(const Hdf5File& file, const std::string& group);
std::uint64_t stored_bytes(const Provenance& provenance);

/// One line for each entry that a checkpoint has otherwise than now. Numbers may differ by rounding, an entry that
/// the checkpoint lacks has its default, and the precision is free.
std::string differences(Dictionary stored, const Dictionary& now, const Dictionary& defaults);

}  // namespace axilb::detail
