/// Setups and comparisons that several tests of the solver share.
#pragma once

#include <cmath>
#include <cstdlib>
#include <random>
#include <vector>

#include "axilb/analysis.hpp"
#include "models/two_fluid/mixture.hpp"
#include "solver/check.hpp"
#include "solver/stepper.hpp"

namespace axilb::testing {

using detail::stepper_of;

/// Whether the tests run under an MPI launcher. Throws unless there are as many ranks as AXILB_TEST_RANKS asks for.
inline bool has_ranks() {
  const char* const asked = std::getenv("AXILB_TEST_RANKS");
  const int ranks = detail::Communicator::world().size();
  if (asked != nullptr && std::to_string(ranks) != asked)
    throw std::runtime_error("the ranks have not found each other");
  return ranks > 1;
}

inline const Execution in_double{Schedule::automatic, Precision::float64};

inline Sides mirrors() { return {FreeSlip{}, FreeSlip{}, FreeSlip{}, FreeSlip{}}; }

inline Polygon box(double z0, double r0, double z1, double r1) { return {{{z0, r0}, {z1, r0}, {z1, r1}, {z0, r1}}}; }

inline Setup drop(const Fluid& fluid, int nz, int nr, const Liquid& body) {
  Setup setup;
  setup.grid = {nz, nr};
  setup.fluid = fluid;
  setup.liquid = {body};
  return setup;
}

/// Flow that gravity drives through a pipe, at a centre speed of `speed`.
inline Setup pipe(int radius, double speed) {
  Setup setup;
  setup.grid = {4, radius};
  setup.fluid = ShanChen{0.0};
  setup.sides.r_max = NoSlip{};
  setup.gravity = 4 * setup.viscosity * speed / (radius * radius);
  return setup;
}

/// Each part of the state on the whole grid, and then the state of the boundaries.
inline std::vector<double> state_of(Solver& solver) {
  const detail::Stepper& stepper = detail::stepper_of(solver);
  std::vector<double> state;
  for (std::size_t part = 0; part < stepper.parts().size(); ++part) {
    std::vector<double> mine(stepper.parts()[part].components * solver.setup().grid.nz * stepper.rows().count());
    stepper.read(part, stepper.rows(), mine.data());
    for (const double value : stepper.ranks().gather(mine)) state.push_back(value);
  }
  const detail::BoundaryState boundaries = stepper.boundary_state();
  for (const auto& entry : boundaries.memories) state.push_back(entry.second);
  state.insert(state.end(), boundaries.link_masses.begin(), boundaries.link_masses.end());
  for (const auto& [name, list] : boundaries.lists) state.insert(state.end(), list.begin(), list.end());
  return state;
}

/// The relative change of the mass in so many steps, net of what crossed the sides.
inline double mass_drift(Solver& solver, int steps) {
  const double before = mass(solver.fields());
  solver.advance(steps);
  const MassExchange crossed = solver.mass_exchange();
  return std::abs((mass(solver.fields()) - crossed.inlet - crossed.other) / before - 1);
}

/// Draws valid setups from all that the solver offers.
class RandomSetups {
 public:
  explicit RandomSetups(unsigned seed) : engine_(seed) {}

