/// Beside a contact line that hangs on an edge, the levels of θ bend round the edge, and their curvature is false.
/// These stages replace it with that of the arc from the interface nearby to the edge.
#pragma once

#include "lattice/row_list.hpp"
#include "models/two_fluid/lattice.hpp"
#include "models/two_fluid/walls/edges.hpp"

namespace axilb::detail::two_fluid {

/// What an edge tells the nodes around it.
struct Hold {
  double strength = 0.0;            ///< b, which is 1 while a line hangs on it
  double capillary_pressure = 0.0;  ///< κ_E
};

template <class Real>
struct ArcStage {
  static constexpr const char* label = "axilb::two_fluid::arcs";

  RowList<SharpEdge> links;
  View<RingNode*> ring;
  View<Hold*> holds;
  Lattice<Real> lattice;
  bool is_axisymmetric;

  /// Means over the interface in the ring. f leads from the edge to the interface's point nearest to a node.
  struct Arc {
    double weight = 0.0;
    Vector normal, foot;
    double height = 0.0;  ///< n·f
    double chord = 0.0;   ///< f·f
    double tension = 0.0;
  };

  KOKKOS_FUNCTION void operator()(const Step& /*step*/, const SharpEdge& edge) const {
    const Planes<Real> at = lattice.row(0);
    const int wetter = at.level(edge.faces[1].probe) > at.level(edge.faces[0].probe) ? 1 : 0;
    const SharpEdge::Face &wet = edge.faces[wetter], &dry = edge.faces[1 - wetter];
    const double strength = ramp(width * at.level(wet.probe), 0, 1) * ramp(width * at.level(dry.probe), 0, -1);
    const Arc arc = strength > 0 ? arc_around(edge, at) : Arc{};
    holds(edge.index) = {};
    if (arc.weight < 1e-6) return;
    const double around_axis = is_axisymmetric ? -arc.normal.r / at_least(1.0, edge.radius + arc.foot.r) : 0.0;
    holds(edge.index) = {strength, (lattice.loads.varies_tension() ? arc.tension : at.fluids.tension) *
                                       (curvature_of(arc, wet, dry, edge.turn) + around_axis)};
  }

  [[nodiscard]] KOKKOS_FUNCTION Arc arc_around(const SharpEdge& edge, const Planes<Real>& at) const {
    Arc sum;
    for (int k = edge.ring.begin; k < edge.ring.end; ++k) {
      const RingNode& node = ring(k);
      const double share = at.share(node.cell);
      const double w = node.weight * share * (1 - share);
      if (w == 0) continue;
      const Vector n{at.normal_z(node.cell), at.normal_r(node.cell)};
      const Vector f = moved(node.offset, -width * at.level(node.cell), n);
      sum = {sum.weight + w,
             moved(sum.normal, w, n),
             moved(sum.foot, w, f),
             sum.height + w * dot(n, f),
             sum.chord + w * dot(f, f),
             sum.tension + (lattice.loads.varies_tension() ? w * lattice.loads.tension(node.cell) : 0)};
    }
    const double scale = 1 / at_least(1e-6, sum.weight);
    return {sum.weight,        moved({}, scale, sum.normal), moved({}, scale, sum.foot), scale * sum.height,
            scale * sum.chord, scale * sum.tension};
  }

  /// By Gibbs's condition, the arc meets the edge between the wet face's receding angle and the dry one's advancing.
  static KOKKOS_FUNCTION double curvature_of(const Arc& arc, const SharpEdge::Face& wet, const SharpEdge::Face& dry,
                                             double turn) {
    constexpr double slack = pi / 180;
    double angle = ::atan2(dot(arc.normal, wet.away), -dot(arc.normal, wet.normal));
    if (angle < (turn - pi) / 2) angle += 2 * pi;
    const double least = (wet.receding - slack - angle) / length_to(wet.normal, wet.receding, arc);
    const double most = (dry.advancing + turn + slack - angle) / length_to(dry.normal, dry.advancing, arc);
    return at_most(most, at_least(least, -2 * arc.height / at_least(1.0, arc.chord)));
  }

  /// Along an interface that meets a face at this angle.
  static KOKKOS_FUNCTION double length_to(Vector normal, double angle, const Arc& arc) {
    return at_least(1.0, at_most(1.0 * edge_radius, dot(arc.foot, normal) / at_least(0.1, ::sin(angle))));
  }

  static KOKKOS_FUNCTION double dot(Vector a, Vector b) { return a.z * b.z + a.r * b.r; }
  static KOKKOS_FUNCTION Vector moved(Vector x, double by, Vector way) { return {x.z + by * way.z, x.r + by * way.r}; }
};

template <class Real>
struct HoldStage {
  static constexpr const char* label = "axilb::two_fluid::holds";

  RowList<CoreNode> links;
  View<CoreNode::Source*> sources;
  View<Hold*> holds;
  Lattice<Real> lattice;

  KOKKOS_FUNCTION void operator()(const Step& /*step*/, const CoreNode& node) const {
    Real& own = lattice.row(0).capillary_pressure(node.home);
    const Real load = lattice.gas.load(node.home);
    for (int k = node.sources.begin; k < node.sources.end; ++k) {
      const Hold hold = holds(sources(k).edge);
      if (hold.strength > 0) own += Real(hold.strength * sources(k).weight * (hold.capillary_pressure + load - own));
    }
  }
};

/// Both stages. They need their rows to be tied: see `tied_rows`.
template <class Real>
class Pinning {
 public:
  Pinning(const CellMap& cells, const Lattice<Real>& lattice, const Edges& found)
      : arcs_{{"axilb::links::edges", found.edges, cells.partition().rows},
              to_device("axilb::edges::ring", found.ring),
              View<Hold*>("axilb::edges::holds", found.edges.size()),
              lattice,
              cells.setup().geometry == Geometry::axisymmetric},
        holds_{{"axilb::links::edge_cores", found.core, cells.partition().rows},
               to_device("axilb::edges::sources", found.sources),
               arcs_.holds,
               lattice} {}

  void feel(const LinkLoads<Real>& loads) { arcs_.lattice.loads = loads; }

  template <class Sweep>
  void step(Sweep& sweep, const Step& step) const {
    if (arcs_.holds.extent(0) == 0) return;
    sweep.aside();
    sweep.links(arcs_, step);
    sweep.aside();
    sweep.links(holds_, step);
  }

 private:
  ArcStage<Real> arcs_;
  HoldStage<Real> holds_;
};

}  // namespace axilb::detail::two_fluid
