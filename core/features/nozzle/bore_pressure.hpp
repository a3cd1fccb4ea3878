/// The model's liquid is soft, so a bore would swallow a pulse or ring with it. Hence the bore is handed the pressure
/// P(t) ψ(z) that its flow needs, and only the remainder compresses it. docs/two-fluid.md has the equations.
#pragma once

#include <deque>

#include "boundaries/coupling.hpp"
#include "geometry/cell_map.hpp"
#include "lattice/stage.hpp"
#include "models/two_fluid/rheology.hpp"

namespace axilb::detail::two_fluid {

/// A bore in slices of equal length, from the inlet to the exit. Any unit of length will do.
struct Slices {
  Slices() = default;
  Slices(const std::vector<double>& walls, double length);

  std::vector<double> radii;  ///< b: of the flow, which does not fill a corner
  std::vector<double> ramp;   ///< ψ, which falls from 1 to 0
  double inertance = 0.0;     ///< Λ, over the density
  double resistance = 0.0;    ///< R, over the viscosity
  double echo = 0.0;  ///< √(3ΛΣψ²V): the time of its slowest sound, as the cells that a step would pass in it
};

/// P_s = ρΛ (S/proportion + ΔS/damping), with the compression S that is measured every so many steps.
struct Steering {
  static constexpr int interval = 16;
  static constexpr double proportion = 1600;
  static constexpr double damping = 400;
};

/// A short pulse meets more inertia than ρΛ, from its boundary layer and from the liquid beyond the exit.
constexpr double added_inertia = 4.0 / 3.0;

/// Finds P on the host, with the step as its unit of time.
class BorePressure : public Coupling {
 public:
  explicit BorePressure(const CellMap& cells);

  /// The columns in which ψ may not be 0, and ψ along one of the rank's rows.
  [[nodiscard]] int length() const { return static_cast<int>(widths_.size()); }
  [[nodiscard]] std::vector<double> ramp_along(const CellMap& cells, int row) const;

  void plan(const std::vector<Step>& steps) override;
  void drive(Step& step) override;
  void change_step(double ratio, double duration) override;
  [[nodiscard]] double handed_pressure() const override { return carried_; }
  void remember(BoundaryState& state) const override;
  void recall(const BoundaryState& state) override;

 protected:
  [[nodiscard]] bool listens_at(std::int64_t step) const;
  void hear(double compression, int first_gas);

 private:
  static constexpr const char* key = "bore";

  /// What an asked flow needs, without P_s.
  [[nodiscard]] double needed_after(const Step& step) const;

  const Inlet* pump_;  ///< null under a pressure
  std::vector<int> widths_;
  Slices slices_;
  double density_;
  FlowCurve viscosity_;
  std::deque<double> needed_;  ///< for each planned step

  bool is_known_ = true;  ///< false after a checkpoint without it, whose liquid bears its pressure already
  double carried_ = 0.0;  ///< P
  double last_drive_ = 0.0;
  double steering_ = 0.0;              ///< P_s
  std::optional<double> compression_;  ///< S
};

}  // namespace axilb::detail::two_fluid