  int integer(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  double number(double low, double high) { return low + (high - low) * integer(0, 9999) / 9999.0; }

  Setup any() {
    const int kind = integer(0, 8);
    if (kind > 5) return two_fluids();
    return valid([&] { return kind == 0 ? single_phase() : kind == 1 ? paper() : two_phases(kind > 3); });
  }

  Setup two_fluids() {
    return valid([&] {
      const bool open = integer(0, 2) > 0;
      Setup setup = two_phases(open);
      const double ratio = std::pow(10, number(-3, 2));
      setup.fluid =
          TwoFluid{ratio, ratio * number(0.5, 2), number(0.005, 0.05), integer(0, 3) == 0 ? Phase::liquid : Phase::gas};
      if (open && integer(0, 2) == 0)
        setup.sides.z_min = PressureInlet{number(8, 12), [](double step) { return 1e-5 * std::sin(step / 20); }, 70.0};
      if (open && integer(0, 3) == 0) setup.sides.z_min = Open{};
      if (open && setup.grid.inner_radius > 0 && integer(0, 1) == 0) setup.sides.r_min = Open{};
      return setup;
    });
  }

  /// Two fluids with some of: thinning, a polymer, two angles, the dynamic angle, a cushion and a chamber.
  Setup inks() {
    Setup setup = two_fluids();
    const auto some = [&] { return integer(0, 1) == 0; };
    TwoFluid fluid{number(0.001, 0.1), 0.01, number(0.005, 0.05)};
    if (some()) fluid.thinning = some() ? Thinning(CarreauYasuda{0.01, 500, 0.4}) : PowerLaw{0.002, 0.6};
    if (some()) fluid.polymer = {number(0.05, 0.5), number(30, 300), some() ? 0.0 : 20.0};
    if (some()) fluid.slip_length = 1e-3;
    setup.fluid = fluid;
    for (Solid& solid : setup.solids) solid.hysteresis = some() ? 30 : 0;
    for (Boundary* side : {&setup.sides.z_min, &setup.sides.z_max, &setup.sides.r_min, &setup.sides.r_max}) {
      if (auto* wall = std::get_if<NoSlip>(side)) *wall = some() ? NoSlip{180} : NoSlip{100, 40};
    }
    if (std::holds_alternative<Inlet>(setup.sides.z_min) && some()) {
      const Chamber chamber{1e4, 0.1, 1e-3, [](double step) { return 10 * std::sin(step / 20); }};
      setup.sides.z_min = PressureInlet{10, [](double) { return -1e-5; }, 80, 30, chamber};
    }
    return setup;
  }

  /// Bubbles or drops with some of: a compressible gas, a second body, an ambient pressure, an inlet of gas and a
  /// window.
  Setup with_gas() {
    return valid([&] {
      const auto some = [&] { return integer(0, 1) == 0; };
      Setup setup = frame(true);
      const bool has_bubbles = some();
      TwoFluid fluid{has_bubbles ? 500 : 0.002, has_bubbles ? 50 : 0.02, 0.03,
                     has_bubbles ? Phase::liquid : Phase::gas};
      fluid.gas_pressure = some() ? 0.0 : number(0.001, 0.1);
      setup.fluid = fluid;
      setup.grid.nz += 50;
      const double z = setup.grid.nz / 2.0;
      const Vector velocity{some() ? 0.15 : -0.15, 0};
      setup.liquid = {{Sphere{z, number(18, 26)}, velocity}};
      if (some()) setup.liquid.emplace_back(Sphere{z + 3, 9}, velocity).phase = fluid.fill;
      const int kind = integer(0, 3);
      if (kind == 0 || detail::is_a<Periodic>(&setup.sides.r_min)) {
        setup.liquid.emplace_back(Sphere{2, 8});
        return setup;
      }
      setup.sides.z_min = setup.sides.z_max = setup.sides.r_max = Open{};
      if (some()) setup.ambient_pressure = [](double step) { return 1e-3 * std::sin(step / 30); };
      setup.follow = kind > 1;
      if (setup.follow) return setup;
      const auto drive = [](double step) { return 1e-3 * (1 + std::sin(step / 20)); };
      setup.sides.z_min = some() ? Boundary(Inlet{10, drive, 2, 90, 0, 0, Phase::gas})
                                 : PressureInlet{10, drive, 90, 0, {}, 0, Phase::gas};
      if (has_bubbles) setup.liquid.emplace_back(Sphere{0, 11});
      return setup;
    });
  }

  /// A thin thread that hangs on a drop, with some of: a polymer, thinning, a solid, open ends and a following step.
  Setup thin_thread() {
    return valid([&] {
      const auto some = [&] { return integer(0, 1) == 0; };
      Setup setup = frame(true);
      setup.grid = {integer(40, 120), integer(22, 40)};
      setup.geometry = Geometry::axisymmetric;
      setup.sides.r_min = FreeSlip{};
      setup.sides.r_max = some() ? Boundary(Open{}) : FreeSlip{};
      if (integer(0, 3) == 0) setup.sides.z_min = setup.sides.z_max = Open{};
      TwoFluid fluid{0.001, 0.01, number(0.005, 0.03)};
      if (some()) fluid.polymer = {0.2, 100, some() ? 0.0 : 50.0};
      if (integer(0, 3) == 0) fluid.thinning = CarreauYasuda{0.05, 200, 0.5};
      setup.fluid = fluid;
      const Vector velocity{number(-0.05, 0.05), 0};
      setup.liquid = {{Cylinder{number(0.7, 2.5), 0.3, 1.0 * setup.grid.nz}, velocity},
                      {Sphere{number(0, 30), 10}, velocity}};
      if (integer(0, 3) == 0) setup.solids = {{box(34, some() ? -1 : 5, 38, 12), 90}};
      if (integer(0, 3) == 0) setup.pace = {2, 1.0, [](double time) { return time < 8 ? 2.0 : 0.0; }};
      return setup;
    });
  }

  /// Any setup of two fluids, with some of: a surfactant, heat, dyes and swirl.
  Setup carrying() {
    return valid([&] {
      const auto some = [&] { return integer(0, 1) == 0; };
      const int kind = integer(0, 5);
      Setup setup = kind == 0 ? thin_thread() : kind == 1 ? with_gas() : kind == 2 ? inks() : two_fluids();
      const double tension = std::get<TwoFluid>(setup.fluid).surface_tension;
      const auto given = [&](const char* name, double size, bool is_on_walls) {
        Given values{setup.follow ? 0 : size / 4, size / 2};
        setup.liquid[0].values[name] = size;
        if (is_on_walls && !setup.solids.empty()) setup.solids[0].values[name] = -size;
        if (is_on_walls && std::holds_alternative<NoSlip>(setup.sides.r_max)) values.walls["r_max"] = size;
        return values;
      };
      if (some()) setup.surfactant = {0.3 * tension, 0.4, 0, 0.01, some() ? 0 : 0.6 * tension, 300};
      if (some())
        setup.heat = {0.05, 0.1, 0.2, some() ? 0 : -0.2 * tension, some() ? 0 : -0.5, 0, given("temperature", 1, true)};
      const detail::two_fluid::Mixture fluids(setup);
      const bool may_turn =
          fluids.heavy_viscosity < 0.15 && fluids.light_viscosity < 0.15 * std::max(0.02, fluids.light_density);
      if (may_turn && some()) setup.swirl = Swirl{given("spin", 1e-3, true)};
      for (int count = integer(setup.heat || setup.surfactant ? 0 : 1, 2); count > 0; --count) {
        const char* name = count == 1 ? "red" : "blue";
        setup.dyes.push_back({name, given(name, 1, false), some() ? 0 : 0.02, some() ? Phase::liquid : Phase::gas});
      }
      return setup;
    });
  }

  /// Any setup of two fluids that takes a perturbation round the axis, with one.
  Setup perturbed() {
    return valid([&] {
      const int kind = integer(0, 3);
      Setup setup = kind == 0 ? thin_thread() : kind == 1 ? with_gas() : two_fluids();
      setup.azimuthal = Azimuthal{integer(1, 3)};
      setup.azimuthal->displacement = [](Vector x) { return 0.1 * x.r / (x.r + 5); };
      if (!setup.solids.empty()) setup.azimuthal->contact_angle = 3;
      if (integer(0, 2) == 0) setup.pace = {1, 1, [](double time) { return time < 8 ? 1 : 2; }};
      return setup;
    });
  }

  /// A real equation of state, or the same from a table.
  Setup real_fluid() {
    Setup setup = valid([&] { return two_phases(integer(0, 1) == 0); });
    const Fluid laws[] = {CarnahanStarling{0.7}, PengRobinson{0.8}, VanDerWaals{0.6}};
    setup.fluid = laws[integer(0, 2)];
    static const EquationOfState table([](double x) { return x * (0.2 / (1 - x) - x); }, 1);
    if (integer(0, 1) == 0) setup.fluid = table;
    return setup;
  }

  Setup closed_with_solids() {
    return valid([&] {
      Setup setup = two_phases(false);
      setup.solids.push_back(solid(setup.grid));
      return setup;
    });
  }

 private:
  template <class Draw>
  Setup valid(const Draw& draw) {
    for (;;) {
      Setup setup = draw();
      try {
        detail::check(setup, {});
        return setup;
      } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the solids left a narrow gap, so draw again.
      }
    }
  }

