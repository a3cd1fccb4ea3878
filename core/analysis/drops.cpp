/// The census of drops. Each takes its liquid cells, and those of the diffuse interface that are nearest to it.
#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/census.hpp"
#include "analysis/integrals.hpp"
#include "analysis/perturbation.hpp"
#include "axilb/analysis.hpp"
#include "boundaries/sides.hpp"
#include "geometry/regions.hpp"

namespace axilb {
namespace {

using namespace detail;

/// The interface reaches this many cells beyond the last liquid one.
int fringe_of(const HostFields& host) { return host.two_fluid() != nullptr ? 8 : 4; }

std::vector<RowSpan> spans_of(const HostFields& host) {
  const auto liquid = [level = host.interface_level()](double marker) { return marker > level; };
  std::vector<std::vector<RowSpan>> rows(host.rows.count());
  for_each_row(host, [&](int row) {
    const double* begin = host.marker + host.index(row, 0);
    const double* end = begin + host.nz();
    for (const double* first = std::find_if(begin, end, liquid); first != end;) {
      const double* last = std::find_if_not(first, end, liquid);
      rows[row - host.rows.begin].push_back(
          {row, {static_cast<int>(first - begin), static_cast<int>(last - begin)}, -1, {}});
      first = std::find_if(last, end, liquid);
    }
  });
  std::vector<RowSpan> mine;
  for (const auto& row : rows) mine.insert(mine.end(), row.begin(), row.end());
  return host.ranks.gather(mine);
}

struct Claim {
  int squared_distance = 0;
  int span = -1;
  Cell image;
};

/// For each cell of a row, the nearest span within the fringe. It is empty if there is none near the row.
std::vector<Claim> claims_on(const Regions& regions, int row, int nz, int fringe) {
  std::vector<Claim> claims;
  for (int k = 0; k <= 2 * fringe; ++k) {
    const int across = k % 2 == 0 ? k / 2 : -(k + 1) / 2;  // 0, −1, 1, −2, …
    regions.for_each_in_row(row + across, {-fringe, nz + fringe}, [&](int index, Cell image) {
      const Interval columns = regions.spans()[index].columns;
      const int first = columns.begin + image.column;
      const int last = columns.end + image.column - 1;
      claims.resize(nz, {fringe * fringe + 1, -1, {}});
      for (int column = std::max(0, first - fringe); column <= std::min(nz - 1, last + fringe); ++column) {
        Claim& claim = claims[column];
        const int along = std::max({first - column, column - last, 0});
        if (claim.squared_distance == 0) {
          column = regions.spans()[claim.span].columns.end - 1;  // Skips the row's own liquid.
        } else if (along * along + across * across < claim.squared_distance) {
          claim = {along * along + across * across, index, image};
        }
      }
    });
  }
  return claims;
}

/// Sums weighted with the mass above the vapour's.
struct Share {
  int region = 0;
  double mass = 0.0;
  Vector moment;
  Vector momentum;
  bool on_solid = false;
  double core = 0.0;  ///< the volume that is nearly pure
  double load = 0.0;  ///< the pressure, summed over that
  Sideways sideways{};

  void add(double weight, Vector position, Vector velocity) {
    mass += weight;
    moment = {moment.z + weight * position.z, moment.r + weight * position.r};
    momentum = {momentum.z + weight * velocity.z, momentum.r + weight * velocity.r};
  }

