/// Surfactant, heat, dye and swirl: five-digit values of an independent program, and what they conserve.
#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "features/marangoni/net_force.hpp"
#include "features/surfactant/curve.hpp"
#include "reference_values.hpp"
#include "scratch.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;
using Catch::Matchers::ContainsSubstring;

namespace {

/// After 400 steps: the liquid's mean z, v_r, T and Ω at a probe, and ΣrS. What is NaN has no reference.
struct Reference {
  double centre, radial, temperature, amount, spin;
};

void check_against(const Setup& setup, const std::function<double(Vector)>& depth, Cell probe, const Reference& wanted,
                   double tolerance = 5e-5) {
  const auto stepper = started(setup, depth, Precision::float64);
  stepper->advance(400);
  Fields fields;
  fields.setup = setup;
  stepper->observe(fields);
  const auto at_probe = [&](const char* name) {
    return to_host(fields[name], 0, fields[name].size())[probe.row * setup.grid.nz + probe.column];
  };
  const auto near = [&](double value) { return Approx(value).epsilon(tolerance); };
  const std::array<double, 3> sums = moments_of_liquid(fields);
  CHECK(sums[1] / sums[0] == near(wanted.centre));
  if (!std::isnan(wanted.radial)) CHECK(at_probe("velocity_r") == near(wanted.radial));
  if (setup.heat) CHECK(at_probe("temperature") == near(wanted.temperature));
  if (setup.surfactant) CHECK(fields.numbers.at("coverage_amount") / (2 * pi) == near(wanted.amount));
  if (setup.swirl) CHECK(at_probe("spin") == near(wanted.spin));
}

Heat heat_for(double tension, const Given& temperature) { return {0.05, 0.1, 0.2, -0.2 * tension, 0, 0, temperature}; }

Surfactant soluble_for(double tension) { return {0.2 * tension, 0.5, 0.5 * tension, 0.01, 0.6 * tension, 1000, 1}; }

}  // namespace

TEST_CASE("a spheroid with heat, a surfactant or swirl has the reference values") {
  const Setup plain = with_light_gas({24, 24}, 0.05);
  Setup warm = plain, covered = plain, turning = plain;
  warm.heat = heat_for(0.05, {0, 0, {}, [](Vector x) { return x.z / 24; }});
  check_against(warm, in_spheroid, {8, 9}, {4.90984, 0.00358476, 0.333749, 0, 0});
  covered.surfactant = soluble_for(0.05);
  check_against(covered, in_spheroid, {8, 9}, {4.77478, 0.000255371, 0, 88.5414, 0});
  turning.swirl = Swirl{{0.005}};
  check_against(turning, in_spheroid, {8, 9}, {4.8473, 0.00190585, 0, 0, 0.00445354});
}

TEST_CASE("a spheroid with all three, in a hot tube, has the reference values") {
  Setup setup = with_light_gas({24, 24}, 0.05);
  setup.sides.r_max = NoSlip{};
  setup.heat = heat_for(0.05, {0, 0, {{"r_max", 1}}});
  setup.surfactant = soluble_for(0.05);
  setup.swirl = Swirl{{0.005}};
  check_against(setup, in_spheroid, {8, 9}, {4.7049, 0.000150638, 0.0549576, 88.8343, 0.00420356});
}

// The independent program's open sides reflect sound, and its contact line finds its angle by a simpler rule.
TEST_CASE("a nozzle with all three comes near the reference values") {
  Setup setup = nozzle(Inlet{8, [](double) { return 0.04; }});
  setup.gravity = 0;
  setup.solids[0].contact_angle = 90;
  setup.solids[0].values["temperature"] = 1;
  setup.heat = heat_for(0.01, {0, 0.5});
  setup.surfactant = soluble_for(0.01);
  setup.swirl = Swirl{{0, 0.005}};
  check_against(setup, behind_meniscus, {4, 12}, {12.3728, unmeasured, 0.80404, 41.9807, 0.00045885}, 0.01);
}

TEST_CASE("each carried amount changes only by what enters") {
  const unsigned seed = GENERATE(range(0U, 24U));
  Setup setup = RandomSetups(seed).carrying();
  setup.follow = false;
  CAPTURE(seed);
  Solver solver(setup, in_double);
  const std::map<std::string, double> before = solver.fields().numbers;
  solver.advance(200);
  const Fields& after = solver.fields();
  int amounts = 0;
  for (const auto& [name, view] : after.named) {
    if (before.count(name + "_amount") == 0) continue;
    const auto kept = [&name = name](const auto& numbers) {
      return numbers.at(name + "_amount") - numbers.at(name + "_entered");
    };
    const double size = std::max(std::abs(before.at(name + "_amount")), std::abs(after.numbers.at(name + "_entered")));
    CAPTURE(name);
    CHECK(kept(after.numbers) == Approx(kept(before)).epsilon(0).margin(1e-12 * size));
    ++amounts;
  }
  CHECK(amounts > 0);
}

