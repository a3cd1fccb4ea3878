#include "solver/check.hpp"

#include <cmath>

#include "geometry/domain.hpp"
#include "solver/demands.hpp"
#include "solver/memory.hpp"
#include "solver/message.hpp"
#include "solver/models.hpp"

namespace axilb::detail {
namespace {

void check_grid(const Setup& setup, const Execution& execution) {
  const Grid& grid = setup.grid;
  const std::string size = message("a grid of ", grid.nz, " x ", grid.nr, " cells");
  require(grid.nz >= 1 && grid.nr >= 1, size, " is empty; nz and nr must be 1 or more");
  require_memory(ranks_for(execution), bytes_needed(setup, execution), size,
                 "use a smaller grid, single precision, or MPI ranks on more machines");
  constexpr int longest = 1 << 24;
  require(grid.nz <= longest && grid.nr <= longest, size, " is too long; nz and nr must be ", longest, " or less");
  require(grid.inner_radius >= 0 && grid.inner_radius <= longest, "the inner radius is ", grid.inner_radius,
          ", but must be from 0 to ", longest);
}

void check_inlet(const Inlet& inlet, const Grid& grid) {
  require(inlet.radius >= grid.inner_radius + 2 && inlet.radius <= grid.inner_radius + grid.nr,
          "the inlet's radius is ", inlet.radius, " cells, but must be from ", grid.inner_radius + 2, " to ",
          grid.inner_radius + grid.nr);
  require(inlet.exponent > 0 && std::isfinite(inlet.exponent), "the inlet's exponent is ", inlet.exponent,
          ", but must be positive");
  require(bool(inlet.mean_velocity), "the inlet has no mean_velocity; give it a function of the step");
  check_contact_angle(inlet.contact_angle, "the inlet's wall");
}

void check_profile(const Velocity& side, const Grid& grid, const std::string& name) {
  require(bool(side.profile), "the side ", name, " has no profile; give it a function of the position");
  const bool is_end = name[0] == 'z';
  const bool is_low = name == "z_min" || name == "r_min";
  const double across = is_low ? -0.5 : (is_end ? grid.nz : grid.nr) + 0.5;
  for (int node = 0; node < (is_end ? grid.nr : grid.nz); ++node) {
    const Vector at{is_end ? across : node + 0.5, grid.inner_radius + (is_end ? node + 0.5 : across)};
    const Vector u = side.profile(at);
    require(std::hypot(u.z, u.r) < 0.5, "the side ", name, " has a speed of ", std::hypot(u.z, u.r), " at z = ", at.z,
            ", r = ", at.r, ", but its profile must stay below 0.5");
  }
}

void check_side(const Setup& setup, const Boundary& side, const std::string& name) {
  if (has_two_phases(setup.fluid)) {
    require(!is_a<Velocity, Pressure>(&side), "the side ", name,
            " is Velocity or Pressure, which need a single phase; with two, use Inlet, Open or Outlet");
  } else {
    require(!is_a<Inlet, Open, Outlet>(&side), "the side ", name,
            " is Inlet, Open or Outlet, which need two phases; with one, use Velocity or Pressure");
  }
  if (const auto* wall = std::get_if<NoSlip>(&side)) {
    check_contact_angle(wall->contact_angle, "the side " + name);
    require(setup.scheme == Scheme::conservative || wall->contact_angle == 90, "the side ", name,
            " has a contact angle other than 90 degrees, which needs the conservative scheme");
  } else if (const auto* velocity = std::get_if<Velocity>(&side)) {
    check_profile(*velocity, setup.grid, name);
  } else if (const auto* pressure = std::get_if<Pressure>(&side)) {
    require(pressure->density >= 0.1 && pressure->density <= 10, "the density at the side ", name, " is ",
            pressure->density, ", but must be from 0.1 to 10");
  } else if (const auto* inlet = std::get_if<Inlet>(&side)) {
    require(name == "z_min", "the side ", name, " is an Inlet, which only z_min can be");
    check_inlet(*inlet, setup.grid);
  } else if (is_a<Outlet>(&side)) {
    require(name == "z_max", "the side ", name, " is an Outlet, which only z_max can be");
    require(setup.grid.nz >= 4, "an Outlet needs nz = 4 or more");
  }
}

void check_sides(const Setup& setup) {
  const Sides& sides = setup.sides;
  require(is_a<Periodic>(&sides.z_min) == is_a<Periodic>(&sides.z_max),
          "only one of the sides z_min and z_max is periodic; make both so, or neither");
  require(is_a<Periodic>(&sides.r_min) == is_a<Periodic>(&sides.r_max),
          "only one of the sides r_min and r_max is periodic; make both so, or neither");
  if (setup.geometry == Geometry::axisymmetric) {
    require(!is_a<Periodic>(&sides.r_min), "the sides r_min and r_max can be periodic only in planar geometry");
    require(setup.grid.inner_radius > 0 || is_a<FreeSlip>(&sides.r_min),
            "the side r_min is the axis, so it must be FreeSlip; for any other, give the grid an inner radius");
  }
  check_side(setup, sides.z_min, "z_min");
  check_side(setup, sides.z_max, "z_max");
  check_side(setup, sides.r_min, "r_min");
  check_side(setup, sides.r_max, "r_max");
}

}  // namespace

void check_contact_angle(double degrees, const std::string& owner) {
  require(degrees >= 0 && degrees <= 180, "the contact angle of ", owner, " is ", degrees,
          ", but must be from 0 to 180 degrees");
}

void check_fluid(const Setup& setup) {
  with_model(setup.fluid, [](const auto& model) {
    require(model.valid(), "the fluid ", model.name, " has G = ", model.coupling(), ", but ", model.requirement);
  });
  require(setup.viscosity > 0 && setup.viscosity <= 10, "the viscosity is ", setup.viscosity,
          " (tau = ", 3 * setup.viscosity + 0.5, "), but must be above 0 and at most 10");
  require(setup.scheme == Scheme::conservative || std::holds_alternative<ShanChen>(setup.fluid),
          "the schemes published and corrected are for the fluid shan-chen only; use the conservative scheme");
}

void check(const Setup& setup, const Execution& execution) {
  check_fluid(setup);
  check_grid(setup, execution);
  check_sides(setup);
  require(std::abs(setup.gravity) <= 0.1, "gravity is ", setup.gravity,
          ", but must be from -0.1 to 0.1 in lattice units");
  require(setup.settling_steps >= 0, "settling_steps is ", setup.settling_steps, ", but must be 0 or more");
  require(setup.liquid.empty() || has_two_phases(setup.fluid),
          "a single phase (G = 0) fills the domain, and takes no bodies of liquid; remove them, or choose two phases");
  require(
      setup.scheme == Scheme::conservative || (setup.solids.empty() && !has_side<Inlet, Open, Outlet>(setup)),
      "the schemes published and corrected have no solids, inlets, open sides or outlets; use the conservative scheme");
  check_shapes(setup);
  plan_for(setup, execution, {}, ranks_for(execution));
}

}  // namespace axilb::detail
