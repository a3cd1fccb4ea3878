/// Where the model of format 1 goes wrong. Its gas is its liquid's vapour, and its liquid is soft.
#pragma once

#include "axilb/analysis.hpp"
#include "case/lattice_case.hpp"

namespace axilb::detail {

/// What can be said before a run.
std::vector<std::string> faults_of_format_1(const LatticeCase& lattice);

/// A sentence if the case names a gas whose density or viscosity is off by more than this factor, or else "".
std::string gas_mismatch(const LatticeCase& lattice, double factor);

/// Warns of what shows in a sample, once its bodies, in SI units, have been followed.
void watch_format_1(const LatticeCase& lattice, Solver& solver, const std::vector<Drop>& bodies, Records& records);

/// Takes the lowest density at the inlet, on the lattice. Throws DivergenceError if the liquid has torn.
void watch_cavitation(const LatticeCase& lattice, double density, double time, Records& records);

/// What to do about a run that diverges.
std::string remedy_in_format_1(const LatticeCase& lattice);

}  // namespace axilb::detail
