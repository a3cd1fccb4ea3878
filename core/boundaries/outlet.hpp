/// Drops and jets leave through a wall that moves with the fluid in front of it.
/// The two-fluid model needs no such wall, and takes the side as open.
#pragma once

#include "boundaries/open.hpp"
#include "parallel/launch.hpp"

namespace axilb::detail {

/// One filtered velocity serves the whole face: one for each row, or an unfiltered one, is unstable.
/// It runs as a single work item, which fixes the order of the sums and keeps the result on the device.
struct OutletFilter {
  Observed face;
  View<double*> cell_volume;
  double* velocity;

  KOKKOS_FUNCTION void operator()(int /*item*/) const {
    double mass = 0.0;
    double momentum = 0.0;
    for (std::size_t row = 0; row < cell_volume.size(); ++row) {
      for (std::size_t column = 0; column < face.density.extent(1); ++column) {
        mass += cell_volume(row) * face.density(row, column);
        momentum += cell_volume(row) * face.density(row, column) * face.velocity_z(row, column);
      }
    }
    constexpr double gain = 0.15;  // Twice as much excites a checkerboard.
    if (mass > 0) *velocity += gain * (momentum / mass - *velocity);
  }
};

template <>
struct Rules<Outlet> : DefaultRules<Outlet> {
  static constexpr const char* name = "outlet";
  static constexpr const char* type = "Outlet";
  static constexpr const char* case_word = "outlet";
  static constexpr unsigned nature = nature::two_phases | nature::vents | nature::drains;
  static constexpr std::optional<Place> only_at = Place::z_max;
  static constexpr Sponge sponge{20, 1.0 / 6.0};  // It damps what the outlet stirs up.

  static void check(const Outlet& /*side*/, const Setup& setup, Place /*place*/) {
    require(setup.grid.nz >= 4, "an Outlet needs nz = 4 or more");
  }

  static Opening opening(const Outlet& /*side*/, const Setup& /*setup*/, const Phases& /*phases*/) {
    return [](double /*radius*/, Vector /*ghost*/) { return OpenLink{}; };
  }

  static std::optional<Feedback> feedback(const Setup& setup) {
    std::vector<double> volumes(setup.grid.nr);
    for (int row = 0; row < setup.grid.nr; ++row) volumes[row] = cell_volume(setup, row_radius(setup.grid, row));
    const auto update = [weights = to_device("axilb::outlet::cell_volume", volumes)](const Observed& face,
                                                                                     double* memory) {
      launch("axilb::stage::outlet", Kokkos::RangePolicy<Device>(0, 1), OutletFilter{face, weights, memory});
    };
    return Feedback{"outlet_velocity", 8, {setup.grid.nz - 2, setup.grid.nz}, update};
  }

  template <class Link>
  static KOKKOS_FUNCTION auto incoming(const Link& link) {
    using Real = decltype(link.sent);
    const Real density = link.density_after(moments_of(link.leaving(link.path.home)), link.path.home);
    return link.sent - Real(6 * link.weight * density * at_least(0.0, link.memory));
  }

  template <class Link>
  static KOKKOS_FORCEINLINE_FUNCTION auto exchange(const Link& link) {
    return Rules<Open>::exchange(link);
  }
};

}  // namespace axilb::detail
