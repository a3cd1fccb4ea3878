/// A perturbation round the axis: values of an independent program, linear theory, and what must not change it.
#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "parallel/views.hpp"
#include "reference_values.hpp"
#include "scratch.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;
using Catch::Matchers::ContainsSubstring;

namespace {

std::vector<double> values_of(const Fields& fields, const std::string& name) {
  return to_host(fields[name], 0, fields[name].size());
}

/// After so many steps: a, and then ⟨φ⟩, ⟨v_r⟩ and u at a probe, and u at the node (14, 0).
struct Wave {
  int step;
  double amplitude, fraction, radial, round, on_axis;
};

void compare_waves(Setup setup, int wavenumber, const std::function<double(Vector)>& depth, Cell probe,
                   const std::vector<Wave>& expected, double tolerance = 1e-5) {
  setup.azimuthal = Azimuthal{wavenumber};
  setup.azimuthal->displacement = [=](Vector x) { return std::pow(x.r / 12, wavenumber); };
  const auto stepper = started(setup, depth, Precision::float64);
  for (const Wave& wanted : expected) {
    CAPTURE(wavenumber, wanted.step);
    stepper->advance(wanted.step - stepper->step());
    Fields fields;
    fields.setup = setup;
    stepper->observe(fields);
    const auto at = [&](const char* name, Cell cell) {
      return values_of(fields, name)[cell.row * setup.grid.nz + cell.column];
    };
    const auto near = [=](double value) { return Approx(value).epsilon(tolerance); };
    CHECK(fields.numbers.at("azimuthal_amplitude") == near(wanted.amplitude));
    if (!std::isnan(wanted.fraction)) CHECK(at("azimuthal_liquid_fraction", probe) == near(wanted.fraction));
    CHECK(at("azimuthal_velocity_r", probe) == near(wanted.radial));
    CHECK(at("azimuthal_velocity_round", probe) == near(wanted.round));
    CHECK(at("azimuthal_velocity_round", {0, 14}) == near(wanted.on_axis));
  }
}

constexpr double radius = 24;

/// In a gas of a thousandth of its density, at the longest step.
Setup body_in_gas(Grid grid, const Liquid& body, double ohnesorge) {
  Setup setup = drop(TwoFluid{0.001, 0.005, 0.05}, grid.nz, grid.nr, body);
  setup.viscosity = viscosity_for_ohnesorge(setup, ohnesorge, radius);
  return setup;
}

const double capillary_time = std::sqrt(radius * radius * radius / 0.05);

/// A column of the history from `from` capillary times on, with those as its unit of time.
Signal followed(const Setup& setup, const std::string& column, double from, double end) {
  Experiment experiment;
  experiment.setup = setup;
  experiment.table_units.time = 1 / capillary_time;
  experiment.last_step = std::llround(end * capillary_time);
  experiment.sample_every = std::llround(capillary_time / 10);
  Sampling sampling(experiment);
  while (sampling.advance()) {
  }
  return signal_in(sampling.records().history, column, from);
}

void check_ringing(Setup setup, double speed, double end, Oscillation exact) {
  setup.initial_velocity = [=](Vector /*x*/) { return Vector{speed, 0}; };
  const auto [times, heights] = followed(setup, "azimuthal_mode", 1, end);
  const DampedSine ringing = fit_damped_sine(times, heights).value();
  CAPTURE(speed, setup.azimuthal->wavenumber, setup.azimuthal->degree);
  CHECK(ringing.frequency == Approx(exact.frequency).epsilon(0.01));
  CHECK(ringing.decay_rate == Approx(exact.decay_rate).epsilon(0.05));
}

/// A slit that lies so far from the axis that the waves along it do not count. It has an inlet, open sides, walls and
/// an edge. Its meniscus lies `further` out, at a contact angle that is larger by `more`.
Setup slit(const Boundary& inlet, double further, double more) {
  constexpr double inner = 1e5;
  Setup setup = with_light_gas({64, 24}, 0.02);
  setup.grid.inner_radius = inner;
  setup.sides = {inlet, Outlet{}, FreeSlip{}, Open{}};
  setup.solids = {{box(-1, inner + 12, 20, inner + 99), 70 + more}};
  std::vector<double> fraction(std::size_t{64} * 24);
  for (int node = 0; node < 64 * 24; ++node)
    fraction[node] = 1 / (1 + std::exp((node % 64 + 0.5 - 12 - further) / 0.6));
  setup.start = Start::Arrays{{"liquid_fraction", fraction}};
  return setup;
}

}  // namespace

