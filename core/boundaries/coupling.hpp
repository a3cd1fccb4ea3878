/// What a feature does on the host, around the steps. All ranks make the same calls.
#pragma once

#include <limits>

#include "boundaries/state.hpp"
#include "lattice/stage.hpp"

namespace axilb::detail {

class Coupling {
 public:
  virtual ~Coupling() = default;

  /// Once the state has been started or read, and its halos are filled. It may change the rank's own rows.
  virtual void begin(const Step& /*next*/) {}

  /// Before any of the next steps is taken. Only this may call the user's functions, which may throw.
  virtual void plan(const std::vector<Step>& /*steps*/) {}

  /// For each of those steps in turn, just before it is taken.
  virtual void drive(Step& /*step*/) {}

  /// Between two sweeps. There is such a pause before every 16th step.
  virtual void pause(std::int64_t /*step*/) {}

  /// The most steps from this one to the next pause.
  [[nodiscard]] virtual int steps_until_pause(std::int64_t /*step*/) const { return std::numeric_limits<int>::max(); }

  /// After each pause, it may change the state. It returns true if it has left the halos and the caches stale.
  virtual bool amend(const Step& /*next*/) { return false; }

  /// If it has paused some columns, the others. It may change them only in `amend` and `recall`.
  [[nodiscard]] virtual std::vector<Interval> active_columns() const { return {}; }

  /// The grid has moved on by so many columns.
  virtual void move_window(int /*columns*/) {}

  /// How far it has moved the grid, and the mass that this has added.
  [[nodiscard]] virtual double origin() const { return 0.0; }
  [[nodiscard]] virtual double mass_gained() const { return 0.0; }

  /// The gas in these columns has been brought to rest.
  virtual void bring_to_rest(Interval /*columns*/) {}

  /// The model is about to rescale its planes to steps that are `ratio` times as long.
  virtual void rescale(double /*ratio*/, const Step& /*next*/) {}

  /// The steps get `ratio` times as long, and so last `duration` beats. When it is built, they last one.
  virtual void change_step(double /*ratio*/, double /*duration*/) {}

  /// The steps a beat that it needs now.
  [[nodiscard]] virtual double steps_needed() const { return 0.0; }

  /// The sum of the steps' `rise`.
  [[nodiscard]] virtual double handed_pressure() const { return 0.0; }

  /// The tally of the mass that has crossed the sides starts again at 0.
  virtual void clear_tally() {}

  /// As Fields::threads, if it carries any.
  [[nodiscard]] virtual std::vector<double> threads() const { return {}; }

  virtual void show(std::map<std::string, double>& /*numbers*/) const {}
  virtual void show_fields(std::map<std::string, View<const double**>>& /*fields*/) const {}
  virtual void remember(BoundaryState& /*state*/) const {}
  virtual void recall(const BoundaryState& /*state*/) {}
};

}  // namespace axilb::detail
