/// The small setups of the two-fluid model whose results an independent program has given to five digits.
#pragma once

#include <array>

#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "models/two_fluid/mixture.hpp"
#include "setups.hpp"

namespace axilb::testing {

using namespace detail;

/// At one step: Σrφ(1 + W), the means of z and v_z with that weight, p at the first node, and v_r at a probe.
/// What is NaN has no reference.
struct Values {
  int step;
  double content, centre, speed, pressure, radial;
  std::vector<double> conformation{};  ///< the polymer's s, d, c and o at the probe
};

inline Setup with_light_gas(Grid grid, double tension) {
  Setup setup;
  setup.grid = grid;
  setup.sides = mirrors();
  setup.fluid = TwoFluid{0.001, 0.01, tension};
  setup.viscosity = 0.05;
  return setup;
}

/// The independent program has no rule for edges. A speck that covers no cell hides an edge from ours.
inline Solid speck_on(Vector edge) {
  constexpr int corners = 16;
  Solid speck;
  for (int k = 0; k < corners; ++k)
    speck.polygon.points.push_back(
        {edge.z + 0.05 * std::cos(2 * pi * k / corners), edge.r + 0.05 * std::sin(2 * pi * k / corners)});
  return speck;
}

inline Setup nozzle(const Boundary& inlet) {
  Setup setup = with_light_gas({48, 16}, 0.01);
  setup.gravity = 2e-5;
  setup.sides = {inlet, Outlet{}, FreeSlip{}, Open{}};
  setup.solids = {{box(-1, 8, 12, 99), 60}, speck_on({12, 8})};
  return setup;
}

inline double stored(const Stepper& stepper, const std::string& name, Cell cell) {
  const std::vector<StatePart> parts = stepper.parts();
  const auto part = std::find_if(parts.begin(), parts.end(), [&](const StatePart& one) { return one.name == name; });
  std::vector<double> row(stepper.setup().grid.nz);
  stepper.read(part - parts.begin(), {cell.row, cell.row + 1}, row.data());
  return row[cell.column];
}

/// Starts at rest and at the pressure 0, with the liquid at this depth below its surface.
inline std::unique_ptr<Stepper> started(const Setup& setup, const std::function<double(Vector)>& depth,
                                        Precision precision) {
  auto stepper = make_stepper(setup, {two_fluid::phases_of(setup), {}}, {Schedule::automatic, precision});
  stepper->start(
      [&](int row, InitialRow& fields) {
        const std::vector<unsigned char> solid = SolidMap(setup).cells(row);
        for (int i = 0; i < setup.grid.nz; ++i)
          fields.liquid_fraction[i] = (1 - solid[i]) / (1 + std::exp(-depth({i + 0.5, row + 0.5}) / 0.6));
      },
      0);
  return stepper;
}

/// Σrφ(1 + W), and the sums of z and of v_z with that weight.
inline std::array<double, 3> moments_of_liquid(const Fields& fields) {
  std::array<double, 3> sums{};
  for (int row = 0; row < fields.setup.grid.nr; ++row) {
    for (const Node& node : row_of(fields, row)) {
      const double content = node.position.r * node.liquid_fraction;
      sums = {sums[0] + content, sums[1] + content * node.position.z, sums[2] + content * node.velocity.z};
    }
  }
  return sums;
}

inline void compare(const Setup& setup, const std::function<double(Vector)>& depth, Cell probe,
                    const std::vector<Values>& expected) {
  const Precision precision = GENERATE(Precision::float64, Precision::float32);
  const auto stepper = started(setup, depth, precision);
  for (const Values& wanted : expected) {
    CAPTURE(precision, wanted.step);
    stepper->advance(wanted.step - stepper->step());
    Fields fields;
    fields.setup = setup;
    stepper->observe(fields);
    const std::array<double, 3> sums = moments_of_liquid(fields);
    const double rounding = precision == Precision::float32 ? 2e-7 : 1e-9;
    const auto five_digits = [&](double value) { return Approx(value).epsilon(5e-5).margin(rounding); };
    CHECK(sums[0] == five_digits(wanted.content));
    CHECK(sums[1] / sums[0] == five_digits(wanted.centre));
    CHECK(sums[2] / sums[0] == five_digits(wanted.speed));
    if (!std::isnan(wanted.pressure)) CHECK(row_of(fields, 0)[0].pressure == five_digits(wanted.pressure));
    if (!std::isnan(wanted.radial))
      CHECK(row_of(fields, probe.row)[probe.column].velocity.r == five_digits(wanted.radial));
    for (std::size_t k = 0; k < wanted.conformation.size(); ++k) {
      std::vector<double> row(setup.grid.nz);
      stepper->read(stepper->parts().size() - 4 + k, {probe.row, probe.row + 1}, row.data());
      CHECK(row[probe.column] == Approx(wanted.conformation[k]).epsilon(5e-5).margin(5 * rounding));
    }
  }
}

inline double behind_meniscus(Vector x) { return 10 - x.z; }

inline Setup funnel() {
  Setup setup = with_light_gas({32, 24}, 0.05);
  setup.solids = {{{{{-1, 0}, {4.2, 0}, {14.2, 16}, {14.2, 99}, {-1, 99}}}, 60}, speck_on({14.2, 16})};
  return setup;
}

inline double in_spheroid(Vector x) { return 12 * (1 - std::hypot(x.z / 14, x.r / 11)); }

}  // namespace axilb::testing
