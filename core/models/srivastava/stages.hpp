/// The stages of the schemes `published` and `corrected`, whose derivatives need fields of their own.
#pragma once

#include "lattice/row_list.hpp"
#include "models/shan_chen/collide_stage.hpp"
#include "models/shan_chen/fluid_shan_chen.hpp"
#include "models/srivastava/equations.hpp"
#include "models/srivastava/ghost_links.hpp"

namespace axilb::detail::srivastava {

template <class Real>
struct Planes {
  Lattice<Real> lattice;
  Plane<Real> slope;  ///< ∂_rψ
  Plane<Real> force_z, force_r;
  Plane<Real> velocity_z, velocity_r;
  Real coupling;
  Constants<Real> constants;

  struct Row {
    PopulationRow<Real> f;
    PlaneRow<Real> psi, slope, force_z, force_r, velocity_z, velocity_r;
    Real inverse_radius;
    Real coupling;
    Constants<Real> constants;

    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Vec<Real> source(int z) const {
      return momentum_source(moments_of(f.load(z)), {force_z[z], force_r[z]}, gradient<Real>(velocity_z, z),
                             gradient<Real>(velocity_r, z), inverse_radius, constants);
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const {
    return {lattice.populations.row(step.parity, j),
            lattice.potential.row(j),
            slope.row(j),
            force_z.row(j),
            force_r.row(j),
            velocity_z.row(j),
            velocity_r.row(j),
            lattice.inverse_radius(j),
            coupling,
            constants};
  }
};

struct FindSlope {
  static constexpr const char* label = "axilb::paper::slope";

  template <class Real>
  static KOKKOS_FORCEINLINE_FUNCTION void apply(const typename Planes<Real>::Row& at, int z) {
    at.slope[z] = gradient<Real>(at.psi, z).r;
  }
};

struct FindVelocity {
  static constexpr const char* label = "axilb::paper::velocity";

  template <class Real>
  static KOKKOS_FORCEINLINE_FUNCTION void apply(const typename Planes<Real>::Row& at, int z) {
    const Moments<Real> moments = moments_of(at.f.load(z));
    const Vec<Real> pull = force(at.coupling, at.psi, at.slope, z, at.inverse_radius);
    const Vec<Real> total = at.constants.gravity.added_to(pull, moments.m);
    const Vec<Real> momentum = flow_of(moments.j, Real(0), pull, total).momentum;
    at.force_z[z] = pull.z;
    at.force_r[z] = pull.r;
    at.velocity_z[z] = momentum.z / moments.m;
    at.velocity_r[z] = momentum.r / moments.m;
  }
};

struct CollideAndStream {
  static constexpr const char* label = "axilb::paper::collide_and_stream";

  template <class Real>
  static KOKKOS_FORCEINLINE_FUNCTION void apply(const typename Planes<Real>::Row& at, int z) {
    at.f.stream(z,
                collide(at.f.load(z), {at.force_z[z], at.force_r[z]}, at.source(z), at.inverse_radius, at.constants));
  }
};

/// Makes a stage of one of the three operations above.
template <class Operation, class Real>
struct Stage {
  static constexpr const char* label = Operation::label;
  static constexpr bool vectorises = true;

  Planes<Real> planes;

  struct Row {
    typename Planes<Real>::Row at;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const { Operation::template apply<Real>(at, z); }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const { return {planes.row(step, j)}; }
};

/// The velocity half-way through the step holds half of H, as it holds half of the force.
template <class Real>
struct ObserveStage {
  static constexpr const char* label = "axilb::paper::observe";
  static constexpr bool vectorises = true;

  Planes<Real> planes;
  FieldWriter<ShanChen> write;
  Observed fields;

  struct Row {
    typename Planes<Real>::Row in;
    FieldWriter<ShanChen> write;
    Observed::Row out;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      const Real density = moments_of(in.f.load(z)).m;
      const Vec<Real> source = in.source(z);
      write(out, z, density, in.velocity_z[z] + source.z / (2 * density), in.velocity_r[z] + source.r / (2 * density));
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const {
    return {planes.row(step, j), write, fields.row(j)};
  }
};

/// Fills the ghost cells of one field.
template <class Real>
struct GhostStage {
  static constexpr const char* label = "axilb::paper::ghosts";
  enum class Field { potential, slope, velocity_z, velocity_r };

  RowList<GhostLink> links;
  Plane<Real> plane;
  Field field;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& /*step*/, const GhostLink& link) const {
    const std::int8_t signs[] = {1, link.radial_slope, link.velocity_z, link.velocity_r};
    plane(link.to) = Real(signs[static_cast<int>(field)]) * plane(link.home);
  }
};

}  // namespace axilb::detail::srivastava
