/// The stages that apply the conservative collision: to take a step, and to see the velocity.
#pragma once

#include "lattice/lanes.hpp"
#include "lattice/stage.hpp"
#include "models/shan_chen/collision.hpp"
#include "models/shan_chen/lattice.hpp"
#include "models/shan_chen/pseudopotential.hpp"

namespace axilb::detail {

/// The collision has three forms. Each cell always takes the same one.
enum class Form {
  plain,    ///< no gravity, and σ = ¼ unless the fluid varies it
  general,  ///< the liquid's viscosity is still the same everywhere
  varied,   ///< it differs from column to column, and 1/ρ has not been stored
};

/// What is constant along a row.
template <class Number>
struct RowConstants {
  Number h;
  ForceWeights<Number> force;
  Rates<Number> rates;  ///< at the liquid's viscosity
  Number kept;          ///< 1 − ω_q, likewise
};

template <class Potential, class Number, Form Kind>
struct CollisionRow {
  PopulationRow<Number> f;
  PlaneRow<Number> psi;
  const Number* inverse_density;  ///< null if no stage has stored it
  const Number* viscosities;
  RowConstants<Number> row;
  Potential fluid;
  Gravity<Number> gravity;

  template <class Column>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION RealAt<Number, Column> find_inverse_density(Column z) const {
    using Real = RealAt<Number, Column>;
    if (Kind == Form::varied || (Kind == Form::general && inverse_density == nullptr))
      return 1 / density_of(sums_of(f.arrived(z)), Real(row.h));
    if constexpr (device_is_cpu) {
      return in_register(load(inverse_density, z));
    } else {
      return fluid.at(density_of(sums_of(f.arrived(z)), Real(row.h))).inverse_density;
    }
  }

  template <class Column>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION auto conditions(Column z) const {
    return conditions(z, psi.around(z));
  }

  template <class Column, class Values>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION auto conditions(Column z, const Values& psi_around) const {
    using Real = RealAt<Number, Column>;
    const Vec<Real> pull = pull_of(psi_around, row.force);
    const Vec<Real> force{psi_around[resting] * pull.z, psi_around[resting] * pull.r};
    const Real u = find_inverse_density(z);
    if constexpr (Kind == Form::varied) {
      return conditions_of(fluid, force, u, load(viscosities, z), Real(row.h));
    } else {
      return Conditions<Real, Number>{force, u, kappa_of(fluid, u), row.rates};
    }
  }

  template <class Column, class Real, class Rate>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Shares<Real> relaxed(Column z, const Conditions<Real, Rate>& at) const {
    return collide<Kind == Form::plain>(fluid, sums_of(f.arrived(z)), at, Real(row.h), gravity);
  }

  template <class Column, class Real>
  KOKKOS_FORCEINLINE_FUNCTION void send(Column z, const Shares<Real>& after) const {
    const auto store = [&](int i, Real value) { f.send(i, z, value); };
    if constexpr (Kind == Form::varied) {
      stream<Potential>(after, third_moments_kept<Potential>(load(viscosities, z)), store);
    } else {
      stream<Potential>(after, row.kept, store);
    }
  }

  KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const { send(z, relaxed(z, conditions(z))); }

  void along(Interval columns) const {
    overlap_packs<Number>(
        columns, [&](auto z) { return conditions(z); }, [&](auto z, const auto& at) { return relaxed(z, at); },
        [&](auto z, const auto& after) { send(z, after); });
  }
};

/// What the collisions of all rows share.
template <class Potential, class Number>
struct Collision {
  Collision(const Lattice<Number>& fields, const Potential& potential, const std::vector<Number>& inverse_radii,
            Number liquid_viscosity, std::vector<Number> column_viscosities, Gravity<Number> weight)
      : lattice(fields), fluid(potential), viscosity(liquid_viscosity), gravity(weight) {
    std::vector<RowConstants<Number>> constants;
    constants.reserve(inverse_radii.size());
    for (const Number inverse : inverse_radii) {
      constants.push_back({inverse / 2, force_weights(fluid.coupling(), inverse), rates_of(viscosity, inverse / 2),
                           third_moments_kept<Potential>(viscosity)});
    }
    rows = to_device("axilb::lattice::row_constants", constants);
    column_viscosities.resize(column_viscosities.size() + Lanes<Number>::count, viscosity);
    viscosities = to_device("axilb::lattice::viscosities", column_viscosities);
  }

