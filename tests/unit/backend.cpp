/// Every back end gives what a CPU gave. A bundle runs these tests before it times a machine.
#include <fstream>
#include <nlohmann/json.hpp>

#include "axilb/measures.hpp"
#include "catch.hpp"
#include "scratch.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::testing;

namespace {

constexpr unsigned seeds = 62;
const std::string stored_file = source_file("tests/cpu_results.json");

/// Several of a GPU's tiles lie side by side in it, and the drop lies on a seam between two.
Setup wide(const Fluid& fluid) { return drop(fluid, 600, 40, {Spheroid{220, 30, 20}, {0.01, 0}}); }

Setup setup_for(unsigned seed) {
  RandomSetups random(seed);
  if (seed >= 56) return random.perturbed();
  if (seed >= 46) return random.carrying();
  if (seed >= 44) return seed == 44 ? wide(ShanChen{}) : wide(TwoFluid{0.001, 0.01, 0.02});
  if (seed >= 34) return seed < 40 ? random.inks() : random.real_fluid();
  return seed < 24 ? random.any() : seed < 30 ? random.with_gas() : random.thin_thread();
}

/// Sums of the state with irregular weights, so that a wrong value anywhere shows, and what a sample takes.
std::vector<double> digest(const Setup& setup, const Execution& execution) {
  Solver solver(setup, execution);
  solver.advance(37);
  std::vector<double> sums(4, 0.0);
  std::mt19937 weights(1);
  for (const double value : state_of(solver)) sums[weights() % sums.size()] += std::abs(value);
  const Energies energies = measure_energies(solver.fields());
  sums.insert(sums.end(), {mass(solver.fields()), 1 + largest_speed(solver.fields()),
                           1 + energies.kinetic + energies.surface + energies.dissipation_rate});
  return sums;
}

}  // namespace

// The tolerance is for the maths library, which walls and the start call, and for processors that cannot fuse a
// multiplication with an addition.
TEST_CASE("random setups give the stored results of a CPU", "[backend]") {
  const unsigned seed = GENERATE(range(0U, seeds));
  const Schedule schedule = GENERATE(Schedule::staged, Schedule::fused, Schedule::automatic);
  CAPTURE(seed, schedule);
  const std::vector<double> stored = nlohmann::json::parse(std::ifstream(stored_file)).at("digests").at(seed);
  const Setup setup = setup_for(seed);
  CHECK_THAT(digest(setup, {schedule, Precision::float64}), Catch::Matchers::Approx(stored).epsilon(1e-12));
  CHECK_THAT(digest(setup, {schedule, Precision::float32}), Catch::Matchers::Approx(stored).epsilon(1e-4));
}

TEST_CASE("store the results, after a change to the physics or to the random setups", "[.store]") {
  nlohmann::json stored{{"format_version", 1}};
  for (unsigned seed = 0; seed < seeds; ++seed) stored["digests"].push_back(digest(setup_for(seed), in_double));
  CHECK((std::ofstream(stored_file) << stored.dump(1) << '\n').good());
}
