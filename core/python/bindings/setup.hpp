/// From the dataclasses of axilb/_setup.py to the structs of the same names.
#pragma once

#include <nanobind/nanobind.h>

#include "axilb/setup.hpp"

namespace axilb::python {

/// Raises a TypeError that names the member which is wrong.
Setup setup_from(nanobind::handle setup);

/// Tabulates a Python function.
EquationOfState equation_from(nanobind::handle pressure, double largest_density);

/// The way back, for the numbers that depend on the time step of TwoFluid.
void store_rates(const Setup& from, nanobind::handle setup);

}  // namespace axilb::python
