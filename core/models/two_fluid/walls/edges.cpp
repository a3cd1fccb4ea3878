#include "models/two_fluid/walls/edges.hpp"

#include <map>

namespace axilb::detail::two_fluid {
namespace {

Rows rows_around(const Vertex& edge, const Grid& grid) {
  const auto nearest = static_cast<int>(std::lround(edge.at.r - grid.inner_radius));
  return Rows{nearest - edge_radius, nearest + edge_radius} & Rows{0, grid.nr};
}

/// The shortest way from one point to another.
Vector way_between(const Setup& setup, Vector from, Vector to) {
  const double along = to.z - from.z;
  return {is_a<Periodic>(&setup.sides.z_min) ? std::remainder(along, setup.grid.nz) : along, to.r - from.r};
}

/// A face that soon ends at another edge is probed in its middle.
double reach_along(const Setup& setup, const Vertex& edge, Vector away, const std::vector<Vertex>& all) {
  double reach = probe_distance;
  for (const Vertex& other : all) {
    const Vector way = way_between(setup, edge.at, other.at);
    const double ahead = way.z * away.z + way.r * away.r;
    if (ahead <= 0 || ahead > 2 * reach) continue;
    if (const double length = std::hypot(way.z, way.r); ahead > 0.9 * length) reach = std::min(reach, length / 2);
  }
  return reach;
}

/// The face cell nearest to a point, among those in some rows and the two beside them.
const FaceCell* face_nearest(const CellMap& cells, const std::vector<FaceCell>& faces, Rows rows, Vector point) {
  const FaceCell* nearest = nullptr;
  double least = probe_distance;
  auto face =
      std::partition_point(faces.begin(), faces.end(), [&](auto& one) { return one.home.row < rows.begin - 1; });
  for (; face != faces.end() && face->home.row <= rows.end; ++face) {
    const Vector way = way_between(cells.setup(), point, cells.position(face->to));
    if (const double length = std::hypot(way.z, way.r); length < least) least = length, nearest = &*face;
  }
  return nearest;
}

class EdgeFinder {
 public:
  EdgeFinder(const CellMap& cells, const std::vector<FaceCell>& faces)
      : cells_(cells), setup_(cells.setup()), faces_(faces), all_(cells.solids().sharp_edges()) {}

  Edges find() {
    const Partition& partition = cells_.partition();
    for (const int period : {-setup_.grid.nr, 0, setup_.grid.nr}) {  // A halo may lie across a periodic side.
      for (const Vertex& vertex : all_) {
        const Rows in_grid = rows_around(vertex, setup_.grid);
        const Rows rows{in_grid.begin + period - partition.first, in_grid.end + period - partition.first};
        if (rows.begin >= 0 && rows.end <= partition.rows) add(vertex, rows);
      }
    }
    for (const auto& [cell, sources] : core_) {
      const auto first = static_cast<int>(found_.sources.size());
      found_.sources.insert(found_.sources.end(), sources.begin(), sources.end());
      found_.core.push_back({{cell.first, cell.second}, {first, static_cast<int>(found_.sources.size())}});
    }
    found_.edges = sorted_by_home(found_.edges, cells_);
    return found_;
  }

 private:
  void add(const Vertex& vertex, Rows rows) {
    const auto column = static_cast<int>(vertex.at.z);
    SharpEdge edge{{rows.begin, column}, static_cast<int>(found_.edges.size()), vertex.at.r, vertex.turn()};
    for (const int k : {0, 1}) {
      const auto [away, normal] = vertex.faces[k];
      const double reach = reach_along(setup_, vertex, away, all_);
      const FaceCell* probe =
          face_nearest(cells_, faces_, rows, {vertex.at.z + reach * away.z, vertex.at.r + reach * away.r});
      if (probe == nullptr) return;  // The solid is too thin to hold a cell.
      edge.faces[k] = {away, normal, probe->to, std::acos(probe->advancing), std::acos(probe->receding)};
    }
    edge.ring.begin = static_cast<int>(found_.ring.size());
    for (int row = rows.begin; row < rows.end; ++row) {
      for (int z = column - edge_radius; z <= column + edge_radius; ++z) {
        const Cell cell{row, is_a<Periodic>(&setup_.sides.z_min) ? wrap(z, cells_.nz()) : z};
        if (!cells_.is_fluid(cell)) continue;
        const Vector offset{z + 0.5 - vertex.at.z, cells_.radius(row) - vertex.at.r};
        const double distance = std::hypot(offset.z, offset.r);
        const double heard = ramp(distance, 1.5, 2.5) * ramp(distance, edge_radius, 3.5);
        if (heard > 0) found_.ring.push_back({cell, offset, heard});
        if (const double told = ramp(distance, 4, 2.5); told > 0)
          core_[{row, cell.column}].push_back({edge.index, told});
      }
    }
    edge.ring.end = static_cast<int>(found_.ring.size());
    found_.edges.push_back(edge);
  }

  const CellMap& cells_;
  const Setup& setup_;
  const std::vector<FaceCell>& faces_;
  std::vector<Vertex> all_;
  std::map<std::pair<int, int>, std::vector<CoreNode::Source>> core_;
  Edges found_;
};

}  // namespace

Edges edges_of(const CellMap& cells, const std::vector<FaceCell>& faces) { return EdgeFinder(cells, faces).find(); }

std::vector<Rows> tied_rows(const Setup& setup) {
  std::vector<Rows> ties;
  for (const Vertex& edge : SolidMap(setup).sharp_edges()) ties.push_back(rows_around(edge, setup.grid));
  return ties;
}

}  // namespace axilb::detail::two_fluid
