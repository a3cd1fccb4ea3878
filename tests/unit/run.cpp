/// Running as a library call.
#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "scratch.hpp"
#include "setups.hpp"

using namespace axilb;
using Catch::Matchers::ContainsSubstring;

namespace {

Experiment ringing_drop() {
  Experiment experiment;
  experiment.setup = testing::drop(ShanChen{}, 48, 24, Spheroid{24, 13, 10});
  experiment.last_step = 400;
  experiment.sample_every = 50;
  experiment.sample = [](Solver& solver, Records& /*records*/) -> Row {
    return {{"quadrupole", measure_drop(solver.fields(), 24).quadrupole}};
  };
  experiment.conclude = [](Solver& /*solver*/, Records& records) -> Summary {
    return {{"last", records.history.last("quadrupole")}};
  };
  return experiment;
}

}  // namespace

TEST_CASE("a run needs no folder, and gives what stepping by hand does") {
  const Results results = run(ringing_drop());
  Solver solver(ringing_drop().setup);
  solver.advance(400);
  CHECK(results.number("last") == measure_drop(solver.fields(), 24).quadrupole);
  CHECK(results.number("steps") == 400);
  CHECK(results.records.history.size() == 9);
  CHECK(results.checkpoint.empty());
  CHECK_THROWS_AS(results.number("title"), std::out_of_range);
}

TEST_CASE("a run that is stopped goes on from its folder") {
  const Scratch folder;
  RunOptions options;
  options.output = folder.path();
  std::int64_t reached = -1;
  options.progress = [&](std::int64_t step, std::int64_t /*last*/) { reached = step; };
  options.stop = [&] { return reached >= 100; };
  const Results stopped = run(ringing_drop(), options);
  CHECK(stopped.stopped);
  CHECK(stopped.step < 400);
  CHECK(std::filesystem::exists(stopped.checkpoint));

  options.stop = {};
  options.restart = true;
  std::string news;
  options.report = [&](Notice /*kind*/, const std::string& text) { news += text; };
  CHECK(run(ringing_drop(), options).records.history.column("quadrupole") ==
        run(ringing_drop()).records.history.column("quadrupole"));
  CHECK_THAT(news, ContainsSubstring("restarting from step " + std::to_string(stopped.step)));
}

TEST_CASE("a run that cannot be done is refused before it makes a folder") {
  const Scratch folder;
  RunOptions options;
  options.restart = true;
  CHECK_THROWS_WITH(run(ringing_drop(), options), ContainsSubstring("set output"));
  options.output = folder / "new";
  Experiment experiment = ringing_drop();
  experiment.sample_every = 0;
  CHECK_THROWS_WITH(run(experiment, options), ContainsSubstring("sample_every"));
  CHECK_FALSE(std::filesystem::exists(options.output));
}

TEST_CASE("a case file runs without a command line, and its snapshot is measured on the lattice") {
  const Scratch folder;
  const std::string file = source_file("apps/cases/water_drop.toml");
  const axilb::Case drop(file, {"resolution.cells_per_radius=16"});
  axilb::RunOptions options;
  options.output = folder / "drop";
  const axilb::Results results = axilb::run(drop.experiment(), options);
  const double hertz = results.number("frequency_hz");

  CHECK(hertz == Approx(results.number("frequency_exact_hz")).epsilon(0.1));
  CHECK_THAT(drop.check(), ContainsSubstring("16 cells per radius"));
  const Fields fields = read_fields(options.output / "final.vtkhdf");
  const DropShape shape = measure_drop(fields, 0.5 * fields.setup.grid.nz);
  const Units units = drop.experiment().field_units;
  CHECK(shape.radius * units.length == Approx(results.records.history.last("radius")));
  CHECK(shape.pressure_jump * units.pressure() == Approx(results.records.history.last("pressure_jump")));
}

TEST_CASE("a case with a fixed step keeps its user's changes on a restart") {
  const Scratch folder;
  const Case drop(source_file("apps/cases/water_drop.toml"),
                  {"resolution.cells_per_radius=8", "resolution.time_step=0.1us"});
  Experiment experiment = drop.experiment();
  experiment.conclude = [](Solver& /*solver*/, Records& /*records*/) -> Summary { return {{"own", 1.0}}; };
  RunOptions options;
  options.output = folder / "run";
  options.restart = true;
  for (const std::int64_t end : {20, 40}) {
    experiment.last_step = end;
    const Results results = run(experiment, options);
    CHECK(results.number("steps") == end);
    CHECK(results.number("own") == 1);
  }
}

TEST_CASE("a speed that stays high is warned of, and a restart remembers it") {
  const Scratch folder;
  Experiment experiment;
  experiment.setup.grid = {4, 8};
  experiment.setup.fluid = ShanChen{0.0};
  experiment.setup.initial_velocity = [](Vector) { return Vector{0.25, 0}; };
  RunOptions options;
  options.output = folder.path();
  options.restart = true;
  const auto warnings_by = [&](std::int64_t step) {
    options.steps = step;
    return run(experiment, options).records.warnings;
  };
  CHECK(warnings_by(100).empty());
  CHECK_THAT(warnings_by(300).at("speed"), ContainsSubstring("from step 0 on, the speed stayed above 0.2"));
  CHECK(warnings_by(300).count("speed") == 1);
}

TEST_CASE("a divergence is told in the units of a case") {
  Experiment experiment = ringing_drop();
  experiment.table_units = {"SI", 1e-6, 1e-7};
  experiment.setup.initial_velocity = [](Vector x) {
    return Vector{std::hypot(x.z - 6, x.r - 18) < 3 ? 30.0 : 0.0, 0};
  };
  CHECK_THROWS_WITH(run(experiment), ContainsSubstring("µs, near z = "));
}
