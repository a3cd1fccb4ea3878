/// Each stage of the Shan-Chen model alone, against the equations of docs/shan-chen.md written as plain sums.
#include <array>

#include "catch.hpp"
#include "models/fluids.hpp"
#include "models/shan_chen/model.hpp"
#include "schedule/scheduler.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;

namespace {

using Values = std::array<double, directions>;

Approx near(double value) { return Approx(value).epsilon(1e-12).margin(1e-15); }

template <class Term>
double sum(const Values& f, const Term& factor) {
  double total = 0.0;
  for (int i = 0; i < directions; ++i) total += f[i] * factor(c_z(i), c_r(i));
  return total;
}

double density(const Values& f, double r) {
  return sum(f, [=](int, int y) { return 1 - y / (2 * r); });
}

/// A fluid's line in the table of docs/shan-chen.md.
struct Constants {
  double coupling, psi, sigma, stress, viscosity, third_rate;
};

Constants constants(const Fluid& fluid, double rho, double nu) {
  const auto isotherm = isotherm_in(fluid);
  if (!isotherm) return {std::get<ShanChen>(fluid).G, 1 - std::exp(-rho), 0.25, 0, nu, 1};
  const double p =
      rho * isotherm->form.thermal / (1 - isotherm->form.packing * rho) - isotherm->form.attraction * rho * rho;
  const double sigma = 0.5 - isotherm->tilt.depth * (1 - rho / isotherm->tilt.pivot);
  const double third_rate = 1 / (0.5 + 0.0786 / (2 * nu + std::max(nu, 1.0 / 6)));
  return {-1, std::sqrt(2 * rho - 6 * p), sigma, isotherm->scales.normal_stress - sigma, nu, third_rate};
}

/// A fluid that has this kind of Pseudopotential.
template <class Kind>
Fluid fluid_of() {
  return std::is_same_v<Kind, ShanChen> ? Fluid(ShanChen{}) : VanDerWaals{};
}

Values collided(const Values& f, const Values& psi, double r, const Constants& c, double g) {
  const double m = sum(f, [](int, int) { return 1; });
  const double j_z = sum(f, [](int x, int) { return x; }), j_r = sum(f, [](int, int y) { return y; });
  const double a_zz = sum(f, [](int x, int) { return x * x - 1.0 / 3; }),
               a_rr = sum(f, [](int, int y) { return y * y - 1.0 / 3; });
  const double a_zr = sum(f, [](int x, int y) { return x * y; });
  const double q_z = sum(f, [](int x, int y) { return x * (y * y - 1.0 / 3); }),
               q_r = sum(f, [](int x, int y) { return y * (x * x - 1.0 / 3); });
  const auto w = [](int x, int y) { return weight(direction_of(x, y)); };
  const double rho = density(f, r), pull = -c.coupling * psi[resting];
  const double f_z = pull * sum(psi, [&](int x, int y) { return w(x, y) * x * (1 + y / (2 * r)); });
  const double f_r = pull * sum(psi, [&](int x, int y) {
                       return w(x, y) * (y * (1 - 1 / (6 * r * r)) + (y * y - 1.0 / 3) / (2 * r));
                     });
  const double k_z = f_z + rho * g, k_r = f_r, v_z = (j_z + k_z / 2) / rho, v_r = (j_r + k_r / 2) / rho;
  const double e_zz = rho * v_z * v_z + c.sigma * f_z * f_z / rho, e_rr = rho * v_r * v_r + c.sigma * f_r * f_r / rho;
  const double e_zr = rho * v_z * v_r + c.sigma * f_z * f_r / rho, s = c.stress * (f_z * f_z + f_r * f_r) / rho;
  const double n_zz = a_zz - e_zz - s + v_z * k_z, n_rr = a_rr - e_rr - s + v_r * k_r,
               n_zr = a_zr - e_zr + (v_z * k_r + v_r * k_z) / 2;
  const double t = (n_zz + n_rr) / 2, n = (n_zz - n_rr) / 2, nu = c.viscosity, nu_b = std::max(nu, 1.0 / 6);
  const double omega = 1 / (3 * nu + 0.5), omega_b = 1 / (3 * nu_b + 0.5);
  const double radial = (j_r + k_r / 2 + (3 * nu * (omega * n - omega_b * t) - e_rr) / (2 * r)) /
                        (1 + nu * (1 + 1.5 * omega_b * (nu_b - nu)) / (r * r));
  const double full = t + (nu_b - nu) * radial / r;

  Values after{};
  for (int i = 0; i < directions; ++i) {
    const double x = c_z(i), y = c_r(i);
    after[i] = weight(i) *
               (m - radial / r + 3 * x * (j_z + k_z - (e_zr + 3 * nu * omega * n_zr) / r) + 3 * y * (2 * radial - j_r) +
                4.5 * (x * x - 1.0 / 3) * (a_zz + 2 * v_z * k_z - omega_b * full - omega * n) +
                4.5 * (y * y - 1.0 / 3) * (a_rr + 2 * v_r * k_r - omega_b * full + omega * n) +
                9 * x * y * (a_zr + v_z * k_r + v_r * k_z - omega * n_zr) +
                13.5 * (1 - c.third_rate) * (x * (y * y - 1.0 / 3) * q_z + y * (x * x - 1.0 / 3) * q_r));
  }
  return after;
}

/// A small grid whose populations and ψ are random, ghost cells included.
struct Bench {
  explicit Bench(const Sides& sides = {}) : setup(with_sides(sides)) {
    RandomSetups random(1);
    for (const auto& [array, low, high] :
         {std::tuple{lattice.populations.array(), 0.04, 0.08}, {lattice.potential.array(), 0.4, 0.5}}) {
      std::vector<double> values(array.values.size());
      for (double& value : values) value = random.number(low, high);
      overwrite(array.values, 0, values.data(), values.size());
    }
  }

