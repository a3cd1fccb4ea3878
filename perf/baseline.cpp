#include "baseline.hpp"

#include "geometry/cell_map.hpp"
#include "models/fluids.hpp"
#include "models/shan_chen/collision.hpp"
#include "parallel/views.hpp"
#include "solver/stepper.hpp"
#include "support/require.hpp"

namespace axilb::perf {

using namespace detail;

namespace plain {

struct Lattice {
  View<double***> f;  // (direction, row, column)
  View<double***> streamed;
  View<double**> psi;
  int nz, nr;
  double viscosity;
  Gravity<double> gravity;

  [[nodiscard]] KOKKOS_INLINE_FUNCTION Sums<double> sums(int j, int z) const {
    Nine<double> here{};
    for (int i = 0; i < directions; ++i) here.values[i] = f(i, j, z);
    return sums_of(here);
  }

  /// The axis and the outer side are mirrors, and z is periodic.
  [[nodiscard]] KOKKOS_INLINE_FUNCTION Cell neighbour(int j, int z, int i) const {
    const int column = z + c_z(i);
    return {at_least(0, at_most(nr - 1, j + c_r(i))), column + (column < 0 ? nz : 0) - (column >= nz ? nz : 0)};
  }
};

template <class Potential>
struct FindPotential {
  Lattice lattice;
  Potential fluid;

  KOKKOS_FUNCTION void operator()(int j, int z) const {
    const double density = density_of(lattice.sums(j, z), 0.5 / (j + 0.5));
    constexpr bool exponential = std::is_same_v<Potential, Pseudopotential<ShanChen>>;
    lattice.psi(j, z) = exponential ? 1 - std::exp(-density) : fluid.at(density).psi;
  }
};

template <class Potential>
struct CollideAndStream {
  Lattice lattice;
  Potential fluid;

  KOKKOS_FUNCTION void operator()(int j, int z) const {
    Nine<double> psi{};
    for (int i = 0; i < directions; ++i) {
      const Cell cell = lattice.neighbour(j, z, i);
      psi.values[i] = lattice.psi(cell.row, cell.column);
    }
    const double h = 0.5 / (j + 0.5);
    const Sums<double> sums = lattice.sums(j, z);
    const Vec<double> force = interaction_force(fluid.coupling(), psi, 2 * h);
    const auto at = conditions_of(fluid, force, 1 / density_of(sums, h), lattice.viscosity, h);
    Nine<double> f{};
    stream<Potential>(collide<false>(fluid, sums, at, h, lattice.gravity),
                      third_moments_kept<Potential>(lattice.viscosity),
                      [&](int i, double value) { f.values[i] = value; });
    for (int i = 0; i < directions; ++i) {
      const Cell cell = lattice.neighbour(j, z, i);
      lattice.streamed(cell.row == j ? direction_of(c_z(i), -c_r(i)) : i, cell.row, cell.column) = f[i];
    }
  }
};

}  // namespace plain

struct Baseline::State {
  Fluid fluid;
  plain::Lattice lattice;
};

Baseline::Baseline(const Setup& setup) {
  const Sides& sides = setup.sides;
  require(is_a<Periodic>(&sides.z_min) && is_a<FreeSlip>(&sides.r_max) && setup.solids.empty() &&
              setup.scheme == Scheme::conservative && setup.geometry == Geometry::axisymmetric &&
              setup.grid.inner_radius == 0,
          "the baseline runs only the conservative scheme around the axis, with the default sides and no solids");
  const int nz = setup.grid.nz;
  const int nr = setup.grid.nr;
  Solver start(setup);
  const View<double***> f("axilb::baseline::populations", directions, nr, nz);
  const auto mirror = Kokkos::create_mirror_view(f);
  std::vector<double> row(std::size_t{directions} * nz);
  for (int j = 0; j < nr; ++j) {
    stepper_of(start).read(0, {j, j + 1}, row.data());
    for (std::size_t k = 0; k < row.size(); ++k) mirror(k % directions, j, k / directions) = row[k];
  }
  Kokkos::deep_copy(f, mirror);
  state_ = std::make_unique<State>(State{setup.fluid,
                                         {f,
                                          View<double***>("axilb::baseline::streamed", directions, nr, nz),
                                          View<double**>("axilb::baseline::potential", nr, nz),
                                          nz,
                                          nr,
                                          setup.viscosity,
                                          {setup.gravity, 0.0}}});
}

Baseline::~Baseline() = default;

void Baseline::advance(int steps) {
  plain::Lattice& lattice = state_->lattice;
  using RowByRow = Kokkos::Rank<2, Kokkos::Iterate::Right, Kokkos::Iterate::Right>;
  const Kokkos::MDRangePolicy<RowByRow> cells({0, 0}, {lattice.nr, lattice.nz});
  with_potential(state_->fluid, [&](auto model) {
    for (int step = 0; step < steps; ++step) {
      Kokkos::parallel_for("axilb::baseline::potential", cells, plain::FindPotential<decltype(model)>{lattice, model});
      Kokkos::parallel_for("axilb::baseline::collide", cells, plain::CollideAndStream<decltype(model)>{lattice, model});
      std::swap(lattice.f, lattice.streamed);
    }
  });
  Kokkos::fence();
}

std::vector<double> Baseline::populations() const {
  const std::vector<double> planes = to_host(state_->lattice.f, 0, state_->lattice.f.size());
  const std::size_t nodes = planes.size() / directions;
  std::vector<double> canonical(planes.size());
  for (std::size_t k = 0; k < canonical.size(); ++k) canonical[k] = planes[k % directions * nodes + k / directions];
  return canonical;
}

}  // namespace axilb::perf
