/// The perturbation's shape, links and nodes. Each reads the flow as the model's stage of that name finds it.
#pragma once

#include "features/azimuthal/equations.hpp"
#include "features/azimuthal/planes.hpp"
#include "models/two_fluid/node_stage.hpp"

namespace axilb::detail::two_fluid::azimuthal {

/// K, ⟨n⟩ and A₀.
template <class Number>
struct ShapeWork {
  static constexpr const char* label = "axilb::azimuthal::shape";

  KOKKOS_FORCEINLINE_FUNCTION ShapeWork(const Perturbation<Number>& wave, const Step& /*step*/, int row)
      : gas_load(wave.flow.gas.load.row(row)),
        near_wall(wave.near_wall.row(row)),
        thread(wave.flow.core.weights(row)),
        k(wave.waves_between(row, row)),
        wavenumber(wave.wavenumber),
        on_axis(row == wave.axis_row) {}

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void at(const Seen<Number>& seen, Column z, bool is_calm) const {
    const auto& at = seen.at;
    put(seen.scratch(own::drift), z,
        drift_of<Real>(seen.kept(own::round).around(z), {at.velocity_z.value[z], at.velocity_r.value[z]},
                       at.inverse_radius));
    if (is_calm) return;

    const auto level = at.level.around(z);
    FourNormals<Dual<Real>> corners{turned_corner<0, Real>(level), turned_corner<1, Real>(level),
                                    turned_corner<3, Real>(level), turned_corner<4, Real>(level)};
    if (on_axis) put_on_axis(corners.sw, corners.nw, wavenumber), put_on_axis(corners.se, corners.ne, wavenumber);
    Curvatures<Dual<Real>> shape = curvatures_of<Dual<Real>>(corners, at.inverse_radius, at.fluids.grip);
    const Dual<Real> smooth = at.fluids.tension * smooth_curvature<Real>(shape, level[resting], k, load(near_wall, z));
    if (thread != nullptr)
      shape.normal.z = shape.normal.z + load(thread, z) * (slope_along_thread(level) - shape.normal.z);
    put(seen.scratch(own::smooth), z, smooth.value + gas_load[z]);
    at.capillary_pressure.set(z, smooth);
    at.normal_z.set(z, shape.normal.z);
    at.normal_r.set(z, shape.normal.r);
  }

  PlaneRow<Number> gas_load;
  const Number *near_wall, *thread;
  Number k;
  int wavenumber;
  bool on_axis;
};

/// A link between two nodes, both z columns on. The slopes at b have the factor `sign`.
template <class Number, class Column>
struct PerturbedLink {
  using Real = RealAt<Number, Column>;
  using Both = Dual<Real>;

  const Seen<Number>& seen;
  LinkEnd a, b;
  Column z;
  Number sign = 1;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Both imaged(Both x) const { return {x.value, sign * x.slope}; }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Shearing<Real> shearing(LinkEnd end) const {
    const auto& at = seen.at;
    return {at.density.value.at(end.cell, z), seen.kept(own::viscosity).at(end.cell, z),
            seen.kept(own::round).at(end.cell, z),
            along<Real>(end.direction, {at.velocity_z.slope.at(end.cell, z), at.velocity_r.slope.at(end.cell, z)})};
  }

  /// τ′ of a link in the direction of z or of r, which the node a keeps.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real stress(Number k, Number bend) const {
    const Real old = seen.kept(c_r(a.direction) == 0 ? own::stress_z : own::stress_r).at(a.cell, z);
    return next_stress<Real>(shearing(a), shearing(b), old, k, bend);
  }

