/// @file
/// Snapshots, which ParaView opens, and checkpoints, from which a solver goes on. docs/output.md gives the formats.
///
/// A file is written under a temporary name and then renamed, so a failure leaves an older file of that name whole.
/// With a distributed solver all ranks make the call, the first one touches the file, and all throw the same error.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "axilb/solver.hpp"

namespace axilb {

/// A snapshot's fields on the host. The value at row j and column i has the index j·nz + i, and lies at
/// z = origin.z + i·spacing, r = origin.r + j·spacing.
struct Snapshot {
  int nz = 0;
  int nr = 0;
  std::int64_t step = 0;

  std::string units;  ///< of all that follows: "lattice", or "SI" in the files of the app simulate
  double time = 0.0;
  double spacing = 1.0;
  Vector origin;

  std::vector<double> density;  ///< this and the next three are 0 in solids
  std::vector<double> pressure;
  std::vector<double> velocity_z;
  std::vector<double> velocity_r;
  std::vector<unsigned char> solid;  ///< 1 in solids, 0 in the fluid
  std::vector<double> liquid_fraction;
};

/// Writes the solver's present fields as VTKHDF, in lattice units. Throws FileError and DivergenceError.
void write_snapshot(const std::filesystem::path& path, Solver& solver);

/// Reads the whole grid, on this process alone, and needs no Kokkos.
/// Throws FileError if the file is not a snapshot of axilb, or is of a newer format.
Snapshot read_snapshot(const std::filesystem::path& path);

/// A snapshot or a checkpoint as fields that can be measured, in lattice units and on this process alone. Their setup
/// has no shapes and no functions, and they have no feature's fields. Kokkos must be initialised. Throws FileError.
Fields read_fields(const std::filesystem::path& path);

/// Writes the solver's whole state. Throws FileError.
void write_checkpoint(const std::filesystem::path& path, Solver& solver);

/// Puts the solver in the state of a checkpoint, from which it goes on with the same bits. The solver must have the
/// Setup of the one that was written. Its schedule, threads and ranks are free, and another precision only rounds.
///
/// Throws FileError if the file is damaged or of a newer format, and InputError, which names them, if settings differ.
/// Both are found before the solver changes. The functions in a Setup cannot be compared: keep them the same.
/// Returns what it has changed to open a file of an older release, if anything.
std::string read_checkpoint(const std::filesystem::path& path, Solver& solver);

}  // namespace axilb