  template <Form Kind>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION CollisionRow<Potential, Number, Kind> row(const Step& step, int j) const {
    return {lattice.populations.row(step.parity, j),
            lattice.potential.row(j),
            fluid.coupling() != 0 ? lattice.inverse_density.row(j).values : nullptr,
            viscosities.data(),
            rows(j),
            fluid,
            gravity};
  }

  Lattice<Number> lattice;
  Potential fluid;
  Number viscosity;  ///< of the liquid, outside any sponge
  Gravity<Number> gravity;
  View<RowConstants<Number>*> rows;
  View<Number*> viscosities;
};

template <class Potential, class Number, Form Kind>
struct CollideStage {
  static constexpr const char* label = "axilb::stage::collide_and_stream";
  static constexpr bool vectorises = true;
  using Row = CollisionRow<Potential, Number, Kind>;

  Collision<Potential, Number> all;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const {
    return all.template row<Kind>(step, j);
  }
};

/// Writes a node's fields. The pressure and the liquid's fraction follow from the density, in double precision.
template <class Fluid>
struct FieldWriter {
  Pseudopotential<Fluid> fluid;
  double vapour_density;
  double inverse_contrast;  ///< over the difference of the phases' densities; 0 for a single phase

  FieldWriter(const Pseudopotential<Fluid>& given, const Phases& phases)
      : fluid(given),
        vapour_density(phases.vapour_density),
        inverse_contrast(phases.surface_tension > 0 ? 1 / (phases.liquid_density - phases.vapour_density) : 0) {}

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Observed::Row& out, int z, double density, double u_z,
                                              double u_r) const {
    out.density[z] = density;
    out.velocity_z[z] = u_z;
    out.velocity_r[z] = u_r;
    out.pressure[z] = bulk_pressure(fluid, density);
    out.liquid_fraction[z] = inverse_contrast > 0 ? (density - vapour_density) * inverse_contrast : 1.0;
  }
};

/// The velocity is the mean of the momenta before and after the collision, over the density.
template <class Collide, class Fluid>
struct ObserveStage {
  static constexpr const char* label = "axilb::stage::observe";
  static constexpr bool vectorises = true;

  Collide collision;
  FieldWriter<Fluid> write;
  Observed fields;

  struct Row {
    typename Collide::Row in;
    FieldWriter<Fluid> write;
    Observed::Row out;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      const auto before = sums_of(in.f.arrived(z));
      const auto after = in.relaxed(z, in.conditions(z));
      const auto density = density_of(before, in.row.h);
      const auto half = (1 / density) / 2;
      write(out, z, density, (before.j.z + after.j.z) * half, (before.j.r + after.j.r) * half);
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const {
    return {collision.row(step, j), write, fields.row(j)};
  }
};

/// The reverse of observing: sets the populations that have these fields, given ψ.
template <class Collide>
struct StartStage {
  static constexpr const char* label = "axilb::stage::start";
  static constexpr bool vectorises = false;

  Collide collision;
  Observed fields;

  struct Row {
    typename Collide::Row out;
    Observed::Row in;

    KOKKOS_FUNCTION void operator()(int z) const {
      using Real = decltype(out.row.h);
      const Vec<Real> velocity{Real(in.velocity_z[z]), Real(in.velocity_r[z])};
      out.f.store(z, starting_populations(out.fluid, Real(in.density[z]), velocity, out.conditions(z).force, out.row.h,
                                          out.gravity));
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const {
    return {collision.row(step, j), fields.row(j)};
  }
};

}  // namespace axilb::detail
