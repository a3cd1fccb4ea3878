/// Beside a contact line that hangs on an edge, the levels of θ bend round the edge, and their curvature is false.
/// These stages replace it with that of the arc from the interface nearby to the edge.
#pragma once

#include "lattice/row_list.hpp"
#include "models/two_fluid/lattice.hpp"
#include "models/two_fluid/walls/edges.hpp"

namespace axilb::detail::two_fluid {

/// What an edge tells the nodes around it.
template <class Wide = double>
struct Hold {
  Wide strength = 0.0;            ///< b, which is 1 while a line hangs on it
  Wide capillary_pressure = 0.0;  ///< κ_E
};

/// Means over the interface in an edge's ring. f leads from the edge to the interface's point nearest to a node.
template <class Wide>
struct Arc {
  Wide weight = 0.0;
  Vec<Wide> normal{}, foot{};
  Wide height = 0.0;  ///< n·f
  Wide chord = 0.0;   ///< f·f
  Wide tension = 0.0;

  /// By Gibbs's condition, it meets the edge between the wet face's receding angle and the dry one's advancing. Both
  /// are larger by `more`.
  [[nodiscard]] KOKKOS_FUNCTION Wide curvature(const SharpEdge::Face& wet, const SharpEdge::Face& dry, double turn,
                                               Wide more) const {
    constexpr double slack = pi / 180;
    const Wide receding = wet.receding + more, advancing = dry.advancing + more;
    Wide angle = angle_of(dot(normal, wet.away), -dot(normal, wet.normal));
    if (angle < (turn - pi) / 2) angle = angle + 2 * pi;
    const Wide least = (receding - slack - angle) / length_to(wet.normal, receding);
    const Wide most = (advancing + turn + slack - angle) / length_to(dry.normal, advancing);
    return at_most(most, at_least(least, -2 * height / at_least(1.0, chord)));
  }

  /// Along an interface that meets a face at this angle.
  [[nodiscard]] KOKKOS_FUNCTION Wide length_to(Vector face, Wide angle) const {
    return at_least(1.0, at_most(1.0 * edge_radius, dot(foot, face) / at_least(0.1, sine_of(angle))));
  }

  template <class Other>
  static KOKKOS_FUNCTION Wide dot(Vec<Wide> a, Other b) {
    return a.z * b.z + a.r * b.r;
  }
  static KOKKOS_FUNCTION Vec<Wide> moved(Vec<Wide> x, Wide by, Vec<Wide> way) {
    return {x.z + by * way.z, x.r + by * way.r};
  }
};

template <class Real>
struct ArcStage {
  static constexpr const char* label = "axilb::two_fluid::arcs";

  RowList<SharpEdge> links;
  View<RingNode*> ring;
  View<Hold<>*> holds;
  Lattice<Real> lattice;
  bool is_axisymmetric;

  KOKKOS_FUNCTION void operator()(const Step& /*step*/, const SharpEdge& edge) const {
    holds(edge.index) = hold_of(edge, lattice.row(0), 0.0);
  }

  /// The faces' angles are larger by `more`.
  template <class At, class Wide>
  [[nodiscard]] KOKKOS_FUNCTION Hold<Wide> hold_of(const SharpEdge& edge, const At& at, Wide more) const {
    const int wetter = at.level(edge.faces[1].probe) > at.level(edge.faces[0].probe) ? 1 : 0;
    const SharpEdge::Face &wet = edge.faces[wetter], &dry = edge.faces[1 - wetter];
    const Wide strength =
        ramp(width * Wide(at.level(wet.probe)), 0, 1) * ramp(width * Wide(at.level(dry.probe)), 0, -1);
    const Arc<Wide> arc = strength > 0 ? arc_around<Wide>(edge, at) : Arc<Wide>{};
    if (arc.weight < 1e-6) return {};
    const Wide around_axis = is_axisymmetric ? -arc.normal.r / at_least(1.0, edge.radius + arc.foot.r) : Wide(0);
    const Wide tension = lattice.loads.varies_tension() ? arc.tension : Wide(at.fluids.tension);
    return {strength, tension * (arc.curvature(wet, dry, edge.turn, more) + around_axis)};
  }

