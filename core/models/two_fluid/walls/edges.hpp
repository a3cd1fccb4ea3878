/// The solids' sharp edges, on which a contact line can hang. docs/two-fluid.md has the rule, in the same symbols.
#pragma once

#include "models/two_fluid/walls/walls.hpp"

namespace axilb::detail::two_fluid {

/// 0 up to `zero`, 1 from `one` on, and straight between. Either may be the larger.
template <class Real>
KOKKOS_INLINE_FUNCTION Real ramp(Real x, double zero, double one) {
  return at_least(0.0, at_most(1.0, (x - zero) / (one - zero)));
}

/// An edge reads and writes the nodes within this distance.
constexpr int edge_radius = 5;

/// How far along a face its probe lies.
constexpr double probe_distance = 4.5;

struct SharpEdge {
  struct Face {
    Vector away, normal;
    Cell probe{};            ///< the face cell whose θ tells which fluid wets this face
    double advancing = 0.0;  ///< its angles through fluid 1, in radians
    double receding = 0.0;
  };

  Cell home;
  int index = 0;
  double radius = 0.0;
  double turn = 0.0;  ///< β
  Face faces[2] = {};
  Interval ring{};  ///< its RingNodes
};

/// A node from which an edge learns where the interface lies.
struct RingNode {
  Cell cell;
  Vector offset;  ///< x, from the edge
  double weight = 0.0;
};

/// A node that takes its κ from some edges.
struct CoreNode {
  struct Source {
    int edge = 0;
    double weight = 0.0;
  };

  Cell home;
  Interval sources;
};

/// Those that a rank can see whole. The edges and the core nodes are sorted by their homes.
struct Edges {
  std::vector<SharpEdge> edges;
  std::vector<RingNode> ring;
  std::vector<CoreNode> core;
  std::vector<CoreNode::Source> sources;
};

Edges edges_of(const CellMap& cells, const std::vector<FaceCell>& faces);

/// For each edge, the rows of the grid that it ties together within a step.
std::vector<Rows> tied_rows(const Setup& setup);

}  // namespace axilb::detail::two_fluid