  Boundary wall(bool wetting) {
    return integer(0, 1) == 0 ? Boundary(FreeSlip{}) : NoSlip{wetting ? number(60, 120) : 90.0};
  }

  Setup frame(bool wetting) {
    Setup setup;
    setup.grid = {integer(24, 90), integer(33, 80)};
    setup.viscosity = number(0.12, 0.3);
    setup.gravity = integer(0, 1) * number(-1e-5, 1e-5);
    if (integer(0, 1) == 0) setup.sides.z_min = wall(wetting), setup.sides.z_max = wall(wetting);
    setup.sides.r_max = wall(wetting);
    const int geometry = integer(0, 5);
    if (geometry < 2) setup.geometry = Geometry::planar;
    if (geometry == 0) setup.sides.r_min = setup.sides.r_max = Periodic{};
    if (geometry == 1 || geometry == 2) setup.grid.inner_radius = integer(1, 4), setup.sides.r_min = wall(wetting);
    return setup;
  }

  Solid solid(const Grid& grid) {
    const Vector centre{number(0, grid.nz), number(0, grid.nr)};
    Solid result{{}, number(50, 130)};
    const int corners = integer(3, 6);
    const double turn = number(0, 1);
    for (int k = 0; k < corners; ++k) {
      const double angle = 2 * detail::pi * (k + turn) / corners;
      const double size = number(5, 12);
      result.polygon.points.push_back({centre.z + size * std::cos(angle), centre.r + size * std::sin(angle)});
    }
    return result;
  }

