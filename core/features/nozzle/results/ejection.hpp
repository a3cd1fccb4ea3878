/// What a run measures of a nozzle, in SI units.
#pragma once

#include "axilb/analysis.hpp"
#include "features/nozzle/nozzle.hpp"

namespace axilb::detail {

/// Whether a drop has come from the nozzle. A ring that stays on the plate has not, nor has one that goes back in.
bool is_ejected(const Nozzle& nozzle, const Table& drops, std::size_t row);

/// The nozzle's columns of the history. Throws DivergenceError if gas has reached the inlet.
Row observe_nozzle(const LatticeCase& lattice, const Fields& fields, Records& records);

/// The nozzle's own liquid, and with it the results of the pulses. The bodies are in SI units.
Row observe_meniscus(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies,
                     Records& records);

/// The waveform as it was read, how well the exit followed it, and the first drop that it ejected.
Summary summarise_nozzle(const LatticeCase& lattice, Records& records);

}  // namespace axilb::detail
