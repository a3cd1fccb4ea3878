/// The cell size of a case.
#pragma once

#include <string>
#include <vector>

#include "axilb/units.hpp"
#include "case/case_file.hpp"

namespace axilb::detail {

/// A lower bound on the number of cells per radius.
struct Limit {
  std::string name;
  std::string aim;  ///< what it ensures, to follow "so that"
  double cells = 0.0;
  double tolerated = 1.0;  ///< the share of it that a case may ask for without a warning

  [[nodiscard]] bool allows(double count) const { return count >= tolerated * cells * (1.0 - 1e-9); }
};

struct Resolution {
  double radius = 0.0;  ///< of the bore at its narrowest, or else of the largest drop
  double speed = 0.0;   ///< the largest that the case names: the mean at the nozzle's exit, or a drop's
  std::vector<Limit> limits;
  double automatic_cells = 0.0;  ///< per radius, had the case named none
  std::string set_by;            ///< the name of a limit, or the key of the case
  Units units;                   ///< put_on_lattice sets the time and the density

  [[nodiscard]] double cells_per_radius() const { return radius / units.length; }

  /// A sentence for each limit that is not met.
  [[nodiscard]] std::vector<std::string> warnings() const;
};

/// The coarsest resolution that meets the limits, unless the case gives its own.
Resolution choose_resolution(const CaseFile& input);

}  // namespace axilb::detail
