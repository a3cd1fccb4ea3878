/// Liquid enters at a given speed through a hole in a wall.
#pragma once

#include <cmath>

#include "boundaries/rules.hpp"

namespace axilb::detail {

template <class AnyInlet>
void check_inlet_sizes(const AnyInlet& side, const Setup& setup) {
  const Grid& grid = setup.grid;
  const Range room = Range::between(grid.inner_radius + 2, grid.inner_radius + grid.nr);
  require(room.contains(side.radius), "the inlet's radius is {} cells, but must be {}", side.radius, room.text());
  const Range lengths = Range::between(0, grid.nz);
  require(lengths.contains(side.bore_length), "the inlet's bore_length is {} cells, but must be {}", side.bore_length,
          lengths.text());
  require(side.bore_length == 0 || (std::holds_alternative<TwoFluid>(setup.fluid) &&
                                    setup.geometry == Geometry::axisymmetric && grid.inner_radius == 0),
          "the inlet's bore_length needs the fluid two-fluid and a grid that starts at the axis; leave it at 0");
  require(side.phase == Phase::liquid || std::holds_alternative<TwoFluid>(setup.fluid),
          "an inlet of gas needs the fluid two-fluid");
}

inline Parameter phase_parameter(Phase& phase) {
  Parameter parameter{"phase", "the inlet's phase"};
  parameter.words = {"liquid", "gas"};
  parameter.chosen = [&phase] { return std::size_t{phase == Phase::gas ? 1U : 0U}; };
  parameter.choose = [&phase](std::size_t index) { phase = index == 1 ? Phase::gas : Phase::liquid; };
  return optional(parameter);
}

/// The steps over which the flow into a bore is averaged.
constexpr int inflow_window = 16;

template <>
struct Rules<Inlet> : DefaultRules<Inlet> {
  static constexpr const char* name = "inlet";
  static constexpr const char* type = "Inlet";
  static constexpr const char* case_word = "inlet";
  static constexpr unsigned nature = nature::two_phases | nature::wetted | nature::feeds;
  static constexpr std::optional<Place> only_at = Place::z_min;

  static Parameters parameters(Inlet& side) {
    Parameters all = with_angles(side, {{"radius", "the inlet's radius", &side.radius},
                                        {"exponent", "the inlet's exponent", &side.exponent, Range::above(0)}});
    all.push_back(phase_parameter(side.phase));
    return all;
  }

  static void check(const Inlet& side, const Setup& setup, Place /*place*/) {
    check_inlet_sizes(side, setup);
    require(bool(side.mean_velocity), "the inlet has no mean_velocity; give it a function of the step");
  }

  /// The links' velocities are multiples of the mean one, and together carry exactly its flow.
  static Opening opening(const Inlet& side, const Setup& setup, const Phases& phases) {
    const auto shape = [&side](double r) {
      return r < side.radius ? 1.0 - std::pow(r / side.radius, side.exponent) : 0.0;
    };
    double flow = 0.0;
    for (int row = 0; row < setup.grid.nr; ++row) {
      for (const int across : {-1, 0, 1}) {
        const double r = row_radius(setup.grid, row) - 0.5 * across;
        flow += 6 * weight(direction_of(1, across)) * cell_volume(setup, r) * shape(r);
      }
    }
    const double inner = setup.grid.inner_radius;
    const double scale = cell_volume(setup, (inner + side.radius) / 2) * (side.radius - inner) / flow;
    return [=, &side](double r, Vector /*ghost*/) {
      return r < side.radius ? std::optional(OpenLink{phases.liquid_density, {scale * shape(r), 0.0}}) : std::nullopt;
    };
  }

  static Outside outside(const Inlet& side, const Phases& /*phases*/, double radius) {
    constexpr double clinging = 30.0;  // Liquid that wets the inlet cavitates later.
    return {Outside::Kind::wetting, radius < side.radius ? clinging : side.contact_angle};
  }

  static double drive(const Inlet& side, const Step& step) {
    const int count = side.bore_length > 0 ? inflow_window : 1;
    double sum = 0.0;
    for (int k = 0; k < count; ++k) sum += side.mean_velocity(step.time + step.duration * (k - (count - 1) / 2.0));
    return step.duration * sum / count;
  }

  static bool holds_liquid(const Inlet& side, double radius) { return radius < side.radius; }

  /// A moving wall. With the local density, it would lose its suction.
  template <class Link>
  static KOKKOS_FUNCTION auto incoming(const Link& link) {
    using Real = decltype(link.sent);
    return link.sent + Real(6 * link.weight * link.values.density * link.values.velocity.z * link.drive);
  }

  template <class Link>
  static KOKKOS_FORCEINLINE_FUNCTION auto exchange(const Link& link) {
    return link.pumping(6 * link.weight * link.values.velocity.z * link.drive);
  }
};

}  // namespace axilb::detail
