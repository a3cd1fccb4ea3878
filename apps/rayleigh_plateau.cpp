/// A wave grows on a liquid thread until it breaks into a main drop and a satellite. The crest lies at z = 0.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <variant>

#include "axilb/app/two_phase_benchmark.hpp"
#include "axilb/thread.hpp"

namespace axilb::app {
namespace {

class RayleighPlateau : public TwoPhaseBenchmark {
 public:
  RayleighPlateau() : TwoPhaseBenchmark({ShanChen{-6.0}, 80.0}) {}

  void declare(Flags& flags) override {
    declare_shared(flags, "The thread's radius, in cells");
    flags.number("--wavenumber", wavenumber_, Range::between(0.05, 4),
                 "kR. Half a wave is computed, between mirrors; with --nz, a whole wave of that length");
    flags.number("--amplitude", amplitude_, Range::between(1e-6, 0.5),
                 "Start from rest, with a wave this high in radii");
    flags.number("--velocity", velocity_, Range::between(1e-9, 0.05), "Start with an axial flow, in cells per step")
        .excludes("--amplitude");
  }

  Experiment describe(Setup setup) override {
    choose_wavelength();
    const double main_drop = radius() * std::cbrt(1.5 * pi / std::min(wavenumber_, 1.0));
    const double roomy = given("--radius") ? main_drop + 1.5 * radius() + 2 * clearance : 450.0 / 80 * radius();
    const double widest = wavenumber_ < 1 ? main_drop : radius() * (1 + amplitude_.value_or(0));
    size_grid(setup, {4, widest + clearance}, {wavelength_ / 2, roomy});
    if (!asked_nz()) setup.sides.z_min = setup.sides.z_max = FreeSlip{};
    setup.liquid = {Cylinder{radius(), amplitude_.value_or(0), wavelength_}};
    if (!amplitude_) {
      setup.initial_velocity = [this](Vector at) {
        return Vector{at.r < radius() ? -velocity_ * std::sin(2 * pi * at.z / wavelength_) : 0.0, 0.0};
      };
    }

    Experiment experiment = begin(setup, "The break-up of a thread");
    const double rate = thread_growth_rate(scales().fluids, wavenumber_);
    const double expected = rate > 0 ? std::min(2 - std::log(seed()) / rate, 300.0) : 30.0;
    if (rate > 0 && std::holds_alternative<ShanChen>(experiment.setup.fluid) && seed() * radius() < 0.3) {
      experiment.warnings.emplace_back(
          "small wave",
          "the wave starts far lower than a cell, where the lattice can hold the sharp interface of shan-chen in "
          "place; if it does not grow, raise --amplitude or --velocity");
    }
    set_pace(experiment, expected, rate > 0 ? 3 * expected : expected);
    return experiment;
  }

  Row sample(Solver& solver, Records& records) override {
    const ThreadShape thread = measure_thread(solver.fields(), wave());
    const bool broken = thread.neck_density < thread.breaking_density;
    const Row row = {{"amplitude", thread.amplitude},
                     {"neck_radius", thread.neck_radius},
                     {"neck_density", thread.neck_density},
                     {"main_radius", broken ? thread.main_radius : unmeasured},
                     {"satellite_radius", broken ? thread.satellite_radius : unmeasured}};
    return with_energies(row, solver.fields(), units(), records.history);
  }

  /// It goes on a little, so that the last picture shows the drops apart.
  [[nodiscard]] bool finished(const Records& records) const override {
    return records.history.last("time") > value_in(records.history, breakup(records), "time") + 0.5;
  }

  Summary conclude(Solver& solver, Records& records) override {
    const auto at_breakup = [&](const char* column) { return value_in(records.history, breakup(records), column); };
    const auto [times, amplitudes] = signal_in(records.history, "amplitude");
    const auto rate = measure_growth_rate(times, amplitudes, wave(), seed(), scales().fluids.ohnesorge);
    if (!rate && !given("--steps")) {
      records.warn("growth rate", "the growth rate is not measured, since " + rate.reason +
                                      ": try a larger --radius, or another --amplitude");
    }
    Summary summary = with_note_on_theory({{"growth_rate", rate.value_or(unmeasured)},
                                           {"growth_rate_exact", thread_growth_rate(scales().fluids, wavenumber_)}},
                                          "rayleigh_plateau", "a thread");
    summary.insert(summary.end(),
                   {{"breakup_time", breakup_time(records, measure_thread(solver.fields(), wave()).breaking_density)},
                    {"main_radius", at_breakup("main_radius")},
                    {"satellite_radius", at_breakup("satellite_radius")},
                    {"wavenumber", wavenumber_},
                    {"mirrored", !asked_nz()}});
    return with_shared_keys(summary);
  }

 private:
  [[nodiscard]] Wave wave() const { return {radius(), wavelength_, wavenumber_}; }

  /// The wave must fill whole cells. The radius gives way by a fraction of a cell, unless it and --nz are both given.
  void choose_wavelength() {
    wavelength_ = asked_nz().value_or(2 * std::max(4.0, std::round(pi * radius() / wavenumber_)));
    if (!asked_nz() || (given("--wavenumber") && !given("--radius"))) set_radius(wavenumber_ * wavelength_ / (2 * pi));
    const double implied = 2 * pi * radius() / wavelength_;
    if (given("--wavenumber") && !(std::abs(implied / wavenumber_ - 1) < 0.02)) {
      throw InputError(fmt::format(
          "--wavenumber {:.4g} contradicts --nz {} and --radius {:.4g}, which give {:.4g}: leave one of the three out",
          wavenumber_, wavelength_, radius(), implied));
    }
    wavenumber_ = implied;
  }

  static std::optional<std::size_t> breakup(const Records& records) {
    return first_row_above(records.history, "main_radius", 0.0);
  }

  /// When the density on the axis falls through the middle, between two samples.
  [[nodiscard]] static double breakup_time(const Records& records, double middle) {
    const auto row = breakup(records);
    if (!row || *row == 0) return value_in(records.history, row, "time");
    const auto& times = records.history.column("time");
    const auto& necks = records.history.column("neck_density");
    const double overshoot = middle - necks[*row];
    return times[*row] - (times[*row] - times[*row - 1]) * overshoot / (necks[*row - 1] - necks[*row]);
  }

  /// Roughly the amplitude that the start is worth.
  [[nodiscard]] double seed() const {
    return amplitude_.value_or(std::min(0.5, 0.5 * velocity_ * scales().time / radius()));
  }

  double wavenumber_ = 2 * pi * 80 / 768;
  double wavelength_ = 0.0;
  std::optional<double> amplitude_;
  double velocity_ = 2e-3;  ///< under the paper's 5e-3, and enough to lift the wave clear of the lattice
};

}  // namespace
}  // namespace axilb::app

int main(int argc, char** argv) {
  axilb::app::RayleighPlateau app;
  return axilb::app::main(app, "rayleigh_plateau", "A liquid thread breaks into drops.", argc, argv);
}
