/// Which pulse has pushed each drop out, however many later ones began before it pinched off.
#pragma once

#include "features/nozzle/nozzle.hpp"

namespace axilb::detail {

/// In m³: the liquid that has passed a plane half a radius before the nozzle, whether it is still there or has left.
double fired_volume(const LatticeCase& lattice, const Fields& fields, const Records& records);

/// For each row of the drops, its pulse from 0 on; or −1 for a drop that none has ejected. A drop's parts are its
/// pulse's.
std::vector<int> pulses_of_drops(const LatticeCase& lattice, const Table& drops, const Table& history);

}  // namespace axilb::detail
