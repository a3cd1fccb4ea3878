/// The signed distance to the surface of a body of liquid.
#pragma once

#include <vector>

#include "geometry/solid_map.hpp"

namespace axilb::detail {

/// Whether it is curved in both directions, as a drop is.
bool is_round(const Shape& shape);

class Body {
 public:
  /// Distances are cut off here, in cells. No interface is this wide.
  static constexpr double horizon = 36.0;

  /// The setup and the shape must outlive the body.
  Body(const Setup& setup, const SolidMap& solids, const Shape& shape);

  /// The cells within the horizon. A body that crosses a periodic edge comes in at the other.
  [[nodiscard]] const Window& window() const { return window_; }

  /// For each cell in a row of the window, from its first column on: the distance to the surface, which is negative in
  /// the liquid.
  [[nodiscard]] std::vector<double> distances(int row) const;

  /// The same at any point, even beyond the domain. For a polygon it is always the horizon.
  [[nodiscard]] double distance_at(Vector x) const;

  [[nodiscard]] bool is_round() const { return detail::is_round(shape_); }

  /// The sum of its typical curvatures.
  [[nodiscard]] double curvature() const;

  /// A polygon's interface, in order along its outline. Other shapes have no facets.
  [[nodiscard]] const std::vector<Facet>& free_facets() const { return free_; }

 private:
  [[nodiscard]] std::vector<double> polygon_distances(const Polygon& polygon, double r) const;

  const Setup& setup_;
  const Shape& shape_;
  Window window_;
  std::vector<Vector> meridian_;  ///< of a disturbed sphere
  std::vector<Facet> free_;       ///< of a polygon: its interface
  std::vector<Facet> wetted_;     ///< and where it lies against a solid or a side
};

/// Those of `setup.liquid`, in its order.
std::vector<Body> bodies_of(const Setup& setup, const SolidMap& solids);

}  // namespace axilb::detail
