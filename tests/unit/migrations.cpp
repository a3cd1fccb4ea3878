/// What release 1.1.0 stored of the fluid `immiscible`, beside what it measured. tests/fixtures/immiscible has the
/// files of
///
///     oscillating_drop --fluid immiscible --radius 14 --ohnesorge 0.05 --nz 56 --nr 28 --steps 200
///     simulate tests/fixtures/format-1/nozzle/nozzle.toml --steps 200
#include <fstream>

#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "scratch.hpp"
#include "setups.hpp"
#include "support/strings.hpp"

using namespace axilb;
using Catch::Matchers::ContainsSubstring;

namespace {

const std::filesystem::path stored = source_file("tests/fixtures/immiscible");

/// In the last row of a run's history.
double measured(const std::string& run, const std::string& column) {
  std::ifstream file(stored / run / "history.csv");
  std::string heading, last;
  std::getline(file, heading);
  for (std::string line; std::getline(file, line);) last = line;
  const auto names = detail::split(heading, ',');
  return std::stod(
      std::string(detail::split(last, ',').at(std::find(names.begin(), names.end(), column) - names.begin())));
}

}  // namespace

TEST_CASE("an old snapshot in lattice units opens as two fluids, with its arrays and its measurements") {
  const Snapshot snapshot = read_snapshot(stored / "drop/final.vtkhdf");
  const Fields fields = read_fields(stored / "drop/final.vtkhdf");
  CHECK(std::holds_alternative<TwoFluid>(fields.setup.fluid));
  CHECK_THAT(fields.migration, ContainsSubstring("read as two-fluid"));
  const Node node = row_of(fields, 3)[41];
  CHECK(node.density == snapshot.density[3 * 56 + 41]);
  CHECK(node.pressure == snapshot.pressure[3 * 56 + 41]);
  CHECK(node.liquid_fraction == snapshot.liquid_fraction[3 * 56 + 41]);

  const double energy = fields.phases.surface_tension * 14 * 14;
  // The radius is now that of the mass, and the old liquid was denser under its Laplace pressure.
  const double squeeze = row_of(fields, 0)[28].liquid_fraction;
  CHECK(measure_drop(fields, 28).radius / 14 == Approx(measured("drop", "radius") * std::cbrt(squeeze)).epsilon(0.002));
  CHECK(measure_drop(fields, 28).quadrupole / (14 * 14) == Approx(measured("drop", "quadrupole")).margin(1e-3));
  CHECK(measure_energies(fields).kinetic / energy == Approx(measured("drop", "kinetic_energy")));
  CHECK(measure_energies(fields).surface / energy == Approx(measured("drop", "surface_energy")).epsilon(0.02));
}

TEST_CASE("an old snapshot in SI units gets its lattice's pressure back") {
  const Fields fields = read_fields(stored / "nozzle/final.vtkhdf");
  const Fields kept = read_fields(source_file("tests/fixtures/format-1/nozzle/checkpoint_000000200.h5"));
  for (const int column : {2, 15, 33}) {
    CHECK(row_of(fields, 1)[column].density == Approx(row_of(kept, 1)[column].density).epsilon(1e-9));
    CHECK(row_of(fields, 1)[column].pressure == Approx(row_of(kept, 1)[column].pressure).epsilon(1e-9));
  }
  CHECK(row_of(fields, 12)[2].density == 0);
  const double cell = 1.25e-6;
  CHECK(measure_spread(fields) * cell == Approx(measured("nozzle", "spread")).epsilon(0.02));
  CHECK(mass(fields) / fields.phases.liquid_density * 1000 * cell * cell * cell ==
        Approx(measured("nozzle", "mass")).epsilon(0.02));
}

TEST_CASE("an old checkpoint gives the velocity that its snapshot has") {
  const Fields kept = read_fields(stored / "drop/checkpoint_000000200.h5");
  const Fields seen = read_fields(stored / "drop/final.vtkhdf");
  CHECK(measure_energies(kept).kinetic == Approx(measure_energies(seen).kinetic).epsilon(0.02));
}

TEST_CASE("a solver of two fluids goes on from an old checkpoint, and any other refuses it") {
  const auto file = stored / "drop/checkpoint_000000200.h5";
  const Fields old = read_fields(file);
  Setup setup = testing::drop(TwoFluid{}, 56, 28, Sphere{28, 10});
  setup.viscosity = old.setup.viscosity;
  Solver solver(setup);
  CHECK_THAT(read_checkpoint(file, solver), ContainsSubstring("goes on with two-fluid"));
  CHECK(solver.step() == 200);
  CHECK(mass(solver.fields()) == Approx(mass(old) / old.phases.liquid_density).epsilon(1e-4));
  solver.advance(500);
  CHECK(measure_drop(solver.fields(), 28).radius == Approx(measure_drop(old, 28).radius).epsilon(1e-4));

  setup.fluid = ShanChen{};
  Solver other(setup);
  CHECK_THROWS_WITH(read_checkpoint(file, other), ContainsSubstring("fluid: two-fluid in the checkpoint"));
}
