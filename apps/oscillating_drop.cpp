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
    flags.integer("--mode", mode_, Range::between(2, 12),
                  "The degree of the disturbance; from 3 on, it is as steep as --aspect makes mode 2");
    flags.integer("--azimuthal", azimuthal_, Range::between(0, 12),
                  "The mode's waves round the axis, up to --mode. From 1 on, it rides on a sphere of two-fluid");
    flags.number("--periods", periods_, Range::above(0, 1000), "How long to run").not_a_setting();
  }

  Experiment describe(Setup setup) override {
    const double stretch = std::cbrt(std::max(aspect_, 1.0 / aspect_));
    const Vector start{radius() * std::pow(aspect_, 2.0 / 3.0), radius() / std::cbrt(aspect_)};
    const double amplitude = 2 * (aspect_ - 1) / (aspect_ + 2) * 2 / mode_;
    const double bulge = radius() * (mode_ == 2 ? stretch : 1 + std::abs(amplitude));
    const Vector reach{std::max(start.z, bulge), std::max(start.r, bulge)};
    size_grid(setup, {2 * (reach.z + clearance), reach.r + clearance}, {8 * radius(), 3.2 * radius()});
    setup.liquid = {Spheroid{0.5 * setup.grid.nz, start.z, start.r}};
    if (mode_ > 2) setup.liquid = {DisturbedSphere{0.5 * setup.grid.nz, radius(), {{mode_, amplitude}}}};
    if (azimuthal_ > mode_) throw InputError("--azimuthal must not be above --mode; raise that, or lower this");
    if (azimuthal_ > 0) {
      setup.liquid = {Sphere{0.5 * setup.grid.nz, radius()}};
      setup.azimuthal = Azimuthal{azimuthal_, amplitude * radius()};
      setup.azimuthal->degree = mode_;
    }

    Experiment experiment = begin(setup, "An oscillating drop");
    set_pace(experiment, periods_ * period(), periods_ * period());
    if (mode_ > 2) experiment.sample_every = std::max<std::int64_t>(1, experiment.sample_every / mode_ * 2);
    experiment.tables = {signal() + "_fit", "intercept_fit"};
    drop_mode(scales().fluids,
              mode_);  // It refuses fluids that it does not cover, which is better now than after the run.
    return experiment;
  }

  Row sample(Solver& solver, Records& records) override {
    const Fields& fields = solver.fields();
    const int nz = solver.setup().grid.nz;
    const DropShape drop = measure_drop(fields, 0.5 * nz);
    const Vector waist = surface_along(fields, column_of(fields, nz / 2));
    Row row = {{"quadrupole", drop.quadrupole / (radius() * radius())},
               {"intercept", waist.r / radius()},
               {"radius", drop.radius / radius()}};
    if (azimuthal_ > 0 && records.history.empty()) keep_surface(fields, records.tables["surface"]);
    if (azimuthal_ == 0 && mode_ > 2)
      row.emplace_back(signal(), measure_modes(fields, 0.5 * nz, mode_).back() / radius());
    return with_energies(row, fields, units(), records.history);
  }

  /// The history is in the units of the radius that was asked for, the results in those of the measured one.
  Summary conclude(Solver& solver, Records& records) override {
    const double measured = signal_in(records.history, "radius", 0.25 * period()).mean();
    const CapillaryScales drop(solver.setup(), radius() * (measured > 0 ? measured : 1.0));
    const Oscillation mode = fit(records, signal(), drop);
    // An odd mode has a node at the waist.
    const Oscillation intercept =
        mode_ % 2 == 0 && azimuthal_ == 0 ? fit(records, "intercept", drop) : Oscillation{unmeasured, unmeasured};
    const Oscillation exact = drop_mode(drop.fluids, mode_);
    const Summary results{{"frequency_intercept", intercept.frequency},
                          {"frequency_miller_scriven", mode_ == 2 ? miller_scriven_frequency(drop.fluids) : unmeasured},
                          {"frequency", mode.frequency},
                          {"frequency_exact", exact.frequency},
                          {"decay_rate", mode.decay_rate},
                          {"decay_rate_exact", exact.decay_rate}};
    Summary summary = with_note_on_theory(results, "oscillating_drop", "a drop");
    summary.insert(summary.end(), {{"decay_rate_intercept", intercept.decay_rate}, {"radius", measured}});
    return with_shared_keys(summary);
  }

 private:
  /// Of an inviscid drop, in capillary times.
  [[nodiscard]] double period() const {
    return 2.0 * pi / std::sqrt(mode_ * (mode_ - 1) * (mode_ + 2)) * scales().sluggishness;
  }

  /// The column that follows the mode.
  [[nodiscard]] std::string signal() const {
    return azimuthal_ > 0 ? "azimuthal_mode" : mode_ == 2 ? "quadrupole" : "mode_" + std::to_string(mode_);
  }

  /// The outline with its displacement, for the picture.
  void keep_surface(const Fields& fields, Table& table) const {
    const Curve outline = find_outlines(fields).at(0);
    const std::vector<double> heights = find_displacements(fields, {outline}).at(0);
    for (std::size_t k = 0; k < outline.size(); ++k)
      table.append(
          {{"z", outline[k].z / radius()}, {"r", outline[k].r / radius()}, {"displacement", heights[k] / radius()}});
  }

  /// Fits a column, once the start has died away, and keeps the curve as a table. A sphere has nothing to fit.
  Oscillation fit(Records& records, const std::string& column, const CapillaryScales& drop) const {
    const auto [times, values] = signal_in(records.history, column, 0.25 * period());
    if (aspect_ == 1.0 || times.empty()) return {unmeasured, unmeasured};
    const auto curve = fit_damped_sine(times, values);
    if (!curve) {
      const bool should_swing = drop_mode(drop.fluids, mode_).frequency * (times.back() - times.front()) > pi;
      if (should_swing) {
        records.warn("fit of " + column, "the " + column + " gives no frequency or decay rate, since " + curve.reason +
                                             ": raise --periods or --radius, or try another --aspect");
      }
      return {unmeasured, unmeasured};
    }

    Table& table = records.tables[column + "_fit"];
    for (const double time : times) table.append({{"time", time}, {column, (*curve)(time)}});
    const double rescale = drop.time / scales().time;
    return {curve->frequency * rescale, curve->decay_rate * rescale};
  }

  double aspect_ = 1.1;
  double periods_ = 4.0;
  int mode_ = 2;
  int azimuthal_ = 0;
};

}  // namespace
}  // namespace axilb::app

int main(int argc, char** argv) {
  axilb::app::OscillatingDrop app;
  return axilb::app::main(app, "oscillating_drop", "A drop rings down to a sphere, beside linear theory.", argc, argv);
}
