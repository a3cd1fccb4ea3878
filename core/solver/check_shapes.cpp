#include <cmath>
#include <limits>

#include "boundaries/sides.hpp"
#include "geometry/body.hpp"
#include "geometry/disturbed_sphere.hpp"
#include "models/two_fluid/time_step.hpp"
#include "solver/check.hpp"
#include "support/quantity.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

/// Lengths beyond this, in cells, lose too many digits.
constexpr double farthest = 1e9;

bool is_position(double value) { return std::abs(value) <= farthest; }
bool is_size(double value) { return value > 0 && value <= farthest; }

void check_shape(const Sphere& sphere, const std::string& name) {
  require(is_position(sphere.z) && is_size(sphere.radius), "{} needs a finite z and a positive radius", name);
}

void check_shape(const DisturbedSphere& sphere, const std::string& name) {
  check_shape(Sphere{sphere.z, sphere.radius}, name);
  for (const auto& mode : sphere.modes) {
    require(mode.first >= 2 && mode.first <= highest_mode, "{} has a mode of degree {}, but that must be from 2 to {}",
            name, mode.first, highest_mode);
  }
  require(disturbance_of(sphere) <= largest_disturbance,
          "the sizes of the modes of {} add up to {}, but may reach {} at most", name, disturbance_of(sphere),
          largest_disturbance);
}

void check_shape(const Spheroid& spheroid, const std::string& name) {
  require(is_position(spheroid.z) && is_size(spheroid.radius_z) && is_size(spheroid.radius_r),
          "{} needs a finite z and positive semi-axes", name);
}

void check_shape(const Capsule& capsule, const std::string& name) {
  require(is_position(capsule.z) && is_size(capsule.radius) && is_size(capsule.half_length) &&
              capsule.half_length >= capsule.radius,
          "{} needs a finite z, a positive radius, and a half-length of at least the radius", name);
}

void check_shape(const Cylinder& cylinder, const std::string& name) {
  require(is_size(cylinder.radius) && std::abs(cylinder.amplitude) <= 0.8,
          "{} needs a positive radius, and an amplitude from -0.8 to 0.8", name);
  require(cylinder.amplitude == 0 || is_size(cylinder.wavelength), "{} has an amplitude, so it needs a wavelength",
          name);
}

void check_shape(const Polygon& polygon, const std::string& name) {
  require(polygon.points.size() >= 3, "{} has {} points, but a polygon needs 3 or more", name, polygon.points.size());
  for (const Vector point : polygon.points) {
    require(is_position(point.z) && is_position(point.r),
            "{} has the point ({}, {}), but coordinates must be finite and within 1e9 cells", name, point.z, point.r);
  }
  if (const auto edges = find_self_crossing(polygon)) {
    refuse(
        "{} crosses itself: the edges that start at its points {} and {} meet; list the points in order around the "
        "outline",
        name, edges->first + 1, edges->second + 1);
  }
}

/// The room in front of a solid's facet, in cells. A mirror doubles it, and an opening makes it endless.
double gap_before(const Setup& setup, const SolidMap& solids, const Facet& facet) {
  const auto [to_side, side] = distance_to_side(setup, facet);
  const double to_solid = solids.distance_ahead(facet);
  if (to_solid <= to_side) return to_solid;
  const bool faces_side = facet.normal.z == 0 || facet.normal.r == 0;
  if (faces_side && to_side < 0.5 + 1e-6) return 0.0;  // No cell lies between: the domain's size has been rounded.
  if (is_a<FreeSlip>(side)) return 2 * to_side;
  return has_nature(side, nature::wetted) ? to_side : std::numeric_limits<double>::infinity();
}

