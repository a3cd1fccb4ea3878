/// The perturbation in the walls, beyond the sides, at the edges, and on the links that end at a boundary.
#pragma once

#include "features/azimuthal/cell_stages.hpp"
#include "models/two_fluid/rim_stages.hpp"

namespace axilb::detail::two_fluid::azimuthal {

/// ⟨θ⟩ in the face cells.
template <class Number>
struct PerturbedFaces {
  static constexpr const char* label = "axilb::azimuthal::faces";

  RowList<FaceCell> links;
  FaceStage<Number> values, slopes;
  View<double*> angle;  ///< the slope of the contact angles through fluid 1, in radians

  KOKKOS_FUNCTION void operator()(const Step& /*step*/, const FaceCell& face) const {
    const Sight<> value = values.sight_of(face), slope = slopes.sight_of(face);
    const Dual<double> cosine{face.advancing, -square_root(1 - face.advancing * face.advancing) * angle(0)};
    slopes.level(face.to) =
        Number(level_for(cosine, face, {{value.mean, slope.mean}, {value.slope, slope.slope}}).slope);
  }
};

/// ⟨θ⟩ and u in the ghost cells.
template <class Number>
struct PerturbedGhosts {
  static constexpr const char* label = "axilb::azimuthal::ghosts";

  RowList<GhostCell> links;
  Plane<Number> level, slope, round;
  Number sign_below;  ///< of the slopes beyond r_min
  bool has_axis;

  KOKKOS_FUNCTION void operator()(const Step& /*step*/, const GhostCell& ghost) const {
    const bool is_across = has_axis && ghost.to.row < 0;
    const Number sign = is_across ? sign_below : 1;
    slope(ghost.to) = sign * level_beyond(DualRow<Number>{level.row(0), slope.row(0)}, ghost, 0).slope;
    round(ghost.to) = (is_across ? -sign : 1) * round(ghost.from);
  }
};

template <class Number>
struct PerturbedArcs {
  static constexpr const char* label = "axilb::azimuthal::arcs";

  RowList<SharpEdge> links;
  ArcStage<Number> arcs;
  Perturbation<Number> wave;
  View<Hold<Dual<double>>*> holds;
  View<double*> angle;

  KOKKOS_FUNCTION void operator()(const Step& step, const SharpEdge& edge) const {
    holds(edge.index) = arcs.hold_of(edge, wave.row(step.parity, 0).at, Dual<double>(0, angle(0)));
  }
};

/// K takes the arcs' curvature as κ does, and keeps that of the waves.
template <class Number>
struct PerturbedHolds {
  static constexpr const char* label = "axilb::azimuthal::holds";

  RowList<CoreNode> links;
  View<CoreNode::Source*> sources;
  View<Hold<Dual<double>>*> holds;
  Perturbation<Number> wave;

  KOKKOS_FUNCTION void operator()(const Step& step, const CoreNode& node) const {
    const Seen<Number> seen = wave.row(step.parity, 0);
    Number &value = seen.scratch(own::smooth)(node.home), &slope = seen.at.capillary_pressure.slope(node.home);
    const double k = wave.waves_between(node.home.row, node.home.row);
    const Dual<double> more(wave.flow.gas.load(node.home),
                            seen.at.fluids.tension * k * k * width * seen.at.level.slope(node.home));
    Dual<double> smooth(value, slope);
    for (int source = node.sources.begin; source < node.sources.end; ++source) {
      const Hold<Dual<double>> hold = holds(sources(source).edge);
      if (hold.strength > 0)
        smooth = smooth + sources(source).weight * hold.strength * (hold.capillary_pressure + more - smooth);
    }
    value = Number(smooth.value), slope = Number(smooth.slope);
  }
};

/// ⟨J⟩, ⟨F⟩ and τ′ on the links that end at a boundary.
template <class Number>
struct PerturbedBoundaries {
  static constexpr const char* label = "axilb::azimuthal::boundary_links";
  using Kind = BoundaryLink::Kind;
  using Both = Dual<Number>;

  RowList<BoundaryLink> links;
  BoundaryStage<Number> flow;
  Perturbation<Number> wave;
  bool is_fed;  ///< z_min is an inlet

  [[gnu::flatten]] KOKKOS_FUNCTION void operator()(const Step& step, const BoundaryLink& link) const {
    const int c = link.direction;
    const LinkSlot slot = slot_of({link.home, c});
    const Seen<Number> seen = wave.row(step.parity, link.home.row);
    const bool is_across = link.home.row == wave.axis_row && c_r(c) < 0;
    const PerturbedLink<Number, int> pair{seen,
                                          {{0, link.home.column}, c},
                                          {{link.from.row - link.home.row, link.from.column}, link.from_direction},
                                          0,
                                          is_across ? wave.sign_across_axis() : 1};
    const bool is_face = c_z(c) == 0 || c_r(c) == 0;
    const Number k = wave.waves_between(link.home.row, link.home.row);
    const Number stress = is_face ? stress_of(link, pair, k) : 0;

    Both volume = 0, carried = 0;
    if (link.kind == Kind::image) {
      volume = pair.volume(flow.ends_of(step, link).along_z(), k * stress);
      carried = pair.carried(volume);
    } else if (link.kind == Kind::open) {
      const Exchange<Both> exchange = cross(step, link);
      volume = exchange.volume, carried = exchange.carried;
    }
    Number* const first = wave.slopes.shift(slot.holder, slot.link);
    const std::ptrdiff_t spacing = own_links * wave.slopes.spacing();
    first[0] = Number(slot.sign) * stress;
    first[spacing] = Number(slot.sign) * volume.slope;
    first[2 * spacing] = Number(slot.sign) * carried.slope;
  }

  /// As the link's home sees it. There is none at a mirror or at an open side.
  [[nodiscard]] KOKKOS_FUNCTION Number stress_of(const BoundaryLink& link, const PerturbedLink<Number, int>& pair,
                                                 Number k) const {
    const int c = link.direction;
    if (link.kind == Kind::wall || (link.kind == Kind::open && is_fed && c_z(c) < 0))
      return stress_on_wall(pair.shearing(pair.a));
    if (link.kind != Kind::image || link.from_direction != c) return 0;
    if (c >= first_own_link) return pair.stress(k, 0);
    return -PerturbedLink<Number, int>{pair.seen, {pair.b.cell, opposite(c)}, {pair.a.cell, opposite(c)}, 0}.stress(k,
                                                                                                                    0);
  }

  [[nodiscard]] KOKKOS_FUNCTION Exchange<Both> cross(const Step& step, const BoundaryLink& link) const {
    const auto ends = flow.ends_of(step, link);
    const Seen<Number> seen = wave.row(step.parity, 0);
    Number& mean_slope = *wave.slopes.mean_flux(link.home, link.direction, ends.is_at_end());
    const Both mean(*wave.flow.mean_flux(link.home, link.direction, ends.is_at_end()), mean_slope);
    const auto crossing = ends.crossing_in(seen.at, 0, mean, [&](int i, Cell cell) { return seen.sent(i, cell, 0); });
    const Exchange<Both> exchange =
        with_rules_of_kind(link.side_kind, [&](auto rules) { return decltype(rules)::exchange(crossing); });
    mean_slope = ends.next_mean(mean, exchange.volume).slope;
    return exchange;
  }
};

}  // namespace axilb::detail::two_fluid::azimuthal