  Liquid body(const Grid& grid) {
    return {Spheroid{number(0, grid.nz), number(9, 14), number(12, 28)}, {number(-0.02, 0.02), 0}};
  }

  Setup two_phases(bool open) {
    Setup setup = frame(true);
    setup.fluid = integer(0, 1) == 0 ? Fluid(CarnahanStarling{}) : ShanChen{number(-5.5, -5)};
    setup.liquid = {body(setup.grid)};
    for (int count = integer(0, 2); count > 0; --count) setup.solids.push_back(solid(setup.grid));
    if (!open) return setup;
    setup.sides.z_min = Inlet{number(8, 12), [](double step) { return 0.01 * std::sin(step / 20); }, 6.0, 100.0};
    setup.sides.z_max = integer(0, 2) == 0 ? Boundary(Open{}) : Outlet{};
    if (!std::holds_alternative<Periodic>(setup.sides.r_max)) setup.sides.r_max = Open{};
    setup.liquid.emplace_back(Sphere{0, 16});
    setup.viscosity = number(0.05, 0.15);
    setup.settling_steps = integer(0, 11);
    return setup;
  }

  Setup paper() {
    Setup setup = frame(false);
    setup.scheme = integer(0, 1) == 0 ? Scheme::published : Scheme::corrected;
    setup.fluid = ShanChen{-5.0, integer(0, 1) == 0 ? Forcing::guo : Forcing::shan_chen};
    setup.viscosity = 1.0 / 6.0;
    setup.liquid = {body(setup.grid)};
    return setup;
  }

  Setup single_phase() {
    Setup setup = frame(false);
    setup.fluid = ShanChen{0.0};
    const Velocity inflow{[](Vector x) {
                            return Vector{0.01 * std::cos(x.r / 30), 0.001 * std::sin(x.z / 9)};
                          },
                          integer(0, 1) == 0};
    setup.sides.z_min = inflow;
    setup.sides.z_max = Pressure{1.001, integer(0, 1) == 0};
    if (!std::holds_alternative<Periodic>(setup.sides.r_max) && integer(0, 1) == 0) setup.sides.r_max = Pressure{};
    if (integer(0, 1) == 0) {
      setup.solids.push_back(solid(setup.grid));
    } else {
      setup.scheme = Scheme::published;
    }
    return setup;
  }

  std::mt19937 engine_;
};

}  // namespace axilb::testing