  static Setup with_sides(const Sides& sides) {
    Setup setup;
    setup.grid = {19, 6};
    setup.sides = sides;
    return setup;
  }

  static double at(const CellArray<double>& array, int parity, int component, Cell x) {
    const std::ptrdiff_t index = x.row * array.pitch() + x.column + array.offsets[parity][component];
    return to_host(array.values, index, index + 1)[0];
  }

  [[nodiscard]] double psi(Cell x) const { return at(lattice.potential.array(), 0, 0, x); }

  /// What a cell holds before a step of this parity, and what it has sent after one.
  [[nodiscard]] Values arriving(int parity, Cell x) const {
    Values f{};
    for (int i = 0; i < directions; ++i) f[i] = at(lattice.populations.array(), parity, i, x);
    return f;
  }
  [[nodiscard]] double sent(int parity, int i, Cell x) const { return arriving(parity, x)[opposite(i)]; }

  [[nodiscard]] Values psi_around(Cell x) const {
    Values values{};
    for (int i = 0; i < directions; ++i) values[i] = psi({x.row + c_r(i), x.column + c_z(i)});
    return values;
  }

  Setup setup;
  CellMap cells{setup, Partition(setup)};
  State<double> state{6, 19};
  Lattice<double> lattice = declare_lattice(cells, state);
  Scheduler scheduler{cells, {device_is_cpu ? LoopShape::rows : LoopShape::cells}, sizeof(double)};
  Staged sweep = scheduler.staged();
  Window all{{0, 6}, {0, 19}};
};

constexpr Phases two_phases{0.9, 0.1, 0.03, 0.5};

}  // namespace

TEMPLATE_TEST_CASE("the first stage finds psi", "", ShanChen, Isotherm) {
  const int parity = GENERATE(0, 1);
  const Cell x = GENERATE(Cell{0, 0}, Cell{1, 9}, Cell{5, 18});
  const Bench bench;
  using Potential = Pseudopotential<TestType>;
  const Potential potential = DevicePotential<TestType, double>(fluid_of<TestType>()).potential;
  bench.sweep.cells(PotentialStage<Potential, double>{bench.lattice, potential}, {parity}, bench.all);
  CHECK(bench.psi(x) == near(constants(fluid_of<TestType>(), density(bench.arriving(parity, x), x.row + 0.5), 0).psi));
}

