#include "analysis/stretches.hpp"

#include <algorithm>

#include "analysis/host_fields.hpp"
#include "axilb/fields.hpp"

namespace axilb::detail {
namespace {

/// The stretches in which the values exceed the level. Their ends are interpolated between the nodes.
template <class Value>
std::vector<Stretch> stretches_above(const HostFields& host, const Value* values, double level, double origin) {
  const auto is_inside = [level](Value value) { return value > level; };
  std::vector<Stretch> stretches;
  for (int row = host.rows.begin; row < host.rows.end; ++row) {
    const Value* first = values + host.index(row, 0);
    const Value* last = first + host.nz();
    const auto edge_before = [&](const Value* node) {
      const auto face = static_cast<double>(node - first);
      return node == first || node == last ? face : face - 0.5 + (level - node[-1]) / (node[0] - node[-1]);
    };
    for (const Value* from = std::find_if(first, last, is_inside); from != last;) {
      const Value* to = std::find_if_not(from, last, is_inside);
      stretches.push_back({host.radius(row), origin + edge_before(from), origin + edge_before(to)});
      from = std::find_if(to, last, is_inside);
    }
  }
  return host.ranks.gather(stretches);
}

}  // namespace

std::vector<Stretch> liquid_stretches(const Fields& fields) {
  const HostFields host = marker_on_host(fields).with_threads_drawn();
  return stretches_above(host, host.marker, host.interface_level(), fields.origin);
}

std::vector<Stretch> solid_stretches(const Fields& fields) {
  const HostFields host = marker_on_host(fields);
  return stretches_above(host, host.solid, 0.5, 0.0);
}

}  // namespace axilb::detail
