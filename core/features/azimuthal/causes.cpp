#include "features/azimuthal/causes.hpp"

#include <cmath>

#include "models/two_fluid/sides/boundary_links.hpp"
#include "support/legendre.hpp"

namespace axilb::detail {
namespace {

/// xᴹ(1 − x²), scaled to a peak of 1.
double waves_on_meniscus(double x, int wavenumber) {
  const auto height = [=](double at) { return std::pow(at, wavenumber) * (1 - at * at); };
  return x < 1 ? height(x) / height(std::sqrt(wavenumber / (wavenumber + 2.0))) : 0.0;
}

}  // namespace

WavePattern::WavePattern(const Setup& setup)
    : shape_(setup.liquid.at(setup.azimuthal.value().body).shape), box_(extent_of(shape_)) {
  const Azimuthal& wave = setup.azimuthal.value();
  wavenumber_ = wave.wavenumber;
  degree_ = wave.degree > 0 ? wave.degree : std::max(2, wave.wavenumber);
  wavelength_ = wave.wavelength > 0 ? wave.wavelength : setup.grid.nz;
  constexpr int looks = 2048;
  for (int k = 0; k <= looks && is_round(shape_); ++k)
    peak_ = std::max(peak_, std::abs(associated_legendre(degree_, wavenumber_, std::cos(pi / 2 * k / looks))));
}

double WavePattern::operator()(Vector position) const {
  if (std::holds_alternative<Cylinder>(shape_)) return std::cos(2 * pi * position.z / wavelength_);
  if (!is_round(shape_)) return box_.r_min > 0 ? 1.0 : std::pow(std::min(1.0, position.r / box_.r_max), wavenumber_);
  const double z = (2 * position.z - box_.z_min - box_.z_max) / (box_.z_max - box_.z_min);
  return associated_legendre(degree_, wavenumber_, z / std::hypot(z, position.r / box_.r_max)) / peak_;
}

Causes::Causes(const CellMap& cells)
    : cells_(cells), wave_(cells.setup().azimuthal.value()), bodies_(bodies_of(cells.setup(), cells.solids())) {
  if (static_cast<std::size_t>(wave_.body) < bodies_.size()) box_ = extent_of(cells.setup().liquid[wave_.body].shape);
  if (wave_.amplitude != 0) pattern_.emplace(cells.setup());
  if (wave_.meniscus != 0) exit_radius_ = two_fluid::bore_widths(cells).back();
}

void Causes::go_to(int row) {
  row_ = row;
  nearest_.assign(cells_.nz(), 0);
  std::vector<double> least(cells_.nz(), Body::horizon);
  const int grid_row = cells_.partition().first + row;
  for (std::size_t body = 0; body < bodies_.size() && bodies_.size() > 1; ++body) {
    if (!bodies_[body].window().rows.contains(grid_row)) continue;
    int column = bodies_[body].window().columns.begin;
    for (const double distance : bodies_[body].distances(grid_row)) {
      if (std::abs(distance) < least[column])
        least[column] = std::abs(distance), nearest_[column] = static_cast<int>(body);
      ++column;
    }
  }
}

double Causes::displacement(int column, Vector normal) const {
  Vector x = cells_.position({row_, column});
  double sum = wave_.displacement ? wave_.displacement(x) : 0.0;
  if (wave_.meniscus != 0 && nearest_[column] == 0)
    sum += wave_.meniscus * waves_on_meniscus(x.r / exit_radius_, wave_.wavenumber);
  if (nearest_[column] != wave_.body || bodies_.empty()) return sum;

  const double middle = std::isfinite(box_.z_min) ? (box_.z_min + box_.z_max) / 2 : x.z;
  if (is_a<Periodic>(&cells_.setup().sides.z_min)) x.z = middle + std::remainder(x.z - middle, cells_.nz());
  if (pattern_) sum += wave_.amplitude * (*pattern_)(x);
  return sum + wave_.offset * normal.r + wave_.tilt * pi / 180 * ((x.z - middle) * normal.r - x.r * normal.z);
}

}  // namespace axilb::detail
