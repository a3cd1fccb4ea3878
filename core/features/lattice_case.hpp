/// A case on the lattice.
#pragma once

#include <limits>

#include "axilb/run.hpp"
#include "axilb/theory.hpp"
#include "input/case_file.hpp"

namespace axilb::detail {

/// Cells across a radius: by default, and the fewest that are not warned of.
constexpr double usual_cells = 24;
constexpr double least_cells = 16;

/// With more, a few capillary times take over a CPU minute.
constexpr double most_cells_for_feature = 65;

/// A lower bound on the number of cells per radius.
struct Limit {
  std::string name;
  std::string aim;  ///< what it ensures, to follow "so that"
  double cells = 0.0;
  double tolerated = 1.0;  ///< the share of it that a case may ask for without a warning

  [[nodiscard]] bool allows(double count) const { return count >= tolerated * cells * (1.0 - 1e-9); }
};

struct Resolution {
  double radius = 0.0;  ///< a feature's, or else that of the largest drop
  double speed = 0.0;   ///< the largest that the case names
  std::vector<Limit> limits;
  double automatic_cells = 0.0;  ///< per radius, had the case named none
  std::string set_by;            ///< the name of a limit, or the key of the case
  Units units;                   ///< put_on_lattice sets the density, and the time to one beat

  [[nodiscard]] double cells_per_radius() const { return radius / units.length; }
};

struct LatticeCase {
  CaseFile input;
  Phases phases;
  Resolution resolution;
  Experiment experiment;                                                     ///< without its functions
  std::vector<StepLimit> step_limits{};                                      ///< with their factors in seconds
  double longest_sample_interval = std::numeric_limits<double>::infinity();  ///< that features allow by default

  [[nodiscard]] const Units& units() const { return resolution.units; }
  void warn(Warning warning) { experiment.warnings.push_back(std::move(warning)); }

  /// √(ρR³/γ) of the denser fluid, in seconds. The Ohnesorge number is that fluid's too.
  [[nodiscard]] double capillary_time() const;
  /// The default time between samples: 20 or more in a capillary time, 10 in √(R/g), and 4 while the liquid moves
  /// one radius. It is a round number, and the beat divides it.
  [[nodiscard]] double usual_sample_interval() const;
  [[nodiscard]] double ohnesorge() const;

  /// The unit of time of linear theory.
  [[nodiscard]] double inner_capillary_time() const;

  [[nodiscard]] double time_of(const Fields& fields) const;
};

double ohnesorge_of(const CaseFile& input, double radius, Phase phase);

/// The bodies' fluid and that around them, as linear theory takes them.
FluidPair fluid_pair_of(const CaseFile& input, double radius);

}  // namespace axilb::detail