// The independent program was given this model's thinner layer of gas, and its floor on the viscosity at a front.
TEST_CASE("waves on a spheroid have the reference values") {
  const Setup setup = with_light_gas({24, 24}, 0.05);
  compare_waves(setup, 2, in_spheroid, {8, 9},
                {{1, 0.627955, 0.193744, 0.00230066, -0.00137340, -0.000476054},
                 {400, 0.327208, 0.0704788, 0.00104277, -0.000238125, -0.000363679}});
  compare_waves(setup, 1, in_spheroid, {8, 9}, {{100, 0.700233, 0.172713, -1.96369e-05, 0.000353594, -0.000835219}});
}

// Its open sides reflect sound, and its contact line finds its angle by a simpler rule.
TEST_CASE("waves in a nozzle come near the reference values") {
  compare_waves(nozzle(Inlet{8, [](double) { return 0.04; }}), 1, behind_meniscus, {4, 12},
                {{100, 0.13704, unmeasured, -0.000722775, 0.000645944, 0.000688694}}, 0.05);
}

// They differ by some percent, since the perturbation takes a smoother curvature than the flow does.
TEST_CASE("far from the axis, a perturbation is the difference between two runs") {
  const Boundary inlet = GENERATE(Boundary(Inlet{1e5 + 12, [](double) { return 0.01; }}),
                                  Boundary(PressureInlet{1e5 + 12, [](double) { return 0.001; }}));
  const auto [further, more] = GENERATE(std::pair(1.0, 0.0), std::pair(0.0, 10.0));
  constexpr double small = 1e-3;
  Setup setup = slit(inlet, 0, 0);
  setup.azimuthal = Azimuthal{};
  setup.azimuthal->displacement = [further = further](Vector /*x*/) { return further; };
  setup.azimuthal->contact_angle = more;
  Solver solver(setup, in_double), ahead(slit(inlet, small * further, small * more), in_double),
      behind(slit(inlet, -small * further, -small * more), in_double);
  double error = 0, size = 0;
  for (const int steps : {300, 500, 700}) {  // The line slides in the slit, reaches its edge, and hangs there.
    solver.advance(steps), ahead.advance(steps), behind.advance(steps);
    const std::vector<double> slopes = values_of(solver.fields(), "azimuthal_liquid_fraction");
    const std::vector<double> one = values_of(ahead.fields(), "liquid_fraction"),
                              other = values_of(behind.fields(), "liquid_fraction");
    for (std::size_t node = 0; node < slopes.size(); ++node) {
      const double difference = (one[node] - other[node]) / (2 * small);
      error += std::pow(slopes[node] - difference, 2), size += difference * difference;
    }
  }
  CAPTURE(inlet.index(), further);
  CHECK(std::sqrt(error / size) < 0.1);
}

TEST_CASE("a drop's modes round the axis ring as theory says", "[.slow]") {
  const auto [degree, wavenumber] = GENERATE(std::pair(2, 1), std::pair(2, 2), std::pair(3, 3));
  Setup setup = body_in_gas({144, 72}, Sphere{72, radius}, 0.03);
  setup.azimuthal = Azimuthal{wavenumber, 1};
  setup.azimuthal->degree = degree;
  for (const double speed : {0.0, 0.05}) check_ringing(setup, speed, 8, drop_mode({0.03, 0.001, 0.005}, degree));
}

