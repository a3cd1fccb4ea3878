/// @file
/// Shan-Chen fluids with a real equation of state, whose two densities are those of Maxwell's construction.
/// Their liquid has the density 1, and their interface is about 4 cells wide. axilb/fluid.hpp gives their units and
/// errors, and docs/limits.md their limits.
#pragma once

#include <functional>
#include <memory>

namespace axilb {

class EquationOfState;

namespace detail {
struct Isotherm;
std::shared_ptr<const Isotherm> isotherm_of(const EquationOfState& fluid);
}  // namespace detail

/// The hard spheres of Carnahan and Starling, with attraction. The temperature is over the critical one.
struct CarnahanStarling {
  double temperature = 0.7;

  bool operator==(const CarnahanStarling& other) const { return temperature == other.temperature; }
};

/// The fluid of Peng and Robinson. The temperature is over the critical one.
struct PengRobinson {
  double temperature = 0.7;
  double acentric_factor = 0.344;  ///< that of water

  bool operator==(const PengRobinson& other) const {
    return temperature == other.temperature && acentric_factor == other.acentric_factor;
  }
};

/// The fluid of van der Waals. The temperature is over the critical one.
struct VanDerWaals {
  double temperature = 0.7;

  bool operator==(const VanDerWaals& other) const { return temperature == other.temperature; }
};

/// Your own pressure as a function of the density, at one temperature and in any units.
class EquationOfState {
 public:
  /// The function must be finite from 0 to just below `largest_density`. It is tabulated here, and not called later.
  /// Throws InputError unless it has one liquid and one vapour, with a density ratio that the lattice can hold.
  EquationOfState(const std::function<double(double density)>& pressure, double largest_density);

  /// One without a function, as the setup of a snapshot has it. It cannot be run.
  EquationOfState() = default;

  /// What the lattice's density 1 is in the function's units.
  [[nodiscard]] double density_unit() const;
  /// What the lattice's pressure 1 is in the function's units.
  [[nodiscard]] double pressure_unit() const;

  bool operator==(const EquationOfState& other) const { return isotherm_ == other.isotherm_; }

 private:
  friend std::shared_ptr<const detail::Isotherm> detail::isotherm_of(const EquationOfState& fluid);

  std::shared_ptr<const detail::Isotherm> isotherm_;
};

}  // namespace axilb
