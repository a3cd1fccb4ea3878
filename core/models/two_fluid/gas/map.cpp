#include "models/two_fluid/gas/map.hpp"

#include <cmath>

#include "boundaries/sides.hpp"
#include "models/two_fluid/mixture.hpp"

namespace axilb::detail::two_fluid {
namespace {

constexpr const char* map_key = "gas_regions";

/// The air around drops in a sealed box has nothing to push against, unless they part it.
bool is_lone_atmosphere(const Setup& setup, const Regions& cores) {
  double cells = 0;
  for (const RowSpan& span : cores.spans()) cells += span.columns.count();
  return cores.count() == 1 && Mixture(setup).outer_fraction == 0 &&
         !has_nature(setup.sides, nature::vents | nature::feeds) && 4 * cells > 1.0 * setup.grid.nz * setup.grid.nr;
}

}  // namespace

GasMap::GasMap(const Setup& setup, const Regions& cores) {
  if (is_lone_atmosphere(setup, cores)) return;
  const bool lies_in_liquid = are_regions_buoyant(setup);
  std::vector<int> numbers;
  for (const Window& extent : cores.extents()) {
    const bool is_open = !lies_in_liquid && touches_side(setup, extent, nature::vents);
    numbers.push_back(is_open ? -1 : static_cast<int>(regions.size()));
    if (!is_open) regions.push_back({false, (extent.columns.begin + extent.columns.end) / 2.0});
  }
  if (regions.empty()) return;
  const auto* inlet = Mixture(setup).fed_fraction == 0 ? std::get_if<PressureInlet>(&setup.sides.z_min) : nullptr;
  for (const RowSpan& core : cores.spans()) {
    const int number = numbers[core.region];
    if (number < 0) continue;
    spans.push_back({core.row, core.columns, number, {}});
    if (inlet != nullptr && core.columns.begin == 0 && row_radius(setup.grid, core.row) < inlet->radius)
      regions[number].is_held = true;
  }
}

Window GasMap::reach(const Setup& setup) const {
  const Window all{{0, setup.grid.nr}, {0, setup.grid.nz}};
  Interval columns{all.columns.end, 0};
  for (const RowSpan& span : spans)
    columns = {std::min(columns.begin, span.columns.begin), std::max(columns.end, span.columns.end)};
  const auto widened = [](Interval part, Interval whole, const Boundary& side) {
    const Interval wide{part.begin - longest_descent, part.end + longest_descent};
    return is_a<Periodic>(&side) && (wide.begin < 0 || wide.end > whole.end) ? whole : wide & whole;
  };
  return {widened({spans.front().row, spans.back().row + 1}, all.rows, setup.sides.r_min),
          widened(columns, all.columns, setup.sides.z_min)};
}

double GasMap::anchor_of(const RowSpan& span, const Setup& setup) const {
  const double anchor = regions[span.region].anchor;
  if (!is_a<Periodic>(&setup.sides.z_min)) return anchor;
  return anchor + setup.grid.nz * std::round(((span.columns.begin + span.columns.end) / 2.0 - anchor) / setup.grid.nz);
}

std::vector<RowSpan> GasMap::spans_in(const Partition& partition, const Setup& setup) const {
  std::vector<RowSpan> mine;
  for (int row = 0; row < partition.rows; ++row) {
    const int home = wrap(partition.first + row, setup.grid.nr);
    auto span = std::partition_point(spans.begin(), spans.end(), [=](const RowSpan& one) { return one.row < home; });
    for (; span != spans.end() && span->row == home; ++span) mine.emplace_back(*span).row = row;
  }
  return mine;
}

void GasMap::move_window(int columns, const Setup& setup) {
  for (GasRegion& region : regions) region.anchor -= columns;
  for (RowSpan& span : spans)
    span.columns = Interval{span.columns.begin - columns, span.columns.end - columns} & Interval{0, setup.grid.nz};
  spans.erase(std::remove_if(spans.begin(), spans.end(), [](const RowSpan& one) { return one.columns.empty(); }),
              spans.end());
}

void GasMap::remember(BoundaryState& state) const {
  std::vector<double>& list = state.lists[map_key] = {static_cast<double>(regions.size())};
  for (const GasRegion& region : regions) list.insert(list.end(), {region.is_held ? 1.0 : 0.0, region.anchor});
  for (const RowSpan& span : spans) {
    for (const int number : {span.row, span.columns.begin, span.columns.end, span.region}) list.push_back(number);
  }
}

bool GasMap::recall(const BoundaryState& state) {
  *this = {};
  const auto found = state.lists.find(map_key);
  if (found == state.lists.end() || found->second.empty()) return false;
  const std::vector<double>& list = found->second;
  const auto whole = [&](std::size_t k) { return static_cast<int>(list.at(k)); };
  std::size_t k = 1;
  for (int region = 0; region < whole(0); ++region, k += 2) regions.push_back({whole(k) != 0, list.at(k + 1)});
  for (; k < list.size(); k += 4) spans.push_back({whole(k), {whole(k + 1), whole(k + 2)}, whole(k + 3), {}});
  return true;
}

}  // namespace axilb::detail::two_fluid
