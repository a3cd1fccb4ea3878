/// Real equations of state, built in and the user's own.
#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "models/fluids.hpp"
#include "parallel/views.hpp"
#include "scratch.hpp"
#include "setups.hpp"
#include "temporary_file.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;
using Catch::Matchers::ContainsSubstring;

namespace {

/// Carnahan and Starling's law as it is usually written, with a = 1 and b = 4.
EquationOfState hard_spheres(double temperature) {
  const auto law = [=](double x) {
    return 0.0943287 * temperature * x * (1 + x + x * x - x * x * x) / std::pow(1 - x, 3) - x * x;
  };
  return {law, 1};
}

Phases phases_of(const Fluid& fluid) { return phases(drop(fluid, 1, 1, Sphere{})); }

/// The vapour's density over Maxwell's, between bands of liquid that cross a periodic square at 45°.
double vapour_beside_diagonal(double temperature, double viscosity, int side, int steps) {
  const double unit = side / 20.0;
  const auto band = [&](double z) {
    return Polygon{{{(z + 2) * unit, -2 * unit},
                    {(z + 8) * unit, -2 * unit},
                    {(z - 16) * unit, 22 * unit},
                    {(z - 22) * unit, 22 * unit}}};
  };
  Setup setup = drop(CarnahanStarling{temperature}, side, side, band(5));
  setup.liquid.emplace_back(band(25));
  setup.geometry = Geometry::planar;
  setup.sides = {Periodic{}, Periodic{}, Periodic{}, Periodic{}};
  setup.viscosity = viscosity;
  Solver solver(setup);
  solver.advance(steps);
  return column_of(solver.fields(), side * 9 / 10).front().density / solver.phases().vapour_density;
}

}  // namespace

TEST_CASE("a real fluid has Maxwell's densities, and the reference constants") {
  const auto [fluid, critical, liquid, vapour, stress, tension] =
      GENERATE(table<Fluid, double, double, double, double, double>(
          {{CarnahanStarling{0.95}, 0.1304439, 1.61184, 0.51065, 0.29323, 0.00862},
           {CarnahanStarling{0.7}, 0.1304439, 2.74548, 0.071250, 0.36019, 0.03112},
           {CarnahanStarling{0.4}, 0.1304439, 3.86369, 3.683e-4, 0.36467, 0.03768},
           {PengRobinson{0.9}, 0.2530766, 2.22339, 0.21826, 0.33999, 0.02382},
           {PengRobinson{0.5}, 0.2530766, 3.46943, 3.133e-4, 0.36446, 0.03807},
           {VanDerWaals{0.95}, 1.0 / 3, 1.46173, 0.57901, 0.28860, 0.00561},
           {VanDerWaals{0.3}, 1.0 / 3, 2.70416, 3.9907e-4, 0.36649, 0.03600}}));
  CAPTURE(fluid.index(), liquid);
  const Phases found = phases_of(fluid);
  const LatticeScales scales = isotherm_in(fluid)->scales;
  CHECK(found.liquid_density * scales.density_unit / critical == Approx(liquid).epsilon(1e-4));
  CHECK(found.vapour_density * scales.density_unit / critical == Approx(vapour).epsilon(5e-4));
  CHECK(scales.normal_stress == Approx(stress).margin(1e-4));
  CHECK(found.surface_tension == Approx(tension).margin(2e-5));
  CHECK(found.interface_width == Approx(scales.width).epsilon(0.1));
}

TEST_CASE("a user's function gives what the built-in one does, in any units") {
  const double temperature = GENERATE(0.9, 0.5);
  Solver built_in(drop(CarnahanStarling{temperature}, 64, 32, Spheroid{32, 20, 16}));
  Solver own(drop(hard_spheres(temperature), 64, 32, Spheroid{32, 20, 16}));
  built_in.advance(500);
  own.advance(500);
  CHECK(own.phases().vapour_density == Approx(built_in.phases().vapour_density).epsilon(1e-5));
  CHECK(measure_drop(own.fields(), 32).quadrupole ==
        Approx(measure_drop(built_in.fields(), 32).quadrupole).epsilon(1e-5));

  // In the units of the critical point, van der Waals's liquid at 0.9 has the density 1.65727 and the pressure 0.647.
  const EquationOfState reduced(
      [](double density) { return 1e6 * (7.2 * density / (900 - density) - density * density / 30000); }, 900);
  CHECK(reduced.density_unit() == Approx(300 * 1.65727));
  CHECK(pressure(reduced, 1) * reduced.pressure_unit() == Approx(0.647e6).epsilon(1e-4));
  CHECK(phases_of(reduced).surface_tension == Approx(phases_of(VanDerWaals{0.9}).surface_tension).epsilon(1e-5));
}

