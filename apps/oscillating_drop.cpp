/// A spheroid rings down to a sphere. Its frequency and decay rate are compared with linear theory.
#include <algorithm>
#include <cmath>

#include "axilb/app/two_phase_benchmark.hpp"
#include "axilb/fits.hpp"

namespace axilb::app {
namespace {

class OscillatingDrop : public TwoPhaseBenchmark {
 public:
  OscillatingDrop() : TwoPhaseBenchmark({ShanChen{-6.0}}) {}

  void declare(Flags& flags) override {
    declare_shared(flags, "The radius of the sphere of the drop's volume, in cells");
    flags.number("--aspect", aspect_, Range::between(0.25, 4), "The semi-axis along z over that along r, at the start");
    flags.number("--periods", periods_, Range::above(0, 1000), "How long to run").not_a_setting();
  }

  Experiment describe(Setup setup) override {
    const double stretch = std::cbrt(std::max(aspect_, 1.0 / aspect_));
    const Vector start{radius() * std::pow(aspect_, 2.0 / 3.0), radius() / std::cbrt(aspect_)};
    const Vector reach{std::max(start.z, radius() * stretch), std::max(start.r, radius() * stretch)};
    size_grid(setup, {2 * (reach.z + clearance), reach.r + clearance}, {8 * radius(), 3.2 * radius()});
    setup.liquid = {Spheroid{0.5 * setup.grid.nz, start.z, start.r}};

    Experiment experiment = begin(setup, "An oscillating drop");
    set_pace(experiment, periods_ * period(), periods_ * period());
    experiment.tables = {"quadrupole_fit", "intercept_fit"};
    drop_mode(scales().fluids);  // It refuses fluids that it does not cover, which is better now than after the run.
    return experiment;
  }

  Row sample(Solver& solver, Records& /*records*/) override {
    const Fields& fields = solver.fields();
    const int nz = solver.setup().grid.nz;
    const DropShape drop = measure_drop(fields, 0.5 * nz);
    const Vector waist = surface_along(fields, column_of(fields, nz / 2));
    return {{"quadrupole", drop.quadrupole / (radius() * radius())},
            {"intercept", waist.r / radius()},
            {"radius", drop.radius / radius()}};
  }

  /// The history is in the units of the radius that was asked for, the results in those of the measured one.
  Summary conclude(Solver& solver, Records& records) override {
    const double measured = signal_in(records.history, "radius", 0.25 * period()).mean();
    const CapillaryScales drop(solver.setup(), radius() * (measured > 0 ? measured : 1.0));
    const Oscillation mode = fit(records, "quadrupole", drop);
    const Oscillation intercept = fit(records, "intercept", drop);
    const Oscillation exact = drop_mode(drop.fluids);
    return with_shared_keys({{"frequency", mode.frequency},
                             {"frequency_miller_scriven", miller_scriven_frequency(drop.fluids)},
                             {"frequency_exact", exact.frequency},
                             {"decay_rate", mode.decay_rate},
                             {"decay_rate_exact", exact.decay_rate},
                             {"frequency_intercept", intercept.frequency},
                             {"decay_rate_intercept", intercept.decay_rate},
                             {"radius", measured}});
  }

 private:
  /// Of an inviscid drop, in capillary times.
  [[nodiscard]] double period() const { return 2.0 * pi / std::sqrt(8.0) * scales().sluggishness; }

  /// Fits a column, once the start has died away, and keeps the curve as a table. A sphere has nothing to fit.
  Oscillation fit(Records& records, const std::string& column, const CapillaryScales& drop) const {
    const auto [times, values] = signal_in(records.history, column, 0.25 * period());
    const auto curve = fit_damped_sine(times, values);
    if (!curve || aspect_ == 1.0) return {unmeasured, unmeasured};

    Table& table = records.tables[column + "_fit"];
    for (const double time : times) table.append({{"time", time}, {column, (*curve)(time)}});
    const double rescale = drop.time / scales().time;
    return {curve->frequency * rescale, curve->decay_rate * rescale};
  }

  double aspect_ = 1.1;
  double periods_ = 4.0;
};

}  // namespace
}  // namespace axilb::app

int main(int argc, char** argv) {
  axilb::app::OscillatingDrop app;
  return axilb::app::main(app, "oscillating_drop", "A drop rings down to a sphere, beside linear theory.", argc, argv);
}
