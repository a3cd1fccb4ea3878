/// @file
/// The base of the benchmarks with one body of liquid: their flags, their domain and their capillary units.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "axilb/app/benchmark.hpp"
#include "axilb/theory.hpp"

namespace axilb::app {

/// The cells that an interface needs between itself and a side of the domain.
constexpr double clearance = 4.0;

/// The capillary units of a body, in lattice units. They rest on the phases at a flat interface.
struct CapillaryScales {
  Phases phases;

  double radius = 0.0;
  double time = 0.0;  ///< √(ρR³/γ)
  FluidPair fluids;   ///< as linear theory sees them

  /// With two-fluid: by how much the outer fluid's inertia draws out a drop's period. It is large for a bubble.
  double sluggishness = 1.0;

  CapillaryScales() = default;
  CapillaryScales(const Setup& setup, double body_radius);
};

/// A Benchmark of one body of liquid, whose tables are in capillary units.
class TwoPhaseBenchmark : public Benchmark {
 protected:
  /// The case that runs when no flag is given.
  struct Defaults {
    Fluid fluid;
    double radius = 40.0;               ///< with any fluid but TwoFluid, which needs only 24 cells
    std::optional<double> ohnesorge{};  ///< without it, τ = 1
  };

  explicit TwoPhaseBenchmark(const Defaults& defaults);

  /// Declares `--fluid` and the fluids' parameters, `--radius`, `--tau`, `--ohnesorge`, `--refinement`, `--nz` and
  /// `--nr`.
  void declare_shared(Flags& flags, const std::string& radius_help);

  /// Sets the grid. `body` is the extent in cells that it must hold, and `roomy` its size where no flag gives one.
  void size_grid(Setup& setup, Vector body, Vector roomy) const;

  /// Gives the setup its fluid and viscosity, and the experiment its units. Throws InputError.
  Experiment begin(Setup setup, const std::string& title);

  /// As `set_pace_in_steps`, in capillary times.
  void set_pace(Experiment& experiment, double expected, double limit) const;

  /// The steps in which sound dies away in a domain of this size, and with it the start of a body at rest.
  static double ringing_time(const Grid& grid);

  /// The app's results, followed by the keys that all these apps have.
  [[nodiscard]] Summary with_shared_keys(Summary results) const;

  /// For an app with exact theory. If its fluid evaporates, this adds a `note` that the theory's does not, and that the
  /// app's `command` with two-fluid runs `body` in air.
  [[nodiscard]] Summary with_note_on_theory(Summary results, const std::string& command, const std::string& body) const;

  /// They are known once begin() has been called.
  [[nodiscard]] const CapillaryScales& scales() const { return scales_; }
  [[nodiscard]] Units units() const;  ///< the capillary units of the tables

  /// As Flags::given(), once declare_shared() has been called.
  [[nodiscard]] bool given(const std::string& flag) const { return flags_->given(flag); }
  /// The value of `--nz`, if it was given.
  [[nodiscard]] std::optional<int> asked_nz() const { return nz_; }
  /// The body's, in cells.
  [[nodiscard]] double radius() const { return radius_; }
  /// Takes the place of `--radius`. Call it before begin().
  void set_radius(double cells) { radius_ = cells; }

 private:
  Flags* flags_ = nullptr;
  std::vector<Fluid> fluids_;  ///< one of each kind, which the flags set
  std::size_t chosen_;
  double shan_chen_radius_;
  double radius_;
  bool has_fixed_step_ = false;
  std::optional<double> tau_;
  std::optional<double> ohnesorge_;
  std::optional<int> nz_;
  std::optional<int> nr_;
  CapillaryScales scales_;
};

}  // namespace axilb::app