TEST_CASE("a temperature that does not work is refused with the range that does") {
  for (const double temperature : {0.3, 0.0, -1.0, 0.99, 1.2, unmeasured})
    CHECK_THROWS_WITH(phases_of(CarnahanStarling{temperature}), ContainsSubstring("from 0.397 to 0.98"));
  CHECK_THROWS_WITH(phases_of(VanDerWaals{1}), ContainsSubstring("no two phases"));
  CHECK_THROWS_WITH(phases_of(PengRobinson{0.7, 3}), ContainsSubstring("acentric factor"));
  for (const Fluid& fluid : {Fluid(CarnahanStarling{0.397}), Fluid(VanDerWaals{0.98}), Fluid(PengRobinson{0.6, 0}),
                             Fluid(PengRobinson{0.7, 1})})
    CHECK(phases_of(fluid).vapour_density == Approx(isotherm_in(fluid)->vapour_density).epsilon(1e-3));
}

TEST_CASE("a function that cannot be used is refused with the reason") {
  const auto waals = [](double x) { return x * (0.2 / (1 - x) - x); };
  CHECK_THROWS_WITH(hard_spheres(1.1), ContainsSubstring("no two phases"));
  CHECK_THROWS_WITH(hard_spheres(0.3), ContainsSubstring("ratios up to 10,000"));
  CHECK_THROWS_WITH(hard_spheres(0.999), ContainsSubstring("cells wide"));
  CHECK_THROWS_WITH(EquationOfState([](double x) { return std::sqrt(0.5 - x); }, 1),
                    ContainsSubstring("must be finite"));
  CHECK_THROWS_WITH(EquationOfState([](double x) { return -x; }, 1), ContainsSubstring("must be positive"));
  CHECK_THROWS_WITH(EquationOfState(waals, 0.4), ContainsSubstring("raise the largest density"));
  CHECK_THROWS_WITH(EquationOfState(waals, 0.7), ContainsSubstring("raise the largest density"));
  CHECK_THROWS_WITH(EquationOfState(waals, 1.7), ContainsSubstring("falls again"));
  CHECK_THROWS_WITH(EquationOfState(waals, 0), ContainsSubstring("positive largest density"));
  CHECK_THROWS_WITH(phases_of(EquationOfState()), ContainsSubstring("has no function"));
}

TEST_CASE("a liquid that is squeezed beyond its function's largest density stops the run, with that remedy") {
  const EquationOfState fluid([](double density) { return pressure(CarnahanStarling{}, density); }, 1.04);
  Solver solver(drop(fluid, 64, 32, Sphere{32, 16}));
  CHECK_THROWS_WITH(solver.advance(200), ContainsSubstring("raise the largest density"));
}

TEST_CASE("the vapour beside a diagonal interface is Maxwell's at any viscosity") {
  const double usual = vapour_beside_diagonal(0.6, 0.1, 100, 6000);
  CHECK(usual == Approx(1).margin(0.01));
  for (const double viscosity : {0.02, 0.3, 0.8})
    CHECK(vapour_beside_diagonal(0.6, viscosity, 100, 6000) == Approx(usual).margin(2e-4));
}

TEST_CASE("the vapour beside a diagonal interface is what the manual says", "[.slow]") {
  const double temperature = GENERATE(0.7, 0.6, 0.5, 0.4);
  const double viscosity = GENERATE(0.02, 0.1, 0.3, 0.8);
  CAPTURE(temperature, viscosity);
  CHECK(vapour_beside_diagonal(temperature, viscosity, 200, 10000) == Approx(1).margin(0.004));
}

