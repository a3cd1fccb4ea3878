/// A drop comes to rest. The jump in pressure across its surface is compared with Laplace's 2γ/R.
#include <algorithm>
#include <cmath>

#include "axilb/app/two_phase_benchmark.hpp"

namespace axilb::app {
namespace {

class Laplace : public TwoPhaseBenchmark {
 public:
  Laplace() : TwoPhaseBenchmark({ShanChen{-6.0}}) {}

  void declare(Flags& flags) override {
    declare_shared(flags, "The drop's radius, in cells");
    declare_accelerate(flags);
  }

  Experiment describe(Setup setup) override {
    const double least = radius() + clearance;
    const double roomy = std::round(std::max(1.5 * radius(), radius() + 24));
    size_grid(setup, {2 * least, least}, {2 * roomy, roomy});
    setup.liquid = {Sphere{0.5 * setup.grid.nz, radius()}};

    Experiment experiment = begin(setup, "A drop at rest");
    ringing_time_ = ringing_time(setup.grid);
    set_pace(experiment, 6 * ringing_time_ / scales().time, 30 * ringing_time_ / scales().time);
    return experiment;
  }

  Row sample(Solver& solver, Records& /*records*/) override {
    const DropShape drop = measure_drop(solver.fields(), 0.5 * solver.setup().grid.nz);
    const double size = drop.radius / radius();
    const double jump = drop.pressure_jump * radius() / scales().phases.surface_tension;
    return {{"laplace_error", 0.5 * jump * size - 1.0}, {"pressure_jump", jump}, {"radius", size}};
  }

  [[nodiscard]] bool finished(const Records& records) const override {
    return evaporated(records) || is_steady(records.history, "laplace_error", ringing_time_ / 2, 1e-5);
  }

  Summary conclude(Solver& solver, Records& records) override {
    const Row last = sample(solver, records);
    Summary results(last.begin(), last.end());
    results.emplace_back("spurious_velocity", largest_speed(solver.fields()));
    results.emplace_back("steady", finished(records) && !evaporated(records));
    if (evaporated(records))
      records.warn("evaporation", "the drop has evaporated: use more cells, or a smaller domain");
    return with_shared_keys(results);
  }

 private:
  static bool evaporated(const Records& records) { return std::isnan(records.history.last("radius")); }

  double ringing_time_ = 0.0;
};

}  // namespace
}  // namespace axilb::app

int main(int argc, char** argv) {
  axilb::app::Laplace app;
  return axilb::app::main(app, "laplace", "The pressure in a drop at rest, beside Laplace's law.", argc, argv);
}
