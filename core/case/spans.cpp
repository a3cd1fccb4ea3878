#include "case/spans.hpp"

#include <algorithm>

#include "solver/host_fields.hpp"

namespace axilb::run {
namespace {

/// The stretches in which the values exceed the level. Their ends are interpolated between the nodes.
template <class Value>
std::vector<Span> spans_above(const detail::HostFields& host, const Value* values, double level) {
  const auto is_inside = [level](Value value) { return value > level; };
  std::vector<Span> spans;
  for (int row = host.rows.begin; row < host.rows.end; ++row) {
    const Value* first = values + host.index(row, 0);
    const Value* last = first + host.nz();
    const auto edge_before = [&](const Value* node) {
      const auto face = static_cast<double>(node - first);
      return node == first || node == last ? face : face - 0.5 + (level - node[-1]) / (node[0] - node[-1]);
    };
    for (const Value* from = std::find_if(first, last, is_inside); from != last;) {
      const Value* to = std::find_if_not(from, last, is_inside);
      spans.push_back({host.radius(row), edge_before(from), edge_before(to)});
      from = std::find_if(to, last, is_inside);
    }
  }
  return host.ranks.gather(spans);
}

}  // namespace

std::vector<Span> liquid_spans(const Fields& fields) {
  const detail::HostFields& host = detail::on_host(fields);
  return spans_above(host, host.density, (host.phases.liquid_density + host.phases.vapour_density) / 2.0);
}

std::vector<Span> solid_spans(const Fields& fields) {
  const detail::HostFields& host = detail::on_host(fields);
  return spans_above(host, host.solid, 0.5);
}

}  // namespace axilb::run