TEST_CASE("the vapour around a drop obeys Kelvin's law") {
  const auto [fluid, radius, viscosity] = GENERATE(table<Fluid, int, double>(
      {{CarnahanStarling{0.5}, 30, 0.05}, {PengRobinson{0.7}, 24, 0.1}, {VanDerWaals{0.4}, 28, 1.0 / 6}}));
  CAPTURE(fluid.index());
  const int side = radius + 20;
  Setup setup = drop(fluid, side, side, Sphere{0, 1.0 * radius});
  setup.sides.z_min = setup.sides.z_max = FreeSlip{};
  setup.viscosity = viscosity;
  Solver solver(setup);
  solver.advance(10000);
  const double inside = column_of(solver.fields(), 0).front().density;
  const double outside = column_of(solver.fields(), side - 1).back().density;

  // The vapour is nearly an ideal gas, and the liquid nearly rigid.
  const double flat = solver.phases().vapour_density;
  const double stiffness = (pressure(fluid, outside) - pressure(fluid, flat)) / (outside - flat);
  const double expected = std::exp((pressure(fluid, inside) - pressure(fluid, flat)) / stiffness);
  CHECK(expected > 1.2);
  CHECK(outside / flat == Approx(expected).epsilon(0.01));
}

TEST_CASE("the tilt of σ leaves the tension of a flat interface as it is") {
  const Fluid fluid = CarnahanStarling{GENERATE(0.8, 0.4)};
  Setup setup = drop(fluid, 80, 4, Polygon{{{-5, -5}, {40, -5}, {40, 9}, {-5, 9}}});
  setup.geometry = Geometry::planar;
  setup.sides = {FreeSlip{}, FreeSlip{}, FreeSlip{}, FreeSlip{}};
  Solver solver(setup);
  solver.advance(5000);
  const std::vector<double> density = detail::to_host(solver.fields().density, 0, 80);
  const Pseudopotential<Isotherm> model(*isotherm_in(fluid), nullptr);
  double change = 0.0;
  for (int z = 1; z < 79; ++z) {
    const double force = model.at(density[z]).psi * (model.at(density[z + 1]).psi - model.at(density[z - 1]).psi) / 6;
    change += (model.kappa(1 / density[z]) - 0.25 / density[z]) * force * force;
  }
  CHECK(isotherm_in(fluid)->tilt.depth > 0.03);
  CHECK(std::abs(change) < 1e-3 * solver.phases().surface_tension);
}

TEST_CASE("a checkpoint notices another function, and a snapshot is measured without it") {
  const auto solver_at = [](double temperature) {
    return Solver(drop(hard_spheres(temperature), 48, 24, Sphere{24, 14}));
  };
  const TemporaryFile file("");
  Solver first = solver_at(0.7), same = solver_at(0.7), other = solver_at(0.7001);
  first.advance(20);
  write_checkpoint(file.path, first);
  read_checkpoint(file.path, same);
  CHECK((state_of(same) == state_of(first)));
  CHECK_THROWS_WITH(read_checkpoint(file.path, other), ContainsSubstring("pressure_law"));

  write_snapshot(file.path, first);
  const Fields stored = read_fields(file.path);
  CHECK(find_drops(stored).at(0).volume == Approx(find_drops(first.fields()).at(0).volume));
  CHECK(measure_energies(stored).surface == Approx(measure_energies(first.fields()).surface));
}

TEST_CASE("a run warns before its first step of a drop that is too small, or that will evaporate") {
  const auto topics = [](double temperature, double radius, int size) {
    Experiment experiment;
    experiment.setup = drop(CarnahanStarling{temperature}, 2 * size, size, Sphere{1.0 * size, radius});
    std::string all;
    for (const auto& warning : run(experiment).records.warnings) all += warning.first + ";";
    return all;
  };
  CHECK(topics(0.6, 20, 64).empty());
  CHECK(topics(0.6, 10, 24) == "wide interface;");
  CHECK(topics(0.95, 20, 64) == "evaporating;");
}

TEST_CASE("the snapshots of release 1.1.0 become fields") {
  const Fields own = read_fields(source_file("tests/fixtures/format-2/equation-of-state/final.vtkhdf"));
  CHECK(own.phases.interface_width == Approx(4).epsilon(0.1));
  CHECK(find_drops(own).size() == 1);
  const Fields ink = read_fields(source_file("tests/fixtures/format-2/head/final.vtkhdf"));
  CHECK(std::get<TwoFluid>(ink.setup.fluid).polymer.extensibility == 50);
  CHECK(find_drops(ink).at(0).fed);
}