TEST_CASE("a restart with carried fields or a perturbation changes no bit") {
  const unsigned seed = GENERATE(range(22U, 40U));
  const Setup setup = seed < 30 ? RandomSetups(seed).perturbed() : RandomSetups(seed).carrying();
  const Scratch scratch;
  Solver whole(setup), resumed(setup);
  whole.advance(45);
  write_checkpoint(scratch / "state.h5", whole);
  read_checkpoint(scratch / "state.h5", resumed);
  whole.advance(40), resumed.advance(40);
  CAPTURE(seed);
  CHECK((state_of(resumed) == state_of(whole)));
}

TEST_CASE("a checkpoint is not taken for another surfactant") {
  Setup setup = drop(TwoFluid{}, 40, 24, Sphere{20, 10});
  setup.surfactant = {0.01, 0.3};
  const Scratch scratch;
  Solver first(setup);
  write_checkpoint(scratch / "state.h5", first);
  setup.surfactant->elasticity = 0.02;
  Solver second(setup);
  CHECK_THROWS_WITH(read_checkpoint(scratch / "state.h5", second), ContainsSubstring("surfactant_elasticity"));
}

TEST_CASE("a dye leaves the flow's bits alone, and an even one stays even") {
  Setup setup = drop(TwoFluid{}, 60, 30, {Spheroid{30, 16, 11}, {0.03, 0}});
  setup.viscosity = 0.02;
  Solver plain(setup, in_double);
  setup.dyes = {{"red", {0.7}}};
  Solver dyed(setup, in_double);
  plain.advance(600), dyed.advance(600);
  const auto all_of = [](const auto& view) { return to_host(view, 0, view.size()); };
  CHECK((all_of(dyed.fields().velocity_z) == all_of(plain.fields().velocity_z)));
  const std::vector<double> red = all_of(dyed.fields()["red"]);
  CHECK(std::count(red.begin(), red.end(), 0.0) < 0.85 * red.size());
  CHECK(std::all_of(red.begin(), red.end(),
                    [](double value) { return value == 0 || std::abs(value - 0.7) < two_fluid::trace; }));
}

TEST_CASE("only a closed surface has its net force cancelled") {
  std::vector<two_fluid::ColumnLoad> columns(12);
  columns[2] = {30, 10, 1}, columns[3] = {30, 0, 1}, columns[4] = {0, -10, 1};
  columns[8] = {30, 10, 1}, columns[9] = {0, -10, 1, 1};
  CHECK(two_fluid::remedies_for(columns) == std::vector<double>{0, -6, -3, 0, 3, 6, 0, 0, 0, 0, 0, 0});
}

TEST_CASE("the fit of a tensiometer's curve finds its law") {
  const auto [age, exponent] = GENERATE(table<double, double>({{1e-3, 0.5}, {0.08, 1.3}, {2.0, 0.8}}));
  Waveform::Line curve;
  for (int k = 0; k < 14; ++k) {
    const double time = 0.005 * std::pow(2, k);
    curve.push_back({time, 0.031 + 0.04 / (1 + std::pow(time / age, exponent))});
  }
  const CurveFit fit = fit_ageing(curve, 0.071, std::nullopt);
  CHECK(fit.final_tension == Approx(0.031).epsilon(1e-3));
  CHECK(fit.age == Approx(age).epsilon(1e-2));
  CHECK(fit.exponent == Approx(exponent).epsilon(1e-2));
}

TEST_CASE("what cannot be carried is refused by its cause") {
  using Change = std::function<void(Setup&)>;
  const auto [change, cause] = GENERATE(table<Change, std::string>({
      {[](Setup& x) { x.fluid = ShanChen{}, x.heat = Heat{}; }, "two-fluid"},
      {[](Setup& x) {
         x.surfactant = {0.05, 0.9};
       },
       "coverage"},
      {[](Setup& x) {
         x.dyes = {{"red"}, {"red"}};
       },
       "taken"},
      {[](Setup& x) { x.dyes = {{"a/b"}}; }, "letters"},
      {[](Setup& x) {
         x.dyes = {{"red", {}, 0.4}};
       },
       "time step"},
      {[](Setup& x) { x.liquid[0].values["Temperature"] = 1; }, "no such field"},
      {[](Setup& x) { x.heat.emplace().temperature.walls["r_max"] = 1; }, "no wall"},
      {[](Setup& x) { x.heat = {0.05, 1, 1, -0.1, 0, 0, {1}}; }, "lower the surface tension"},
      {[](Setup& x) { x.swirl.emplace(), x.geometry = Geometry::planar; }, "axis"},
      {[](Setup& x) { x.swirl.emplace(), std::get<TwoFluid>(x.fluid).thinning = PowerLaw{}; }, "constant viscosity"},
  }));
  Setup setup = drop(TwoFluid{}, 40, 24, Sphere{20, 10});
  change(setup);
  CHECK_THROWS_WITH(Solver(setup), ContainsSubstring(cause));
}
