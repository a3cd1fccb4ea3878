/// The connected parts of the fluid around a polygon. One is the open space, and any others are cavities in it.
#pragma once

#include <vector>

#include "geometry/body.hpp"

namespace axilb::detail {

class Surroundings {
 public:
  /// `is_open` says for each Place whether the fluid goes on beyond it. Without such a side, the largest part is the
  /// open space. It looks only within the body's window. A body without facets has no parts.
  Surroundings(const Setup& setup, const SolidMap& solids, const Body& body, const std::vector<bool>& is_open);

  /// The mean curvature of the body's surface towards the open space.
  [[nodiscard]] double curvature() const { return curvature_; }

  /// For each cell in a row of the window: how much less curved the surface is towards that cell's part. It is 0
  /// outside cavities.
  [[nodiscard]] std::vector<double> hollowness(int row) const;

 private:
  struct Piece {
    Interval columns;
    int part;  ///< another piece of its part, until one names itself
  };

  /// What is summed over a part.
  struct Part {
    double volume = 0.0;
    double area = 0.0;
    double bending = 0.0;  ///< the integral of the curvature over the area
    bool is_open = false;
  };

  void find_pieces(const SolidMap& solids, const Body& body);
  void measure_surface(const Body& body);
  [[nodiscard]] Interval pieces_in(int row) const {
    return {starts_[row - window_.rows.begin], starts_[row - window_.rows.begin + 1]};
  }
  [[nodiscard]] int part_of(int piece) const;

  const Setup& setup_;
  Window window_;
  std::vector<Piece> pieces_;
  std::vector<int> starts_{0};  ///< of the pieces in each row of the window
  std::vector<Part> parts_;     ///< at the piece that names itself
  double curvature_ = 0.0;
};

}  // namespace axilb::detail
