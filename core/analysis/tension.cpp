#include "analysis/integrals.hpp"
#include "axilb/measures.hpp"
#include "models/fluids.hpp"

namespace axilb {

using namespace detail;

double paper_tension(const Fields& fields) {
  const DeviceFields device = on_device(fields);
  const Setup& setup = *device.setup;
  const std::vector<Node> nodes = column_of(fields, 0);
  if (device.two_fluid() != nullptr) {
    if (setup.geometry == Geometry::planar) return std::nan("");
    return (nodes.front().pressure - nodes.back().pressure) * thread_radii(device, {1, 0}).front();
  }
  return with_potential(setup.fluid, [&](const auto& model) {
    const auto psi = [&](int row) { return model.at(nodes[reflected(row, setup.grid.nr)].density).psi; };
    double tension = 0.0;
    for (int j = 0; j < setup.grid.nr; ++j) {
      const double density = nodes[j].density;
      const double curvature = (16 * (psi(j - 1) + psi(j + 1)) - psi(j - 2) - psi(j + 2) - 30 * psi(j)) / 12;
      const double force = -model.coupling() * psi(j) * (psi(j + 1) - psi(j - 1)) / 6;
      tension += model.coupling() * psi(j) * curvature / 18 + sigma_at(setup, density) * force * force / density;
    }
    return tension;
  });
}

}  // namespace axilb