  /// J. `shear` is kτ′.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Both volume(Number along_z, Real shear) const {
    const auto& at = seen.at;
    const Traction<Both> one = at.traction(a.cell, z, a.direction, seen.sent(a.direction, a.cell, z));
    const Traction<Both> x = at.traction(b.cell, z, b.direction, seen.sent(opposite(b.direction), b.cell, z));
    const Traction<Both> other{imaged(x.sent),    imaged(x.along), imaged(x.squared_speed),
                               imaged(x.density), imaged(x.share), imaged(x.capillary_pressure)};
    const PlaneRow<Number> smooth = seen.scratch(own::smooth);
    const Real gap =
        (smooth.at(a.cell, z) + smooth.at(b.cell, z)) - (one.capillary_pressure + other.capillary_pressure).value;
    Both push = only_slope(mul_add(Real(0.5) * gap, other.share.slope - one.share.slope, Real(1.5) * shear));
    if (seen.row < seen.flow.core.rows) {  // A thread's tension acts where its liquid is.
      const Real pull = seen.flow.core.push({seen.row + a.cell.row, a.cell.column},
                                            {seen.row + b.cell.row, b.cell.column}, z, along_z, at.fluids);
      const Both held = at.ahead.at(a.cell, z) + imaged(at.ahead.at(b.cell, z));
      push = push + Both(pull, pull * held.slope / at_least(Real(trace), held.value));
    }
    return volume_flux<Both>(one, other, Number(weight(a.direction)), along_z, at.fluids, push).volume;
  }

  /// F
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Both carried(Both flux) const {
    const ProfileEnd<Both> x = seen.at.profile(b.cell, z, b.direction);
    return fraction_flux<Both>(seen.at.profile(a.cell, z, a.direction),
                               {imaged(x.ahead), imaged(x.level), imaged(x.normal)}, flux,
                               seen.at.fluids.mobility * Number(weight(a.direction)));
  }
};

/// ⟨J⟩, ⟨F⟩ and τ′ on a node's own links.
template <class Number>
struct LinkWork {
  static constexpr const char* label = "axilb::azimuthal::links";

  KOKKOS_FORCEINLINE_FUNCTION LinkWork(const Perturbation<Number>& wave, const Step& /*step*/, int row)
      : k{wave.waves_between(row, row), wave.waves_between(row, row + 1)},
        bend(1 / (wave.first_radius + Number(row) + Number(0.5))) {}

  template <class Column>
  KOKKOS_FORCEINLINE_FUNCTION void at(const Seen<Number>& seen, Column z, bool is_calm) const {
    along<5>(seen, z, is_calm), along<6>(seen, z, is_calm), along<7>(seen, z, is_calm), along<8>(seen, z, is_calm);
  }

  template <int C, class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void along(const Seen<Number>& seen, Column z, bool is_calm) const {
    const PerturbedLink<Number, Column> link{seen, {{0, 0}, C}, {{c_r(C), c_z(C)}, C}, z};
    Real stress = 0;
    if constexpr (c_z(C) == 0 || c_r(C) == 0) {
      stress = link.stress(k[c_r(C)], c_r(C) == 0 ? 0 : bend);
      put(seen.next_stress(C), z, stress);
    }
    const Dual<Real> volume = link.volume(c_z(C), k[c_r(C)] * stress);
    seen.at.volume[C - first_own_link].set(z, volume);
    seen.at.carried[C - first_own_link].set(z, is_calm ? seen.at.share.value[z] * volume : link.carried(volume));
  }

  Number k[2];  ///< in the row, and towards the next one
  Number bend;
};

/// The node's new slopes, u and τ.
template <class Number>
struct NodeWork {
  static constexpr const char* label = "axilb::azimuthal::nodes";

