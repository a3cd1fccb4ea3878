/// Threads that are thinner than the interface: their values, and how they are shown.
#include "catch.hpp"
#include "reference_values.hpp"
#include "scratch.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;

namespace {

/// Two drops, whose viscous thread is about to break.
Setup thinning_thread() {
  Setup setup = with_light_gas({36, 24}, 0.03);
  setup.viscosity = 0.4;
  setup.liquid = {Cylinder{8, 0.3, 72}};
  return setup;
}

}  // namespace

TEST_CASE("a thin thread on a drop has the reference values") {
  struct Wanted {
    int step;
    double centre, radius, speed, stretch;
  };
  const bool has_polymer = GENERATE(false, true);
  const Precision precision = GENERATE(Precision::float64, Precision::float32);
  Setup setup = with_light_gas({32, 12}, 0.005);
  if (has_polymer) std::get<TwoFluid>(setup.fluid).polymer = {0.2, 100, 20};
  const auto stepper = make_stepper(setup, {two_fluid::phases_of(setup), {}}, {Schedule::automatic, precision});
  stepper->start(
      [](int row, InitialRow& fields) {
        const double r = row + 0.5;
        for (int i = 0; i < 32; ++i)
          fields.liquid_fraction[i] = 1 / (1 + std::exp(-std::max(0.5 - r, 7 - std::hypot(i + 0.5, r)) / 0.6));
      },
      0);
  const std::vector<Wanted> plain{{10, 4.62138, 1.09624, -0.000990723, 0}, {200, 4.66308, 0.691209, 0.00842027, 0}};
  const std::vector<Wanted> elastic{{10, 4.62137, 1.09622, -0.00105378, 0.381084},
                                    {200, 4.62054, 0.963717, -0.0103187, 0.0777245}};
  for (const Wanted& wanted : has_polymer ? elastic : plain) {
    CAPTURE(has_polymer, precision, wanted.step);
    stepper->advance(wanted.step - stepper->step());
    Fields fields;
    fields.setup = setup;
    stepper->observe(fields);
    double content = 0.0, moment = 0.0;
    for (int row = 0; row < 12; ++row) {
      for (const Node& node : row_of(fields, row)) {
        content += node.position.r * node.liquid_fraction;
        moment += node.position.r * node.liquid_fraction * node.position.z;
      }
    }
    const double rounding = precision == Precision::float32 ? 2e-7 : 1e-9;
    const auto five_digits = [&](double value) { return Approx(value).epsilon(5e-5).margin(rounding); };
    CHECK(content == five_digits(137.193));
    CHECK(moment / content == five_digits(wanted.centre));
    CHECK(fields.threads.at(12) == five_digits(wanted.radius));
    CHECK(row_of(fields, 0)[12].velocity.z == five_digits(wanted.speed));
    CHECK(stored(*stepper, "thin_threads", {3, 12}) == five_digits(wanted.stretch).margin(25 * rounding));
  }
}

TEST_CASE("a thread under a cell thick is whole in the census and the outlines, and in a snapshot") {
  Solver solver(thinning_thread());
  while (!(measure_neck(solver.fields()) < 0.45) && solver.step() < 20000) solver.advance(8);
  const Scratch folder;
  write_snapshot(folder / "thread.vtkhdf", solver);
  for (const Fields& fields : {solver.fields(), read_fields(folder / "thread.vtkhdf")}) {
    const double neck = measure_neck(fields);
    REQUIRE(neck == Approx(0.44).margin(0.02));
    const std::vector<Drop> drops = find_drops(fields);
    const std::vector<Curve> outlines = find_outlines(fields);
    REQUIRE((drops.size() == 1 && outlines.size() == 1));
    CHECK(drops[0].endless);
    const auto by_radius = [](Vector a, Vector b) { return a.r < b.r; };
    CHECK(std::min_element(outlines[0].begin(), outlines[0].end(), by_radius)->r == Approx(neck).epsilon(0.01));
  }
  while (find_drops(solver.fields()).at(0).endless && solver.step() < 20000) solver.advance(8);
  CHECK(solver.step() < 20000);
}

TEST_CASE("a thread that falls freely breaks as one at rest does") {
  const auto life = [](double gravity, double speed) {
    Setup setup = thinning_thread();
    setup.grid.nz = 72;
    setup.sides.z_min = setup.sides.z_max = Periodic{};
    std::get<TwoFluid>(setup.fluid).outer_viscosity = 0.001;
    setup.gravity = gravity;
    setup.liquid[0].velocity.z = speed;
    Solver solver(setup);
    while (find_drops(solver.fields()).at(0).endless && solver.step() < 20000) solver.advance(8);
    return static_cast<double>(solver.step());
  };
  const double at_rest = life(0, 0);
  CHECK(at_rest < 20000);
  CHECK(life(1e-5, 0) == Approx(at_rest).epsilon(0.03));
  CHECK(life(0, 0.05) == Approx(at_rest).epsilon(0.03));
}

TEST_CASE("a small free drop is no thread, and stays where it is") {
  Setup setup = with_light_gas({40, 20}, 0.02);
  setup.liquid = {Sphere{20.3, GENERATE(3.0, 4.0, 6.0)}};
  Solver solver(setup);
  solver.advance(3000);
  CHECK(solver.fields().threads.empty());
  CHECK(find_drops(solver.fields()).at(0).centre.z == Approx(20.3).margin(0.5));
}

TEST_CASE("a thread that has gone leaves no trace in its drop") {
  Solver solver(thinning_thread(), {GENERATE(Schedule::fused, Schedule::automatic)});
  solver.advance(12000);
  const Fields fields = solver.fields();
  REQUIRE(!find_drops(fields).at(0).endless);
  const std::vector<Node> axis = row_of(fields, 0);
  for (std::size_t z = 0; z < fields.threads.size(); ++z)
    CHECK((fields.threads[z] == 0 || axis[z].liquid_fraction < 0.99));
}
