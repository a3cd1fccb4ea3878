/// The tables from which a run's pictures are drawn.
#pragma once

#include "analysis/stretches.hpp"
#include "features/lattice_case.hpp"

namespace axilb::detail {

/// Whether the sample at this time, in beats, is one of the frames. They fall on round times if the samples do.
bool is_frame(const LatticeCase& lattice, double time);

/// Adds the fields to the tables `frames` and `outlines`, unless they have this time already.
void add_frame(const LatticeCase& lattice, const Fields& fields, Records& records);

/// Makes the table `solids`.
void add_solids(const LatticeCase& lattice, const Fields& fields, Records& records);

}  // namespace axilb::detail
