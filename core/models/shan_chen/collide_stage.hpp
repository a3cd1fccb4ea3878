/// The stages that apply the conservative collision: to take a step, and to see the velocity.
#pragma once

#include "lattice/lanes.hpp"
#include "lattice/stage.hpp"
#include "models/shan_chen/collision.hpp"
#include "models/shan_chen/lattice.hpp"
#include "models/shan_chen/pseudopotential.hpp"

namespace axilb::detail {

/// The liquid's viscosity where it is the same in every column. The compiler then takes its rates out of the loop.
template <class Real>
struct UniformViscosity {
  Real value;

  KOKKOS_FORCEINLINE_FUNCTION Real operator[](int /*column*/) const { return value; }
};

/// All that the collision of one row reads. Viscosity is a UniformViscosity, or a pointer to one value per column.
template <class Potential, class Real, class Viscosity>
struct CollisionRow {
  PopulationRow<Real> f;
  PlaneRow<Real> psi;
  Real inverse_radius;
  Potential fluid;
  Viscosity viscosity;
  Gravity<Real> gravity;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Vec<Real> force(int z) const {
    return interaction_force(fluid.coupling(), psi.around(z), inverse_radius);
  }
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Conditions<Real> conditions(int z) const {
    return {inverse_radius, viscosity[z], gravity};
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Moments<Real> relax(int z) const {
    return collide(fluid, moments_of(f.load(z)), force(z), conditions(z));
  }
  KOKKOS_FORCEINLINE_FUNCTION void stream(int z, const Moments<Real>& relaxed) const {
    f.stream(z, relaxed_populations<Potential>(relaxed));
  }
  KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const { stream(z, relax(z)); }
};

template <class Potential, class Real, class Viscosity>
struct CollideStage {
  static constexpr const char* label = "axilb::stage::collide_and_stream";
  static constexpr bool vectorises = true;
  using Row = CollisionRow<Potential, Real, Viscosity>;
  using Relaxed = MomentLanes<Real>;

  Lattice<Real> lattice;
  Potential fluid;
  Viscosity viscosity;
  Gravity<Real> gravity;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const {
    return {lattice.populations.row(step.parity, j),
            lattice.potential.row(j),
            lattice.inverse_radius(j),
            fluid,
            viscosity,
            gravity};
  }
};

/// Writes a node's fields. The pressure and the liquid's fraction follow from the density, in double precision.
template <class Fluid>
struct FieldWriter {
  Pseudopotential<Fluid> fluid;
  double vapour_density;
  double inverse_contrast;  ///< over the difference of the phases' densities; 0 for a single phase

  FieldWriter(const Fluid& given, const Phases& phases)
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
      const auto before = moments_of(in.f.load(z));
      const auto after = in.relax(z);
      const auto density = density_of(before, in.inverse_radius);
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
      using Real = decltype(out.inverse_radius);
      const Vec<Real> velocity{Real(in.velocity_z[z]), Real(in.velocity_r[z])};
      out.f.store(z, starting_populations(out.fluid, Real(in.density[z]), velocity, out.force(z), out.conditions(z)));
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const {
    return {collision.row(step, j), fields.row(j)};
  }
};

}  // namespace axilb::detail