TEMPLATE_TEST_CASE("the collision relaxes and streams, and observing sees its velocity", "", ShanChen, Isotherm) {
  const int parity = GENERATE(0, 1);
  const double viscosity = GENERATE(0.02, 0.6);
  const Cell x = GENERATE(Cell{0, 0}, Cell{1, 9}, Cell{5, 18});
  const Bench bench;
  const Values f = bench.arriving(parity, x);
  const double rho = density(f, x.row + 0.5);
  const double gravity = GENERATE(0.0, 1e-3);
  const Constants fluid = constants(fluid_of<TestType>(), rho, viscosity);
  using Potential = Pseudopotential<TestType>;
  const Potential potential = DevicePotential<TestType, double>(fluid_of<TestType>()).potential;
  bench.sweep.cells(PotentialStage<Potential, double>{bench.lattice, potential}, {parity}, bench.all);
  const Values after = collided(f, bench.psi_around(x), x.row + 0.5, fluid, gravity);

  using Collide = CollideStage<Potential, double, Form::varied>;
  const Collide collide{{bench.lattice,
                         potential,
                         bench.cells.over_radius<double>(1.0),
                         viscosity,
                         std::vector(19, viscosity),
                         {gravity, 0.0}}};
  const Observed fields = Observed::zeros("fields", 6, 19, {});
  bench.sweep.cells(ObserveStage<Collide, TestType>{collide, {potential, two_phases}, fields}, {parity}, bench.all);
  const auto seen = [&](const auto& field) { return to_host(field, 0, field.size()).at(19 * x.row + x.column); };
  const auto along = [](int z, int) { return z; };
  const auto across = [](int, int r) { return r; };
  CHECK(seen(fields.density) == near(rho));
  CHECK(seen(fields.velocity_z) == near((sum(f, along) + sum(after, along)) / (2 * rho)));
  CHECK(seen(fields.velocity_r) == near((sum(f, across) + sum(after, across)) / (2 * rho)));
  CHECK(seen(fields.pressure) == near(rho / 3 + fluid.coupling * fluid.psi * fluid.psi / 6));
  CHECK(seen(fields.liquid_fraction) == near((rho - 0.1) / 0.8));

  if (GENERATE(false, true)) {
    bench.sweep.cells(collide, {parity}, bench.all);
  } else if (gravity == 0) {
    bench.sweep.cells(CollideStage<Potential, double, Form::plain>{collide.all}, {parity}, bench.all);
  } else {
    bench.sweep.cells(CollideStage<Potential, double, Form::general>{collide.all}, {parity}, bench.all);
  }
  for (int i = 0; i < directions; ++i) {
    const Cell target{x.row + c_r(i), x.column + c_z(i)};
    const bool is_inside = bench.cells.is_fluid(target);
    CHECK((is_inside ? bench.arriving(1 - parity, target)[i] : bench.sent(parity, i, x)) == near(after[i]));
  }
}

TEST_CASE("the links of psi fill the cells beyond each side") {
  const Bench bench({Open{}, NoSlip{60}, FreeSlip{}, NoSlip{}});
  using Potential = Pseudopotential<ShanChen>;
  const std::vector<double> log_profile{1.0, 0.5, 0.0, -0.5, -1.0, -1.5, -2.0};  // ρ falls by √e from node to node.
  const PotentialLinkStage<Potential, double> stage{{"links", potential_links(bench.cells, two_phases), 6},
                                                    bench.lattice,
                                                    Potential({}),
                                                    to_device("profile", log_profile)};
  bench.sweep.links(stage, {});
  const auto psi_of = [](double rho) { return near(1 - std::exp(-rho)); };
  CHECK(bench.psi({-1, 7}) == bench.psi({0, 7}));
  CHECK(bench.psi({2, -1}) == psi_of(0.1));
  CHECK(bench.psi({6, 7}) == psi_of(density(bench.arriving(0, {5, 7}), 5.5)));
  CHECK(bench.psi({2, 19}) == psi_of(density(bench.arriving(0, {2, 18}), 2.5) * std::exp(0.5 * 0.5)));
}

