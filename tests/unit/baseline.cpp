/// The yardstick of `throughput --baseline` is a fair one only if it computes what the solver does.
#include "baseline.hpp"

#include "catch.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::testing;

TEST_CASE("the baseline takes the same steps as the solver") {
  Setup setup = drop(GENERATE(Fluid(ShanChen{}), Fluid(CarnahanStarling{})), 40, 24, Spheroid{5, 13, 10});
  setup.gravity = 1e-5;
  Solver solver(setup);
  perf::Baseline baseline(setup);
  solver.advance(60);
  baseline.advance(60);

  const std::vector<double> ours = state_of(solver);
  const std::vector<double> theirs = baseline.populations();
  REQUIRE(ours.size() == theirs.size());
  for (std::size_t k = 0; k < ours.size(); ++k) REQUIRE(theirs[k] == Approx(ours[k]).epsilon(1e-10));
}
