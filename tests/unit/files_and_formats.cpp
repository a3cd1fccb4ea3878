#include <sys/resource.h>

#include <csignal>

#include "analysis/host_fields.hpp"
#include "axilb/fields.hpp"
#include "axilb/io.hpp"
#include "axilb/measures.hpp"
#include "boundaries/sides.hpp"
#include "catch.hpp"
#include "io/checkpoint.hpp"
#include "io/csv.hpp"
#include "scratch.hpp"

using namespace axilb;
using Catch::Matchers::ContainsSubstring;

namespace {

const std::filesystem::path fixtures = source_file("tests/fixtures/format-1");

Setup drop_by_a_step() {
  Setup setup;
  setup.grid = {45, 23};
  setup.fluid = CarnahanStarling{0.5};
  setup.liquid = {Spheroid{20.0, 11.0, 9.0}};
  setup.solids = {{Polygon{{{36.0, 14.0}, {42.0, 14.0}, {42.0, 30.0}, {36.0, 30.0}}}, 70.0}};
  return setup;
}

Setup tiny_channel() {
  Setup setup;
  setup.grid = {3, 4, 2.0};
  setup.fluid = ShanChen{0.0};
  setup.gravity = 1e-5;
  return setup;
}

std::vector<double> density_of(Solver& solver) {
  const detail::HostFields fields = detail::on_host(solver.fields());
  return {fields.density, fields.density + fields.index(fields.rows.end, 0)};
}

}  // namespace

TEST_CASE("A snapshot reads back as the fields") {
  const Scratch folder;
  Solver solver(drop_by_a_step());
  solver.advance(21);
  write_snapshot(folder / "drop.vtkhdf", solver);
  const Snapshot snapshot = read_snapshot(folder / "drop.vtkhdf");

  CHECK(snapshot.nz == 45);
  CHECK(snapshot.nr == 23);
  CHECK(snapshot.step == 21);
  CHECK(snapshot.units == "lattice");
  CHECK(snapshot.density == density_of(solver));
  const detail::HostFields fields = detail::on_host(solver.fields());
  const std::size_t surface = fields.index(6, 27);
  CHECK(snapshot.velocity_z[surface] == fields.velocity_z[surface]);
  CHECK(snapshot.velocity_r[surface] == fields.velocity_r[surface]);
  CHECK(snapshot.pressure[surface] == pressure(CarnahanStarling{0.5}, fields.density[surface]));
  CHECK(snapshot.solid[surface] == 0);
  CHECK(snapshot.solid[fields.index(20, 38)] == 1);
}

TEST_CASE("A snapshot is measured as its solver is") {
  const Scratch folder;
  Setup setup = drop_by_a_step();
  setup.sides = {FreeSlip{}, NoSlip{70}, FreeSlip{}, Open{}};
  setup.liquid = {Spheroid{0.0, 11.0, 9.0}};
  Solver solver(setup);
  solver.advance(21);
  write_snapshot(folder / "drop.vtkhdf", solver);
  const Fields fields = read_fields(folder / "drop.vtkhdf");

  CHECK(fields.step == 21);
  CHECK(mass(fields) == mass(solver.fields()));
  CHECK(find_drops(fields).at(0).volume == find_drops(solver.fields()).at(0).volume);  // with its mirror image
  CHECK(measure_drop(fields, 0).pressure_jump == measure_drop(solver.fields(), 0).pressure_jump);
  CHECK(row_of(fields, 0).front().liquid_fraction == row_of(solver.fields(), 0).front().liquid_fraction);
  CHECK(row_of(fields, 0).back().liquid_fraction == Approx(0).margin(0.01));
  CHECK(std::get<NoSlip>(fields.setup.sides.z_max).contact_angle == 70);
}

TEST_CASE("Fields whose Views do not fit their grid are refused") {
  CHECK_THROWS_WITH(mass(Fields{}), ContainsSubstring("empty"));
  Solver solver(tiny_channel());
  Fields fields = solver.fields();
  fields.velocity_r = Kokkos::View<double**, Kokkos::LayoutRight>("another", 2, 2);
  CHECK_THROWS_WITH(mass(fields), ContainsSubstring("2 x 2 cells"));
}

