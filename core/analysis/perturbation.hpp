/// The fields of an Azimuthal perturbation, as measurements read them.
#pragma once

#include "analysis/host_fields.hpp"

namespace axilb::detail {

/// Their names among the Fields. Each is the factor of cos Mϑ, but the speed round the axis that of sin Mϑ.
namespace perturbed_field {
constexpr const char* fraction = "azimuthal_liquid_fraction";
constexpr const char* displacement = "azimuthal_displacement";
constexpr const char* pressure = "azimuthal_pressure";
constexpr const char* velocity_z = "azimuthal_velocity_z";
constexpr const char* velocity_r = "azimuthal_velocity_r";
constexpr const char* velocity_round = "azimuthal_velocity_round";
}  // namespace perturbed_field

/// Of the inner fluid, towards ϑ = 0.
struct Sideways {
  double moment = 0.0;
  double momentum = 0.0;

  void add(double weight, const Sideways& other) {
    moment += weight * other.moment, momentum += weight * other.momentum;
  }
};

/// The arrays are null without a perturbation.
struct PerturbedFields {
  const double *fraction = nullptr, *displacement = nullptr, *velocity_r = nullptr, *velocity_round = nullptr;
  bool moves_centres = false;  ///< M is 1

  /// Per volume, as the mean round the axis.
  [[nodiscard]] Sideways sideways_at(const HostFields& host, int row, int column) const;
};

PerturbedFields perturbed_on_host(const Fields& fields);

/// How much a node with this fraction tells of the interface.
inline double nearness_to_interface(double fraction) { return std::max(0.0, fraction * (1 - fraction) - 0.01); }

}  // namespace axilb::detail