  void add(const Share& other) {
    mass += other.mass;
    core += other.core;
    load += other.load;
    sideways.add(1, other.sideways);
    on_solid = on_solid || other.on_solid;
    moment = {moment.z + other.moment.z, moment.r + other.moment.r};
    momentum = {momentum.z + other.momentum.z, momentum.r + other.momentum.r};
  }
};

std::vector<Share> shares_of_row(const HostFields& host, const PerturbedFields& perturbed, const Regions& regions,
                                 int row) {
  std::vector<Share> shares;
  const std::vector<Claim> claims = claims_on(regions, row, host.nz(), fringe_of(host));
  const double volume = host.cell_volume(row);
  for (int column = 0; column < static_cast<int>(claims.size()); ++column) {
    const Claim& claim = claims[column];
    const std::size_t index = host.index(row, column);
    if (claim.span < 0) continue;
    const RowSpan& span = regions.spans()[claim.span];
    if (shares.empty() || shares.back().region != span.region) shares.push_back({span.region, 0.0, {}, {}});
    if (host.solid[index] != 0) {
      shares.back().on_solid = shares.back().on_solid || claim.squared_distance <= 4;
      continue;
    }
    shares.back().add(
        volume * (host.marker[index] - host.outside),
        {column + 0.5 + span.shift.column - claim.image.column, host.radius(row) + span.shift.row - claim.image.row},
        host.velocity_z != nullptr ? Vector{host.velocity_z[index], host.velocity_r[index]} : Vector{});
    if (perturbed.moves_centres) shares.back().sideways.add(volume, perturbed.sideways_at(host, row, column));
    if (host.pressure == nullptr || host.marker[index] - host.outside < 0.99 * (host.inside - host.outside)) continue;
    shares.back().core += volume;
    shares.back().load += volume * host.pressure[index];
  }
  return shares;
}

std::vector<Share> shares_of_regions(const HostFields& host, const PerturbedFields& perturbed, const Regions& regions) {
  std::vector<std::vector<Share>> rows(host.rows.count());
  for_each_row(host, [&](int row) { rows[row - host.rows.begin] = shares_of_row(host, perturbed, regions, row); });
  std::vector<Share> mine;
  for (const auto& row : rows) mine.insert(mine.end(), row.begin(), row.end());
  std::vector<Share> totals(regions.count());
  for (const Share& share : host.ranks.gather(mine)) totals[share.region].add(share);
  return totals;
}

/// One of the grid's two directions.
struct Axis {
  double Vector::*component;
  const Boundary& low;
  const Boundary& high;
  double origin;
  int cells;
};

/// Adds a drop's mirror image, or moves it by whole periods so that its centre lies in the domain.
/// Returns its new extent.
Interval complete(Drop& drop, const Axis& axis, Interval extent) {
  double& centre = drop.centre.*axis.component;
  if (is_a<Periodic>(&axis.low)) {
    const int shift = axis.cells * static_cast<int>(std::floor((centre - axis.origin) / axis.cells));
    centre -= shift;
    return {extent.begin - shift, extent.end - shift};
  }
  const bool cut_low = is_a<FreeSlip>(&axis.low) && extent.begin == 0;
  const bool cut_high = is_a<FreeSlip>(&axis.high) && extent.end == axis.cells;
  if (!cut_low && !cut_high) return extent;
  drop.volume *= 2;
  drop.velocity.*axis.component = 0;
  drop.endless = drop.endless || (cut_low && cut_high);
  centre = axis.origin + (cut_low ? 0 : axis.cells);
  return cut_low ? Interval{-extent.end, extent.end} : Interval{extent.begin, 2 * axis.cells - extent.begin};
}

std::vector<Drop> count_bodies(const HostFields& host, const PerturbedFields& perturbed, bool enclosed_only) {
  const Grid& grid = host.setup->grid;
  const Sides& sides = host.setup->sides;
  const Regions regions(*host.setup, spans_of(host.with_threads_drawn()));
  const std::vector<Window> extents = regions.extents();

  std::vector<Drop> drops;
  for (const Share& total : shares_of_regions(host, perturbed, regions)) {
    const int region = static_cast<int>(drops.size());
    Drop& drop = drops.emplace_back();
    drop.volume = total.mass / (host.inside - host.outside);
    drop.centre = {total.moment.z / total.mass, total.moment.r / total.mass};
    drop.velocity = {total.momentum.z / total.mass, total.momentum.r / total.mass};
    drop.pressure = total.core > 0 ? total.load / total.core : std::numeric_limits<double>::quiet_NaN();
    if (perturbed.moves_centres) {
      drop.offset = total.sideways.moment / total.mass;
      drop.sideways_velocity = total.sideways.momentum / total.mass;
    }
    drop.endless = regions.endless(region);
    drop.on_wall = total.on_solid || touches_side(*host.setup, extents[region], nature::wetted);
    const Interval length =
        complete(drop, {&Vector::z, sides.z_min, sides.z_max, 0.0, grid.nz}, extents[region].columns);
    drop.z_min = length.begin;
    drop.z_max = length.end;
    if (host.setup->geometry == Geometry::planar) {
      complete(drop, {&Vector::r, sides.r_min, sides.r_max, grid.inner_radius, grid.nr}, extents[region].rows);
    } else {
      drop.centre.r = drop.velocity.r = 0;
    }
  }
  for (const RowSpan& span : regions.spans()) {
    const auto holds = [&](auto rules, auto& kind) { return rules.holds_liquid(kind, host.radius(span.row)); };
    if (span.columns.begin == 0 && with_rules(sides.z_min, holds)) drops[span.region].fed = true;
  }
  const auto is_left_out = [&](const Drop& drop) {
    // Nothing evaporates in the two-fluid model, so pinch-offs leave debris of this radius.
    constexpr double speck = 2.0;
    const bool is_speck = host.two_fluid() != nullptr && equivalent_radius(*host.setup, drop.volume) < speck;
    return is_speck || (enclosed_only && touches_side(*host.setup, extents[&drop - drops.data()], nature::vents));
  };
  drops.erase(std::remove_if(drops.begin(), drops.end(), is_left_out), drops.end());
  std::stable_sort(drops.begin(), drops.end(), [](const Drop& a, const Drop& b) { return a.volume > b.volume; });
  return drops;
}

}  // namespace

std::vector<Drop> detail::census(const HostFields& host, bool enclosed_only) {
  return count_bodies(host, {}, enclosed_only);
}

std::vector<Drop> find_drops(const Fields& fields) {
  const HostFields host = on_host(fields);
  return host.phases.surface_tension == 0 ? std::vector<Drop>() : count_bodies(host, perturbed_on_host(fields), false);
}

}  // namespace axilb