  KOKKOS_FORCEINLINE_FUNCTION NodeWork(const Perturbation<Number>& wave, const Step& step, int row)
      : populations(wave.flow.populations.row(1 - step.parity, row)),
        floor(wave.floors.row(row)),
        ramp(wave.ramp.row(row)),
        thread(wave.flow.core.weights(row)),
        rise(Number(step.rise)),
        k(wave.waves_between(row, row)) {}

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void at(const Seen<Number>& seen, Column z, bool /*is_calm*/) const {
    using Both = Dual<Real>;
    const auto& at = seen.at;
    const Number h = at.inverse_radius / 2;
    const Arrival<Both> now = arrive(seen, z);
    const Both share = at.share[z], density = at.density[z];
    const Real round = seen.kept(own::round)[z];
    const Both ahead = fill(seen, z, now.outflow, k * round);

    const Both next_share = share_of(ahead), level = level_of(ahead);
    const Both filled =
        thread == nullptr ? next_share : next_share + surplus_of<Both>(load(thread, z), ahead, next_share);
    const Real smooth = seen.scratch(own::smooth)[z];
    const Both capillary_pressure = at.capillary_pressure[z];
    const Both handed = (rise * load(ramp, z)) * fed_share(next_share, at.fluids) +
                        only_slope((smooth - capillary_pressure.value) * (next_share.slope - share.slope));
    Material<Both> material = advance_material<Both>(now, density, share, next_share, filled, level, capillary_pressure,
                                                     handed, at.fluids, at.fluids.heavy_viscosity);
    material.viscosity = at_least(Both(floor_at(next_share.value, load(floor, z))), material.viscosity);
    const Rates<Both> rates = rates_of<Both>(material.viscosity, h);
    const Turned<Real> node = turn_and_collide<Real>(
        {now, material, density.value, smooth * next_share.slope, round, push(seen, z, density.value)}, rates, k, h);

    at.level.set(z, level), at.share.set(z, next_share), at.density.set(z, material.density);
    at.pressure.set(z, node.pressure), at.velocity_z.set(z, now.velocity.z), at.velocity_r.set(z, now.velocity.r);
    put(seen.kept(own::round), z, node.round);
    put(seen.kept(own::viscosity), z, material.viscosity.value);
    stream<Both>(node.after, third_share(rates, at.fluids), h,
                 [&](int i, Both g) { put(seen.kept(own::populations + i), z, g.slope); });
  }

  /// What a node sent comes back less the link's J, so the slopes need not stream.
  template <class Column, class Both = Dual<RealAt<Number, Column>>>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Arrival<Both> arrive(const Seen<Number>& seen, Column z) const {
    const auto values = less_shifts(populations.arrived(z), outwards(seen.flow.row(seen.row).shift, z));
    const Nine<Both> volume = outwards(seen.at.volume, z);
    const auto f = [&](int i) {
      return Both(values[i], seen.kept(own::populations + opposite(i))[z] - volume[opposite(i)].slope);
    };
    return arrival_of<Both>(Nine<Both>{{f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7), f(8)}}, seen.at.pressure[z],
                            seen.at.inverse_radius / 2);
  }

  /// The new ⟨φ⟩ and ⟨W⟩, where the flow round the axis takes out the volume `spread` too. Returns φ̂.
  template <class Column, class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Dual<Real> fill(const Seen<Number>& seen, Column z, Dual<Real> outflow,
                                                            Real spread) const {
    const auto& at = seen.at;
    const Dual<Real> share = at.share[z];
    const Real excess = select(both(share > 0, share < 1), at.ahead.value[z] - share.value, Real(0));
    const auto content =
        advance_content<Dual<Real>>(at.fraction[z], at.compression[z], share, outflow + only_slope(spread),
                                    surplus_at(at, z, share) + only_slope(excess * spread));
    at.fraction.set(z, content.fraction), at.compression.set(z, content.compression), at.ahead.set(z, content.ahead);
    return content.ahead;
  }

  /// A. The node keeps τ′ of its own links for the next step.
  template <class Column, class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real push(const Seen<Number>& seen, Column z, Real density) const {
    const auto axial = seen.next_stress(5).around(z), radial = seen.next_stress(7).around(z);
    const Real east = axial[resting], north = radial[resting];
    put(seen.kept(own::stress_z), z, east), put(seen.kept(own::stress_r), z, north);
    const Real net = mul_add(Real(seen.at.inverse_radius), north + radial[1], (east - axial[3]) + (north - radial[1]));
    return seen.scratch(own::drift)[z] + net / density;
  }

  PopulationRow<Number> populations;
  const Number *floor, *ramp, *thread;
  Number rise, k;
};

}  // namespace axilb::detail::two_fluid::azimuthal
