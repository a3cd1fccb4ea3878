/// How the causes of a perturbation displace the surface at the start.
#pragma once

#include "geometry/body.hpp"
#include "geometry/cell_map.hpp"
#include "geometry/extent.hpp"

namespace axilb::detail {

/// The height of the M waves over a body's surface, up to 1.
class WavePattern {
 public:
  /// The setup must outlive it.
  explicit WavePattern(const Setup& setup);

  [[nodiscard]] double operator()(Vector position) const;

 private:
  const Shape& shape_;
  Extent box_;
  int wavenumber_, degree_;
  double wavelength_;
  double peak_ = 0.0;  ///< of Legendre's function
};

class Causes {
 public:
  /// The cells must outlive it.
  explicit Causes(const CellMap& cells);

  /// Moves on to one of the rank's rows.
  void go_to(int row);

  /// Out of the inner fluid, at a node where that is the direction `normal`.
  [[nodiscard]] double displacement(int column, Vector normal) const;

 private:
  const CellMap& cells_;
  const Azimuthal& wave_;
  std::vector<Body> bodies_;
  Extent box_{};  ///< of the body that is moved
  std::optional<WavePattern> pattern_;
  double exit_radius_ = 0.0;
  int row_ = 0;
  std::vector<int> nearest_;  ///< for each column, the body whose surface is
};

}  // namespace axilb::detail
