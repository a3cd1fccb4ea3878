/// Checkpoints with the state of a run. axilb/io.hpp has the public calls, which keep only the solver's.
#pragma once

#include <map>
#include <string>

#include "axilb/table.hpp"
#include "io/files.hpp"
#include "io/provenance.hpp"
#include "solver/stepper.hpp"

namespace axilb::detail {

/// What a run remembers beside its solver.
struct RunState {
  std::map<std::string, Table> tables;
  Dictionary warnings;
  double initial_mass = 0.0;
  double seconds = 0.0;  ///< spent in the time loop
};

/// Collective. Throws FileError.
void save_checkpoint(const Path& path, const Stepper& stepper, const Provenance& provenance, const RunState& state);

/// A checkpoint whose bytes are not those that were written.
struct DamagedFile : FileError {
  using FileError::FileError;
};

/// On this process alone: reads the whole file, to be sure of it, and returns what made it.
/// Throws DamagedFile, and FileError if it cannot be read or is of a newer format.
Provenance verify_checkpoint(const Path& path);

/// Throws FileError if a checkpoint that seems damaged still says that it is of a newer format. It is for programs:
/// HDF5 survives a damaged header, but complains in its clean-up at exit.
void refuse_if_newer(const Path& path);

/// On this process alone. Throws FileError.
RunState read_state(const Hdf5File& file);

/// Collective, for a checkpoint that is verified and has the stepper's setup. Throws FileError.
RunState load_checkpoint(const Path& path, Stepper& stepper);

}  // namespace axilb::detail
