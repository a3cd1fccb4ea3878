/// The sides through which mass crosses: what they impose, what they remember, and the tally of what has crossed.
#pragma once

#include "axilb/solver.hpp"
#include "boundaries/sides.hpp"
#include "boundaries/state.hpp"

namespace axilb::detail {

/// All calls but the first three are collective over the ranks.
class Openings {
 public:
  /// The part that stages work on.
  struct OnDevice {
    View<OpenLink*> links;
    View<double*> entered;  ///< the mass that has come in through each link
    View<double*> memory;   ///< of each side
  };

  /// Fills some Observed for a window of cells.
  using Observer = std::function<void(const Observed& target, const Window& window)>;

  /// The links are in the order of their rows. The cells' setup must outlive this.
  Openings(const CellMap& cells, const std::vector<OpenLink>& links, bool with_feedback);

  [[nodiscard]] const OnDevice& on_device() const { return device_; }

  /// It calls the user's functions, which may throw.
  [[nodiscard]] Step with_drives(Step step) const;

  /// The steps that may be taken from this one before a side needs to see the fields.
  [[nodiscard]] int steps_until_feedback(std::int64_t step) const;
  void feed_back(std::int64_t step, const Observer& observe) const;

  [[nodiscard]] BoundaryState state() const;

  /// Throws InputError if the state is of other sides.
  void restore(const BoundaryState& state) const;

  void clear_tally() const;
  [[nodiscard]] MassExchange mass_exchange() const;

 private:
  struct Sensor {
    int side;
    Feedback feedback;
    Observed face;  ///< its columns, in all rows of the grid
  };

  const Sides& sides_;
  Partition partition_;
  Interval owned_;                    ///< the links outside the halo
  std::vector<unsigned char> feeds_;  ///< for each of those
  OnDevice device_;
  std::vector<Sensor> sensors_;
};

}  // namespace axilb::detail