// The roots of the dispersion relation of two viscous fluids, at the axial wavenumber π/3.
TEST_CASE("a thread bends and flattens as theory says", "[.slow]") {
  const auto [wavenumber, exact] =
      GENERATE(std::pair(1, Oscillation{1.1739, 0.01986}), std::pair(2, Oscillation{2.9808, 0.05858}));
  Setup setup = body_in_gas({144, 72}, Cylinder{radius}, 0.01);
  setup.azimuthal = Azimuthal{wavenumber, 1};
  for (const double speed : {0.0, 0.05}) check_ringing(setup, speed, 12, exact);
}

TEST_CASE("a wide ring beads as a straight thread does") {
  constexpr double middle = 50 * radius;
  Polygon section;
  for (int k = 0; k < 256; ++k)
    section.points.push_back({radius * std::cos(pi * k / 128), middle + radius * std::sin(pi * k / 128)});
  Setup setup = body_in_gas({60, 144}, section, 0.1);
  setup.grid.inner_radius = middle - 84;
  setup.sides = mirrors();
  setup.azimuthal = Azimuthal{30, 1e-3};
  const auto [times, amplitudes] = followed(setup, "azimuthal_amplitude", 9, 10);
  CHECK(std::log(amplitudes.back() / amplitudes.front()) / (times.back() - times.front()) ==
        Approx(thread_growth_rate({0.1, 0.001, 0.005}, 0.6)).epsilon(0.01));
}

TEST_CASE("a drop that lies off the axis stays there") {
  Setup setup = body_in_gas({72, 72}, Sphere{0, radius}, 0.03);
  setup.sides = mirrors();
  setup.azimuthal = Azimuthal{1, 0, 2};
  Solver solver(setup);
  CHECK(find_drops(solver.fields()).at(0).offset == Approx(2).epsilon(0.002));
  solver.advance(std::llround(10 * capillary_time));
  CHECK(find_drops(solver.fields()).at(0).offset == Approx(2).epsilon(0.03));
}

TEST_CASE("a drop that lies off the axis stays there while its contact line moves") {
  Setup setup = body_in_gas({60, 48}, Sphere{0, radius}, 0.1);
  setup.sides = {NoSlip{GENERATE(50.0, 130.0)}, FreeSlip{}, FreeSlip{}, FreeSlip{}};
  setup.azimuthal = Azimuthal{1, 0, 2};
  Solver solver(setup);
  solver.advance(std::llround(4 * capillary_time));
  CHECK(find_drops(solver.fields()).at(0).offset == Approx(2).epsilon(0.05));
}

TEST_CASE("each cause moves its own body, and a tilt leaves the centre where it is") {
  Setup setup = drop(TwoFluid{}, 120, 40, Spheroid{30, 20, 12});
  setup.liquid.emplace_back(Sphere{80, 15});
  setup.azimuthal = Azimuthal{1, 0, 0.5, 0, 1};
  Solver shifted(setup);
  const std::vector<Drop> drops = find_drops(shifted.fields());  // The sphere is the larger.
  CHECK(drops.at(0).offset == Approx(0.5).epsilon(0.005));
  CHECK(drops.at(1).offset == Approx(0).margin(1e-6));

  setup.azimuthal = Azimuthal{1, 0, 0, 2};
  Solver tilted(setup);
  CHECK(find_drops(tilted.fields()).at(1).offset == Approx(0).margin(1e-4));
  const Vector point{30 + 20 * std::sqrt(0.5), 12 * std::sqrt(0.5)};
  CHECK(find_displacements(tilted.fields(), {{point}}).at(0).at(0) ==
        Approx(2 * pi / 180 * (20 * 20 - 12 * 12) * std::sqrt(0.5) / std::hypot(20, 12)).epsilon(0.02));
}

