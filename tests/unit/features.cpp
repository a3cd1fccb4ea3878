/// A user's own forces, fields and stages.
#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "parallel/views.hpp"
#include "reference_values.hpp"
#include "scratch.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;
using Catch::Matchers::ContainsSubstring;

/// Kernels name these types, so they are in no unnamed namespace.
namespace own {

struct Spring {
  double stiffness, rest;

  KOKKOS_FUNCTION Vector operator()(const Node& at, double /*step*/) const {
    return {-stiffness * at.liquid_fraction * (at.position.z - rest), 0.0};
  }
};

struct Tuned : Feature {
  explicit Tuned(double its_pull) : pull(its_pull) {}
  void declare(const Setup& /*setup*/, Needs& needs) const override { needs.settings["pull"] = pull; }

  double pull;
};

/// A wave along z that diffuses, as in a plane.
struct Diffusion : Feature {
  double rate = 0.1;

  void declare(const Setup& setup, Needs& needs) const override {
    const auto wave = [k = 2 * pi / setup.grid.nz](Vector x) { return 300 + std::cos(k * x.z); };
    needs.fields.push_back({"heat", Field::Life::state, wave});
    needs.fields.push_back({"gain", Field::Life::scratch});
  }

  void build(Assembly& step) const override {
    const FieldView heat = step.field("heat"), gain = step.field("gain");
    const double share = rate;
    step.add(
        Slot::properties, KOKKOS_LAMBDA(const StageNode& at) {
          gain.set(at, share * (heat(at, 1, 0) + heat(at, -1, 0) + heat(at, 0, 1) + heat(at, 0, -1) - 4 * heat(at)));
        });
    step.add(
        Slot::after, KOKKOS_LAMBDA(const StageNode& at) { heat.set(at, heat(at) + gain(at)); });
  }

  void sample(const Fields& fields, Report& report) const override {
    report.column("first_heat", to_host(fields["heat"], 0, 1)[0]);
    report.warn({"heat", "it is warm", "cool it"});
  }
};

struct Named : Feature {
  std::vector<std::string> names;

  explicit Named(std::vector<std::string> its_names) : names(std::move(its_names)) {}

  void declare(const Setup& /*setup*/, Needs& needs) const override {
    for (const std::string& name : names)
      needs.fields.push_back({name, Field::Life::state, [](Vector x) { return 100 * x.r; }});
  }
};

}  // namespace own

TEST_CASE("a drop on a spring swings at the spring's frequency") {
  Setup setup = drop(TwoFluid{}, 96, 48, Sphere{52, 16});
  setup.viscosity = 0.02;
  setup.features.emplace_back(BodyForce(own::Spring{1e-5, 48}));
  Solver solver(setup);
  std::vector<double> times, centres;
  for (; solver.step() <= 6000; solver.advance(50)) {
    times.push_back(static_cast<double>(solver.step()));
    centres.push_back(find_drops(solver.fields()).at(0).centre.z);
  }
  CHECK(fit_damped_sine(times, centres)->frequency == Approx(std::sqrt(1e-5)).epsilon(0.01));
}

TEST_CASE("forces add up, with a polymer's too") {
  Setup setup = drop(TwoFluid{}, 64, 32, Spheroid{36, 14, 11});
  if (GENERATE(false, true)) std::get<TwoFluid>(setup.fluid).polymer = {0.1, 100};
  const auto centre = [&](const std::vector<double>& stiffnesses) {
    Setup pulled = setup;
    for (const double stiffness : stiffnesses) pulled.features.emplace_back(BodyForce(own::Spring{stiffness, 32}));
    Solver solver(pulled, {Schedule::automatic, Precision::float64});
    solver.advance(200);
    return find_drops(solver.fields()).at(0).centre.z;
  };
  CHECK(centre({0}) == Approx(centre({})).epsilon(1e-12));
  CHECK(centre({1e-5, 2e-5}) == Approx(centre({3e-5})).epsilon(1e-10));
  CHECK(centre({3e-5}) == Approx(32 + 4 * std::cos(200 * std::sqrt(3e-5))).margin(0.05));
}

