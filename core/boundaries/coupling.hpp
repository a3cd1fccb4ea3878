/// What a feature does on the host, around the steps. All ranks make the same calls.
#pragma once

#include "boundaries/state.hpp"
#include "lattice/stage.hpp"

namespace axilb::detail {

class Coupling {
 public:
  virtual ~Coupling() = default;

  /// Before any of the next steps is taken. Only this may call the user's functions, which may throw.
  virtual void plan(const std::vector<Step>& /*steps*/) {}

  /// For each of those steps in turn, just before it is taken.
  virtual void drive(Step& /*step*/) {}

  /// Between two sweeps. There is such a pause before every 16th step.
  virtual void pause(std::int64_t /*step*/) {}

  /// The steps get `ratio` times as long, and so last `duration` beats. When it is built, they last one.
  virtual void change_step(double /*ratio*/, double /*duration*/) {}

  /// The steps a beat that it needs now.
  [[nodiscard]] virtual double steps_needed() const { return 0.0; }

  /// The sum of the steps' `rise`.
  [[nodiscard]] virtual double handed_pressure() const { return 0.0; }

  /// The tally of the mass that has crossed the sides starts again at 0.
  virtual void clear_tally() {}

  virtual void show(std::map<std::string, double>& /*numbers*/) const {}
  virtual void remember(BoundaryState& /*state*/) const {}
  virtual void recall(const BoundaryState& /*state*/) {}
};

}  // namespace axilb::detail
