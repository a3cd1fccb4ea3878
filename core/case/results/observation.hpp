/// What a run of a case measures at each sample, in SI units.
#pragma once

#include "features/lattice_case.hpp"

namespace axilb::detail {

/// The case's columns of the history. It also updates the tables `drops` and those of the frames, and warns.
/// Throws DivergenceError if the other fluid has reached an inlet.
Row observe(const LatticeCase& lattice, Solver& solver, Records& records);

/// The case's keys of summary.json.
Summary summarise(const LatticeCase& lattice, Solver& solver, Records& records);

}  // namespace axilb::detail