TEST_CASE("a user's field diffuses, is reported, and goes on from a checkpoint") {
  Experiment experiment;
  experiment.setup = drop(TwoFluid{}, 32, 16, Sphere{16, 8});
  experiment.setup.features.emplace_back(own::Diffusion{});
  experiment.last_step = experiment.sample_every = 50;
  RunOptions options;
  options.execution = {Schedule::automatic, Precision::float64};
  const Scratch folder;
  options.output = folder / "run";
  run(experiment, options);
  experiment.last_step = 100;
  options.restart = true;
  const Records records = run(experiment, options).records;
  const double decay = 1 - 0.2 * (1 - std::cos(2 * pi / 32));
  CHECK(records.history.last("first_heat") - 300 == Approx(std::cos(pi / 32) * std::pow(decay, 100)).epsilon(1e-9));
  CHECK(records.warnings.at("heat") == "it is warm: cool it");
}

TEST_CASE("a user's stages give the same bits on every schedule", "[bits][mpi]") {
  Setup setup = drop(TwoFluid{}, 90, 72, {Spheroid{80, 14, 40}, {0.02, 0}});
  setup.solids = {{box(20, 30, 40, 99)}};
  if (GENERATE(false, true)) std::get<TwoFluid>(setup.fluid).polymer = {0.1, 100};
  setup.features = {own::Diffusion{}, BodyForce(own::Spring{1e-5, 48})};
  const auto state = [&](const Tuning& tuning, bool is_shared) {
    Solver solver(setup, {Schedule::automatic, Precision::float32, is_shared}, tuning);
    solver.advance(37);
    return state_of(solver);
  };
  const std::vector<double> expected = state({LoopShape::cells, {}, {}, {}}, false);
  for (const Tuning& tuning : {Tuning{}, Tuning{LoopShape::fused, {}, {}, {}}, Tuning{LoopShape::pipelined, 2, 2, 40}})
    CHECK((state(tuning, has_ranks()) == expected));
}

TEST_CASE("a state holds any number of fields, and the estimate of its memory counts them") {
  std::vector<std::string> names(40);
  for (std::size_t k = 0; k < names.size(); ++k) names[k] = "field_" + std::to_string(k);
  Setup setup = drop(TwoFluid{}, 32, 16, Sphere{16, 8});
  setup.features.emplace_back(own::Named(names));
  Solver solver(setup);
  solver.advance(40);
  CHECK(to_host(solver.fields()["field_39"], 32, 33)[0] == 150);
  CHECK(solver.fields()["pressure"].data() == solver.fields().pressure.data());
  CHECK(values_per_node(setup) == stepper_of(solver).footprint().values_per_node);
  CHECK_THROWS_WITH(solver.fields()["dye"], ContainsSubstring("no field 'dye'; take one of density, field_0"));
}

TEST_CASE("a checkpoint must agree with the settings of a user's feature") {
  const Scratch folder;
  Setup setup = with_light_gas({24, 16}, 0.03);
  setup.liquid = {Sphere{12, 6}};
  setup.features = {own::Tuned(1)};
  Solver first(setup);
  write_checkpoint(folder / "state.h5", first);
  setup.features = {own::Tuned(2)};
  Solver second(setup);
  CHECK_THROWS_WITH(read_checkpoint(folder / "state.h5", second), ContainsSubstring("pull"));
}

TEST_CASE("a feature that cannot work is refused") {
  const auto solve = [](const Fluid& fluid, const std::vector<std::string>& names) {
    Setup setup = drop(fluid, 32, 16, Sphere{16, 8});
    setup.features.emplace_back(own::Named(names));
    const Solver solver(setup);
  };
  CHECK_THROWS_WITH(solve(ShanChen{}, {"dye"}), ContainsSubstring("need the fluid two-fluid"));
  CHECK_THROWS_WITH(solve(TwoFluid{}, {"dye", "dye"}), ContainsSubstring("'dye' is taken"));
  CHECK_THROWS_WITH(solve(TwoFluid{}, {"level"}), ContainsSubstring("'level' is taken"));
  CHECK_THROWS_WITH(solve(TwoFluid{}, {"a/b"}), ContainsSubstring("only letters"));
}
