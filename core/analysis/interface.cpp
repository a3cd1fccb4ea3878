/// The interface, by marching squares between the nodes.
#include <array>

#include "analysis/host_fields.hpp"

namespace axilb {
namespace {

using detail::Probe;

/// The corners come in order around the square. One that touches a solid has no interface.
void add_segments(const std::array<Probe, 4>& corners, double level, std::vector<Segment>& segments) {
  std::array<Vector, 4> points;
  std::size_t count = 0;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Probe& next = corners[(k + 1) % corners.size()];
    if (corners[k].value == 0) return;
    if ((corners[k].value > level) != (next.value > level)) points[count++] = crossing(corners[k], next, level);
  }
  for (std::size_t k = 0; k < count; k += 2) segments.push_back({points[k], points[k + 1]});
}

}  // namespace

std::vector<Segment> find_interface(const Fields& fields) {
  const detail::HostFields host = detail::marker_on_host(fields);
  if (host.phases.surface_tension == 0) return {};
  const detail::Communicator& ranks = host.ranks;
  const double level = host.interface_level();

  const bool is_last = ranks.rank() + 1 == ranks.size();
  std::vector<double> next_rank(host.nz());  // its first row
  if (ranks.size() > 1) {
    constexpr int nobody = detail::Communicator::nobody;
    ranks.shift(host.marker, ranks.is_root() ? nobody : ranks.rank() - 1, next_rank.data(),
                is_last ? nobody : ranks.rank() + 1, next_rank.size() * sizeof(double));
  }

  std::vector<Segment> segments;
  for (int row = host.rows.begin; row < host.rows.end - (is_last ? 1 : 0); ++row) {
    const double* inner = host.marker + host.index(row, 0);
    const double* outer = row + 1 < host.rows.end ? inner + host.nz() : next_rank.data();
    const double r = host.radius(row);
    for (int i = 0; i + 1 < host.nz(); ++i) {
      const int liquid = (inner[i] > level) + (inner[i + 1] > level) + (outer[i] > level) + (outer[i + 1] > level);
      if (liquid % 4 == 0) continue;
      add_segments({Probe{{i + 0.5, r}, inner[i]}, Probe{{i + 1.5, r}, inner[i + 1]},
                    Probe{{i + 1.5, r + 1}, outer[i + 1]}, Probe{{i + 0.5, r + 1}, outer[i]}},
                   level, segments);
    }
  }
  return ranks.gather(segments);
}

}  // namespace axilb
