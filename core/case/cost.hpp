/// What a case will cost, to within a factor of about 2.
#pragma once

#include <string>

#include "features/lattice_case.hpp"

namespace axilb::detail {

double expected_steps(const LatticeCase& lattice);

/// With the threads and the ranks that this process has, or with its GPU.
double expected_seconds(const LatticeCase& lattice, const Execution& execution);

double seconds_on_one_core(const LatticeCase& lattice);

/// In seconds, minutes or hours.
std::string spoken_duration(double seconds);

}  // namespace axilb::detail