/// Finds a slit or a throat. A wedge, where two walls meet at a sharp angle, is narrow too, but has to be allowed.
void check_gaps(const Setup& setup, const SolidMap& solids, const Polygon& polygon, const std::string& name,
                const Units& units) {
  constexpr double narrowest = 3.0;
  constexpr double closed = 0.5;
  constexpr double shortest_slit = 2.0;
  const std::vector<Facet> facets = facets_of(polygon, setup.grid);
  std::vector<double> gaps;
  gaps.reserve(facets.size());
  for (const Facet& facet : facets) gaps.push_back(gap_before(setup, solids, facet));

  const auto narrow = [&](double gap) { return gap > 0 && gap < narrowest - 1e-6; };
  for (auto first = std::find_if(gaps.begin(), gaps.end(), narrow); first != gaps.end();) {
    const auto last = std::find_if_not(first, gaps.end(), narrow);
    const auto [least, most] = std::minmax_element(first, last);
    const bool wedge = (*least < closed) && (*most > 2 * *least);
    const Vector place = facets[least - gaps.begin()].centre;
    const auto shown = [&](double cells) {
      return units.system != "lattice" ? spoken(cells * units.length, "m", units.system)
                                       : fmt::format("{:.4g} cells", cells);
    };
    if (!wedge && static_cast<double>(last - first) * Facet::length >= shortest_slit) {
      refuse(
          "{} leaves a gap of {} near z = {}, r = {}, which is too narrow for the grid; widen it to {}, close it, or "
          "refine the grid",
          name, shown(*least), shown(place.z), shown(place.r), shown(narrowest));
    }
    first = std::find_if(last, gaps.end(), narrow);
  }
}

bool covers_a_cell(const Setup& setup, const Polygon& polygon) {
  const Interval rows = window_around(polygon, setup.grid, 0).rows;
  for (int row = rows.begin; row < rows.end; ++row) {
    for (const Interval columns : columns_inside(polygon, row_radius(setup.grid, row), setup.grid.nz)) {
      if (!columns.empty()) return true;
    }
  }
  return false;
}

void check_has_cells(const Setup& setup, const SolidMap& solids, const Shape& shape, const std::string& name) {
  const Body body(setup, solids, shape);
  const auto& [rows, columns] = body.window();
  bool buried = false;
  for (int row = rows.begin; row < rows.end; ++row) {
    const std::vector<double> distances = body.distances(row);
    const std::vector<unsigned char> solid = solids.cells(row, columns);
    for (int column = 0; column < columns.count(); ++column) {
      if (distances[column] < 0 && solid[column] == 0) return;
      buried = buried || distances[column] < 0;
    }
  }
  require(!buried, "{} lies wholly inside a solid; move it into the open", name);
  refuse("{} covers no cell; move it into the domain, or refine the grid", name);
}

bool has_fluid(const Setup& setup, const SolidMap& solids) {
  for (int row = 0; row < setup.grid.nr; ++row) {
    const std::vector<unsigned char> solid = solids.cells(row);
    if (std::count(solid.begin(), solid.end(), 0) > 0) return true;
  }
  return false;
}

}  // namespace

void check_shapes(const Setup& setup, const Units& units) {
  for (std::size_t i = 0; i < setup.solids.size(); ++i) {
    const std::string name = fmt::format("solid {}", i + 1);
    check_shape(setup.solids[i].polygon, name);
    check_angles(setup.solids[i], name);
    require(covers_a_cell(setup, setup.solids[i].polygon),
            "{} covers no cell; move it into the domain, thicken it, or refine the grid", name);
  }
  const SolidMap solids(setup);
  for (std::size_t i = 0; i < setup.solids.size(); ++i)
    check_gaps(setup, solids, setup.solids[i].polygon, fmt::format("solid {}", i + 1), units);
  require(has_fluid(setup, solids), "the solids fill the whole domain; leave room for the fluid");

  for (std::size_t i = 0; i < setup.liquid.size(); ++i) {
    const Liquid& liquid = setup.liquid[i];
    const std::string name = fmt::format("liquid body {}", i + 1);
    std::visit([&](const auto& shape) { check_shape(shape, name); }, liquid.shape);
    const double speed = std::hypot(liquid.velocity.z, liquid.velocity.r);
    const bool is_case = units.system != "lattice";
    const auto shown = [&](double cells) {
      return is_case ? spoken(cells * units.velocity(), "m/s", units.system) : fmt::format("{} cells per step", cells);
    };
    const double most = 0.4 * two_fluid::first_steps(setup.pace);
    require(speed <= most, "{} has a speed of {}, but the lattice carries at most {}{}", name, shown(speed),
            shown(most), is_case ? "; leave out [resolution]" : "");
    check_has_cells(setup, solids, liquid.shape, name);
  }
}

}  // namespace axilb::detail