TEST_CASE("What a checkpoint lacks has its default") {
  using detail::differences;
  CHECK(differences({{"old", "1"}}, {{"old", "1"}, {"new", "0"}}, {{"new", "0"}}).empty());
  CHECK_THAT(differences({}, {{"new", "2"}}, {{"new", "0"}}), ContainsSubstring("new: 0 in the checkpoint, 2 now"));
  CHECK_THAT(differences({}, {{"new", "2"}}, {}), ContainsSubstring("not given"));
  CHECK(detail::text_of(*detail::side_from_text("inlet, radius 7")) == "inlet, radius 7, exponent 2, angle 90");
}

TEST_CASE("A snapshot of a domain off the axis starts there") {
  const Scratch folder;
  Solver solver(tiny_channel());
  write_snapshot(folder / "channel.vtkhdf", solver);
  CHECK(read_snapshot(folder / "channel.vtkhdf").origin.r == 2.5);
}

TEST_CASE("A solver goes on from a checkpoint with the same bits") {
  const Scratch folder;
  const Precision precision = GENERATE(Precision::float64, Precision::float32);
  Solver first(drop_by_a_step(), {Schedule::pipelined, precision});
  first.advance(GENERATE(0, 33, 48));
  write_checkpoint(folder / "state.h5", first);

  Solver second(drop_by_a_step(), {Schedule::staged, precision});
  second.advance(5);
  density_of(second);
  read_checkpoint(folder / "state.h5", second);
  CHECK(second.step() == first.step());
  CHECK(density_of(second) == density_of(first));
  first.advance(25);
  second.advance(25);
  CHECK(density_of(second) == density_of(first));
}

TEST_CASE("Asking for a schedule leaves the precision the fluid's own") {
  Setup setup = drop_by_a_step();
  CHECK(Solver(setup, {Schedule::staged}).execution().precision == Precision::float64);
  setup.fluid = TwoFluid{};
  CHECK(Solver(setup, {Schedule::staged}).execution().precision == Precision::float32);
}

TEST_CASE("A checkpoint goes on in the other precision") {
  const Scratch folder;
  Setup setup = drop_by_a_step();
  if (GENERATE(false, true)) setup.fluid = TwoFluid{};
  const bool widens = GENERATE(false, true);
  Solver first(setup, {Schedule::automatic, widens ? Precision::float32 : Precision::float64});
  Solver second(setup, {Schedule::automatic, widens ? Precision::float64 : Precision::float32});
  first.advance(33);
  write_checkpoint(folder / "state.h5", first);
  read_checkpoint(folder / "state.h5", second);
  first.advance(100);
  second.advance(100);
  CHECK_THAT(density_of(second), Catch::Matchers::Approx(density_of(first)).margin(1e-4));
}

TEST_CASE("A checkpoint of another setup is refused before the solver changes") {
  const Scratch folder;
  Solver first(drop_by_a_step());
  first.advance(3);
  write_checkpoint(folder / "state.h5", first);

  Setup setup = drop_by_a_step();
  setup.solids[0].contact_angle = 80.0;
  Solver second(setup);
  CHECK_THROWS_AS(read_checkpoint(folder / "state.h5", second), InputError);
  CHECK_THROWS_WITH(read_checkpoint(folder / "state.h5", second), ContainsSubstring("solids: "));
  CHECK(second.step() == 0);
}

TEST_CASE("A checkpoint keeps a run's tables") {
  const Scratch folder;
  Solver solver(tiny_channel());
  detail::RunState state{{{"drops", {}}, {"none yet", Table({"a/b"})}}, {{"speed", "too fast"}}, 0.1, 2.5};
  state.tables["drops"].label("fate", {"left", "merged"});
  state.tables["drops"].append({{"volume", 0.3}});
  state.tables["drops"].append({{"fate", 1.0}});
  detail::save_checkpoint(folder / "state.h5", detail::stepper_of(solver), {}, state);

  const detail::RunState found = detail::load_checkpoint(folder / "state.h5", detail::stepper_of(solver));
  for (const auto& [name, table] : state.tables) CHECK(detail::to_csv(found.tables.at(name)) == detail::to_csv(table));
  CHECK(found.warnings == state.warnings);
  CHECK(found.initial_mass == state.initial_mass);
}

