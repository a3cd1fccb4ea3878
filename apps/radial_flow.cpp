/// A single phase creeps outwards between two discs. The steady flow is compared with the exact one.
#include <algorithm>
#include <cmath>

#include "axilb/app/single_phase_benchmark.hpp"

namespace axilb::app {
namespace {

/// The cells around the axis that are left out. The inlet's nodes are the last of them, at the paper's r = 9.5.
constexpr int hole = 10;

class RadialFlow : public SinglePhaseBenchmark {
 public:
  void declare(Flags& flags) override {
    flags.choice<bool>("--inlet", extrapolated_, {{"equilibrium", false}, {"extrapolated", true}},
                       "The paper's inlet and outlet, or those that carry the viscous stress too");
    flags.integer("--nz", gap_, Range::between(4, 1e6), "The gap between the discs, in cells");
    flags.integer("--nr", radius_, Range::between(hole + 4, 1e6), "The discs' radius, in cells");
    declare_shared(flags);
  }

  Experiment describe(Setup setup) override {
    setup.grid = {gap_, radius_ - hole, hole};
    setup.sides.z_min = NoSlip{};
    setup.sides.z_max = NoSlip{};
    setup.sides.r_min = Velocity{[this](Vector position) { return exact_velocity(position); }, extrapolated_};
    setup.sides.r_max = Pressure{1.0, extrapolated_};

    // Sound dies away by friction at the discs. In a narrow gap the pressure diffuses instead, which is slower.
    const double friction_time = std::pow(gap_ / pi, 2) / viscosity();
    const double crossing_time = std::sqrt(3.0) * radius_ / 2.4;
    return begin(setup, "Radial flow between discs",
                 std::max(2 * friction_time, crossing_time * crossing_time / friction_time));
  }

 protected:
  [[nodiscard]] Vector exact_velocity(Vector position) const override {
    // The paper's 0.5 at its viscosity. The rate follows the viscosity, so that inertia stays as small.
    const double flow_rate = 0.5 * (6 * viscosity());
    const double height = position.z / gap_;
    return {0.0, 3 * flow_rate * height * (1.0 - height) / (pi * gap_ * position.r)};
  }

 private:
  bool extrapolated_ = true;
  int gap_ = 32;
  int radius_ = 120;
};

}  // namespace
}  // namespace axilb::app

int main(int argc, char** argv) {
  axilb::app::RadialFlow app;
  return axilb::app::main(app, "radial_flow", "Steady flow between two discs, beside the exact profile.", argc, argv);
}
