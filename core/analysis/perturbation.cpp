#include "analysis/perturbation.hpp"

#include <cmath>

#include "analysis/device_fields.hpp"
#include "axilb/fields.hpp"
#include "parallel/mirrors.hpp"

namespace axilb {
namespace detail {

Sideways PerturbedFields::sideways_at(const HostFields& host, int row, int column) const {
  const std::size_t node = host.index(row, column);
  const double inner = host.two_fluid()->fill == Phase::gas ? fraction[node] : -fraction[node];
  return {inner * host.radius(row) / 2,
          (host.marker[node] * (velocity_r[node] - velocity_round[node]) + inner * host.velocity_r[node]) / 2};
}

PerturbedFields perturbed_on_host(const Fields& fields) {
  if (!fields.setup.azimuthal || fields.named.count(perturbed_field::fraction) == 0) return {};
  const auto of = [&](const char* name) { return fields.mirrors->of(fields.named.at(name)); };
  return {of(perturbed_field::fraction), of(perturbed_field::displacement), of(perturbed_field::velocity_r),
          of(perturbed_field::velocity_round), fields.setup.azimuthal->wavenumber == 1};
}

}  // namespace detail

std::vector<std::vector<double>> find_displacements(const Fields& fields, const std::vector<Curve>& curves) {
  const detail::PerturbedFields perturbed = detail::perturbed_on_host(fields);
  if (perturbed.displacement == nullptr) return {};
  const detail::HostFields host = detail::marker_on_host(fields);
  std::vector<double> mine;  // For each point and the two rows around it, a weight and the sum with it.
  for (const Curve& curve : curves) {
    for (const Vector& point : curve) {
      const Vector place{point.z - 0.5, point.r - host.radius(0)};
      const Cell first{static_cast<int>(std::floor(place.r)), static_cast<int>(std::floor(place.z))};
      for (const int row : {first.row, first.row + 1}) {
        double weights = 0.0, sum = 0.0;
        for (const int column : {first.column, first.column + 1}) {
          if (!host.rows.contains(row) || column < 0 || column >= host.nz()) continue;
          const std::size_t node = host.index(row, column);
          const double weight = (1 - std::abs(place.r - row)) * (1 - std::abs(place.z - column)) *
                                detail::nearness_to_interface(host.marker[node]);
          weights += weight, sum += weight * perturbed.displacement[node];
        }
        mine.insert(mine.end(), {weights, sum});
      }
    }
  }
  const std::vector<double> all = host.ranks.gather(mine);
  for (std::size_t k = 0; k < all.size(); ++k)
    mine[k % mine.size()] = all[k] + (k < mine.size() ? 0 : mine[k % mine.size()]);

  std::vector<std::vector<double>> displacements;
  const double* x = mine.data();
  for (const Curve& curve : curves) {
    for (double& value : displacements.emplace_back(curve.size())) {
      value = x[0] + x[2] > 0 ? (x[1] + x[3]) / (x[0] + x[2]) : 0.0;
      x += 4;
    }
  }
  return displacements;
}

}  // namespace axilb