  template <class Wide, class At>
  [[nodiscard]] KOKKOS_FUNCTION Arc<Wide> arc_around(const SharpEdge& edge, const At& at) const {
    using Its = Arc<Wide>;
    Its sum;
    for (int k = edge.ring.begin; k < edge.ring.end; ++k) {
      const RingNode& node = ring(k);
      const Wide share(at.share(node.cell));
      const Wide w = node.weight * share * (1 - share);
      if (w == 0) continue;
      const Vec<Wide> n{Wide(at.normal_z(node.cell)), Wide(at.normal_r(node.cell))};
      const Vec<Wide> f = Its::moved({node.offset.z, node.offset.r}, -width * Wide(at.level(node.cell)), n);
      sum = {sum.weight + w,
             Its::moved(sum.normal, w, n),
             Its::moved(sum.foot, w, f),
             sum.height + w * Its::dot(n, f),
             sum.chord + w * Its::dot(f, f),
             sum.tension + w * (lattice.loads.varies_tension() ? lattice.loads.tension(node.cell) : 0)};
    }
    const Wide scale = 1 / at_least(1e-6, sum.weight);
    return {sum.weight,
            Its::moved({}, scale, sum.normal),
            Its::moved({}, scale, sum.foot),
            scale * sum.height,
            scale * sum.chord,
            scale * sum.tension};
  }
};

template <class Real>
struct HoldStage {
  static constexpr const char* label = "axilb::two_fluid::holds";

  RowList<CoreNode> links;
  View<CoreNode::Source*> sources;
  View<Hold<>*> holds;
  Lattice<Real> lattice;

  KOKKOS_FUNCTION void operator()(const Step& /*step*/, const CoreNode& node) const {
    Real& own = lattice.row(0).capillary_pressure(node.home);
    const Real load = lattice.gas.load(node.home);
    for (int k = node.sources.begin; k < node.sources.end; ++k) {
      const Hold<> hold = holds(sources(k).edge);
      if (hold.strength > 0) own += Real(hold.strength * sources(k).weight * (hold.capillary_pressure + load - own));
    }
  }
};

/// Each of the two stages reads along its rows, which must be tied: see `tied_rows`.
template <class Sweep, class Arcs, class Holds>
void pin(Sweep& sweep, const Step& step, const Arcs& arcs, const Holds& holds) {
  sweep.aside();
  sweep.links(arcs, step);
  sweep.aside();
  sweep.links(holds, step);
}

template <class Real>
class Pinning {
 public:
  Pinning(const CellMap& cells, const Lattice<Real>& lattice, const Edges& found)
      : arcs_{{"axilb::links::edges", found.edges, cells.partition().rows},
              to_device("axilb::edges::ring", found.ring),
              View<Hold<>*>("axilb::edges::holds", found.edges.size()),
              lattice,
              cells.setup().geometry == Geometry::axisymmetric},
        holds_{{"axilb::links::edge_cores", found.core, cells.partition().rows},
               to_device("axilb::edges::sources", found.sources),
               arcs_.holds,
               lattice} {}

  [[nodiscard]] const ArcStage<Real>& arcs() const { return arcs_; }
  [[nodiscard]] const HoldStage<Real>& holds() const { return holds_; }

  void feel(const LinkLoads<Real>& loads) { arcs_.lattice.loads = loads; }

  template <class Sweep>
  void step(Sweep& sweep, const Step& step) const {
    if (arcs_.holds.extent(0) > 0) pin(sweep, step, arcs_, holds_);
  }

 private:
  ArcStage<Real> arcs_;
  HoldStage<Real> holds_;
};

}  // namespace axilb::detail::two_fluid