TEST_CASE("the links of the populations supply what each side sends in") {
  const int parity = GENERATE(0, 1);
  const auto supply = [&](const Bench& bench, double outlet_velocity = 0.0) {
    const PopulationBoundaries<double> boundaries(bench.cells, population_links(bench.cells, two_phases),
                                                  bench.lattice.populations, 0.5);
    Kokkos::deep_copy(boundaries.openings.on_device().memory, outlet_velocity);
    bench.sweep.links(boundaries.stage, boundaries.openings.with_drives({parity}));
    return boundaries.openings.mass_exchange();
  };
  const auto got = [&](const Bench& bench, int z, int r, Cell x) {
    return bench.arriving(1 - parity, x)[direction_of(z, r)];
  };
  const auto sent = [&](const Bench& bench, int z, int r, Cell x) { return bench.sent(parity, direction_of(z, r), x); };
  const auto density_after = [&](const Bench& bench, Cell x) {
    return density(bench.arriving(parity, x), x.row + 0.5);
  };

  const Bench closed({Periodic{}, Periodic{}, FreeSlip{}, NoSlip{}});
  supply(closed);
  CHECK(got(closed, 1, 1, {3, 0}) == sent(closed, 1, 1, {2, 18}));
  CHECK(got(closed, 1, 1, {0, 7}) == sent(closed, 1, -1, {0, 6}));
  CHECK(got(closed, 1, -1, {5, 7}) == sent(closed, -1, 1, {5, 7}));

  const Bench nozzle({Inlet{4, [](double) { return 0.02; }}, Outlet{}, FreeSlip{}, Open{}});
  CHECK(supply(nozzle, 0.03).inlet == near(0.9 * 0.02 * pi * 16));
  const auto inflow = [&](int row) { return got(nozzle, 1, 0, {row, 0}) - sent(nozzle, -1, 0, {row, 0}); };
  CHECK(inflow(3) / inflow(1) == near((16 - 3.5 * 3.5) / (16 - 1.5 * 1.5)));
  CHECK(inflow(4) == 0);
  CHECK(got(nozzle, 0, -1, {5, 7}) == near(0.1 / 9));
  CHECK(got(nozzle, -1, 0, {2, 18}) ==
        near(sent(nozzle, 1, 0, {2, 18}) - 6.0 / 9 * 0.03 * density_after(nozzle, {2, 18})));

  const bool extrapolated = GENERATE(false, true);
  const Bench pipe({Velocity{[](Vector) {
                               return Vector{0.05, 0.01};
                             },
                             extrapolated},
                    Pressure{1.1, extrapolated}, FreeSlip{}, NoSlip{}});
  supply(pipe);
  for (const int z : {1, -1}) {
    const Cell x{2, z > 0 ? 0 : 18};
    const auto balance = [z](double rho, Vector u) {
      return rho / 9 * (1 + 3 * z * u.z + 3 * u.z * u.z - 1.5 * u.r * u.r);
    };
    const double rho = density_after(pipe, x);
    const Values reversed = pipe.arriving(parity, x);
    const Vector u{-sum(reversed, [](int c, int) { return c; }) / rho,
                   -sum(reversed, [](int, int c) { return c; }) / rho};
    const double ghost = z > 0 ? balance(rho, {0.05, 0.01}) : balance(1.1, u);
    CHECK(got(pipe, z, 0, x) == near(ghost + (extrapolated ? sent(pipe, z, 0, x) - balance(rho, u) : 0)));
  }
}
