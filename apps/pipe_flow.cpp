/// A body force drives a single phase through a pipe. The steady flow is compared with Hagen and Poiseuille's.
#include <algorithm>

#include "axilb/app/single_phase_benchmark.hpp"

namespace axilb::app {
namespace {

class PipeFlow : public SinglePhaseBenchmark {
 public:
  void declare(Flags& flags) override {
    flags.integer("--nr", grid_.nr, Range::between(2, 1e6), "The pipe's radius, in cells");
    flags.integer("--nz", grid_.nz, Range::between(1, 1e9), "The pipe's length, in cells");
    declare_shared(flags);
  }

  Experiment describe(Setup setup) override {
    setup.grid = grid_;
    setup.sides.r_max = NoSlip{};
    setup.gravity = 4 * viscosity() * peak_velocity() / radius_squared();
    constexpr double first_zero_of_j0 = 2.405;
    return begin(setup, "Flow through a pipe", radius_squared() / (first_zero_of_j0 * first_zero_of_j0 * viscosity()));
  }

 protected:
  [[nodiscard]] Vector exact_velocity(Vector position) const override {
    return {peak_velocity() * (1.0 - position.r * position.r / radius_squared()), 0.0};
  }

 private:
  [[nodiscard]] double radius_squared() const { return static_cast<double>(grid_.nr) * grid_.nr; }

  /// That of the paper's acceleration, unless a wide pipe or a thin fluid would make it too fast for the lattice.
  [[nodiscard]] double peak_velocity() const { return std::min(1e-5 * radius_squared() / (4 * viscosity()), 0.02); }

  Grid grid_{16, 16};
};

}  // namespace
}  // namespace axilb::app

int main(int argc, char** argv) {
  axilb::app::PipeFlow app;
  return axilb::app::main(app, "pipe_flow", "Steady flow through a pipe, beside the exact profile.", argc, argv);
}
