#include "features/nozzle/bore.hpp"

#include <algorithm>
#include <cmath>

namespace axilb::detail {
namespace {

constexpr std::size_t slices = 64;

}  // namespace

Bore::Bore(const Wall& wall, double exit)
    : length_(exit), entry_radius_(wall.radius_after(0.0)), exit_radius_(wall.radius_before(exit)), radii_(slices) {
  for (std::size_t k = 0; k < slices; ++k)
    radii_[k] = wall.radius_after(exit * (static_cast<double>(k) + 0.5) / slices);
}

double Bore::narrowest_radius() const {
  double narrowest = std::min(entry_radius_, exit_radius_);
  for (const double radius : radii_) narrowest = std::min(narrowest, radius);
  return narrowest;
}

double Bore::equivalent_length(int power) const {
  double sum = 0.0;
  for (const double radius : radii_) sum += std::pow(exit_radius_ / radius, power);
  return length_ * sum / slices;
}

}  // namespace axilb::detail