TEST_CASE("a perturbation leaves the flow's bits alone") {
  const unsigned seed = GENERATE(range(0U, 12U));
  Setup setup = RandomSetups(seed).perturbed();
  Solver perturbed(setup);
  setup.azimuthal.reset();
  Solver plain(setup);
  perturbed.advance(90), plain.advance(90);
  CAPTURE(seed);
  CHECK(perturbed.fields().numbers.at("azimuthal_amplitude") > 0);
  for (const char* name : {"liquid_fraction", "pressure", "velocity_z", "velocity_r"})
    CHECK((values_of(plain.fields(), name) == values_of(perturbed.fields(), name)));
}

TEST_CASE("a checkpoint is not taken for another perturbation, or for none") {
  Setup setup = drop(TwoFluid{}, 40, 24, Sphere{20, 10});
  Solver plain(setup);
  setup.azimuthal = Azimuthal{2, 0.1};
  Solver first(setup);
  setup.azimuthal->wavenumber = 3;
  Solver second(setup);
  const Scratch scratch;
  for (const auto& [from, to] : {std::pair(&first, &second), std::pair(&first, &plain), std::pair(&plain, &first)}) {
    write_checkpoint(scratch / "state.h5", *from);
    Solver& reader = *to;
    CHECK_THROWS_WITH(read_checkpoint(scratch / "state.h5", reader), ContainsSubstring("azimuthal_wavenumber"));
  }
}

TEST_CASE("a perturbation that outgrows a float keeps its digits") {
  Setup setup = drop(TwoFluid{}, 40, 24, Sphere{0, 12});
  setup.sides.z_min = setup.sides.z_max = NoSlip{70};
  const auto amplitude_with = [&](double size) {
    setup.azimuthal = Azimuthal{2, size};
    setup.azimuthal->contact_angle = size;
    Solver solver(setup);
    solver.advance(1100);
    return std::pair(solver.fields().numbers.at("azimuthal_amplitude") / size,
                     stepper_of(solver).boundary_state().lists.at("azimuthal_exponent").at(0));
  };
  const auto [small, none] = amplitude_with(1);
  const auto [large, exponent] = amplitude_with(0x1p60);
  CHECK(large == Approx(small).epsilon(1e-6));
  CHECK((none == 0 && exponent > 50));
}

TEST_CASE("a perturbation is refused by the name of what it cannot go with") {
  Setup setup = drop(TwoFluid{}, 40, 24, Sphere{20, 10});
  setup.azimuthal = Azimuthal{2, 0.1};
  const auto refuses = [&](const char* cause, const std::function<void(Setup&)>& change) {
    Setup changed = setup;
    change(changed);
    CHECK_THROWS_WITH(Solver(changed), ContainsSubstring(cause));
  };
  refuses("two-fluid", [](Setup& x) { x.fluid = ShanChen{}; });
  refuses("planar", [](Setup& x) { x.geometry = Geometry::planar; });
  refuses("surfactant", [](Setup& x) { x.surfactant = {0.01, 0.3}; });
  refuses("polymer", [](Setup& x) { std::get<TwoFluid>(x.fluid).polymer = {0.01, 100}; });
  refuses("hysteresis", [](Setup& x) { x.sides.r_max = NoSlip{90, 20}; });
  refuses("no cause", [](Setup& x) { x.azimuthal->amplitude = 0; });
  refuses("wavenumber", [](Setup& x) { x.azimuthal->wavenumber = 0; });
  refuses("wavenumber 1", [](Setup& x) { x.azimuthal->offset = 1; });
  refuses("degree", [](Setup& x) { x.azimuthal->degree = 1; });
  refuses("body 1", [](Setup& x) { x.azimuthal->body = 1; });
  refuses("bore", [](Setup& x) { x.azimuthal->meniscus = 1; });
  refuses("needs a wall", [](Setup& x) { x.azimuthal->contact_angle = 1; });
}