TEST_CASE("Any flipped byte and any truncation of a checkpoint is found") {
  const Scratch folder;
  Solver solver(tiny_channel());
  write_checkpoint(folder / "whole.h5", solver);
  const std::string whole = folder.read("whole.h5");
  CHECK_NOTHROW(detail::verify_checkpoint(folder / "whole.h5"));

  for (std::size_t position = 0; position < whole.size(); ++position) {
    CAPTURE(position);
    std::string bytes = whole;
    bytes[position] = static_cast<char>(bytes[position] ^ (1 << position % 8));
    folder.write("damaged.h5", bytes);
    REQUIRE_THROWS_AS(detail::verify_checkpoint(folder / "damaged.h5"), detail::DamagedFile);
    if (position % 16 != 0) continue;
    folder.write("damaged.h5", whole.substr(0, position));
    REQUIRE_THROWS_WITH(detail::verify_checkpoint(folder / "damaged.h5"), ContainsSubstring("truncated"));
  }
}

TEST_CASE("Files of the wrong kind, and missing ones, are named") {
  const Scratch folder;
  Solver solver(tiny_channel());
  write_checkpoint(folder / "state.h5", solver);
  write_snapshot(folder / "fields.vtkhdf", solver);
  folder.write("text", "no HDF5");
  CHECK_THROWS_AS(read_snapshot(folder / "state.h5"), FileError);
  CHECK_THROWS_AS(read_snapshot(folder / "text"), FileError);
  CHECK_THROWS_AS(read_checkpoint(folder / "fields.vtkhdf", solver), FileError);
  CHECK_THROWS_WITH(read_snapshot(folder / "absent"), ContainsSubstring("absent: No such file"));
  CHECK_THROWS_WITH(write_snapshot(folder / "absent/x", solver), ContainsSubstring("absent/x: No such file"));
}

TEST_CASE("A write that fails leaves the older file, and nothing else") {
  const Scratch folder;
  Solver solver(drop_by_a_step());
  folder.write("file", "older");

  rlimit limit{};
  getrlimit(RLIMIT_FSIZE, &limit);
  const rlimit tight{20000, limit.rlim_max};
  const auto write = GENERATE(&write_snapshot, &write_checkpoint);
  std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  std::string message;
  try {
    write(folder / "file", solver);
  } catch (const FileError& error) {
    message = error.what();
  }
  setrlimit(RLIMIT_FSIZE, &limit);

  CHECK_THAT(message, ContainsSubstring("disk is full"));
  CHECK(folder.read("file") == "older");
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

TEST_CASE("The snapshot and the checkpoint of format 1 open, and hold the same state") {
  const Snapshot snapshot = read_snapshot(fixtures / "final.vtkhdf");
  Setup setup;
  setup.grid = {snapshot.nz, snapshot.nr};
  setup.liquid = {Sphere{18.0, 7.0}};
  Solver solver(setup);
  read_checkpoint(fixtures / "checkpoint_000000100.h5", solver);

  CHECK(snapshot.step == 100);
  CHECK(find_drops(read_fields(fixtures / "final.vtkhdf")).at(0).volume ==
        Approx(find_drops(solver.fields()).at(0).volume));
  CHECK(snapshot.liquid_fraction.at(18) == Approx(row_of(solver.fields(), 0).at(18).liquid_fraction));
  CHECK(solver.step() == 100);
  const std::vector<double> density = density_of(solver);
  REQUIRE(density.size() == 36 * 18);
  for (std::size_t node = 0; node < density.size(); ++node) {
    REQUIRE(snapshot.density[node] == Approx(density[node]).epsilon(1e-12));
  }
}
