/// A fluid's Pseudopotential for the device, with whatever memory it refers to.
#pragma once

#include "models/fluids.hpp"
#include "parallel/views.hpp"

namespace axilb::detail {

template <class Kind, class Number>
struct DevicePotential {
  explicit DevicePotential(const Fluid& fluid) : potential(std::get<Kind>(fluid)) {}

  Pseudopotential<Kind, Number> potential;
};

template <class Number>
struct DevicePotential<Isotherm, Number> {
  explicit DevicePotential(const Fluid& fluid) : DevicePotential(*isotherm_in(fluid)) {}
  explicit DevicePotential(const Isotherm& isotherm)
      : table(to_device("axilb::lattice::isotherm", std::vector<Number>(isotherm.table.begin(), isotherm.table.end()))),
        potential(isotherm, isotherm.table.empty() ? nullptr : table.data()) {}

  View<Number*> table;
  Pseudopotential<Isotherm, Number> potential;
};

}  // namespace axilb::detail
