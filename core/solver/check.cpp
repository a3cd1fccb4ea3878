#include "solver/check.hpp"

#include <cmath>

#include "boundaries/sides.hpp"
#include "features/all.hpp"
#include "models/fluids.hpp"
#include "parallel/memory.hpp"
#include "solver/start_from/fields.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

void check_grid(const Setup& setup, const Execution& execution) {
  const Grid& grid = setup.grid;
  const std::string size = fmt::format("a grid of {} x {} cells", grid.nz, grid.nr);
  require(grid.nz >= 1 && grid.nr >= 1, "{} is empty; nz and nr must be 1 or more", size);
  require_memory(ranks_for(execution), bytes_needed(setup, execution), size,
                 "use a smaller grid, single precision, or MPI ranks on more machines");
  constexpr int longest = 1 << 24;
  require(grid.nz <= longest && grid.nr <= longest, "{} is too long; nz and nr must be {} or less", size, longest);
  require(grid.inner_radius >= 0 && grid.inner_radius <= longest, "the inner radius is {}, but must be from 0 to {}",
          grid.inner_radius, longest);
}

void check_pace(const Setup& setup) {
  const Pace& pace = setup.pace;
  require(!pace.follows() || is_two_fluid(setup.fluid),
          "only the fluid two-fluid has a step that follows the flow; leave the refinement out");
  require(pace.refinement >= 0 && pace.refinement <= 1024, "the refinement is {}, but must be from 0 to 1024",
          pace.refinement);
  const Range usual = pace.follows() ? Range::between(1, 1024) : Range::above(0);
  require(usual.contains(pace.usual_steps), "the pace's usual_steps is {}, but must be {}", pace.usual_steps,
          usual.text());
}

}  // namespace

void check_fluid(const Setup& setup) {
  Fluid fluid = setup.fluid;
  isotherm_in(fluid);  // It refuses a real fluid that the lattice cannot hold.
  if (has_two_phases(fluid)) check_parameters(parameters_of(fluid), fmt::format("the fluid {}", name_of(fluid)));
  require(setup.viscosity > 0 && setup.viscosity <= 10,
          "the viscosity is {} (tau = {}), but must be above 0 and at most 10", setup.viscosity,
          3 * setup.viscosity + 0.5);
  require(setup.scheme == Scheme::conservative || std::holds_alternative<ShanChen>(setup.fluid),
          "the schemes published and corrected are for the fluid shan-chen only; use the conservative scheme");
}

void check(const Setup& setup, const Execution& execution, const Units& units) {
  check_fluid(setup);
  check_pace(setup);
  check_grid(setup, execution);
  check_sides(setup, has_two_phases(setup.fluid));
  needs_of(setup);
  require(!setup.ambient_pressure ||
              (is_two_fluid(setup.fluid) && two_fluid::has_regions(setup) && has_nature(setup.sides, nature::vents)),
          "an ambient_pressure needs the fluid two-fluid with a gas, and an open side");
  require(std::abs(setup.gravity) <= 0.1, "gravity is {}, but must be from -0.1 to 0.1 in lattice units",
          setup.gravity);
  require(setup.settling_steps >= 0, "settling_steps is {}, but must be 0 or more", setup.settling_steps);
  require(setup.liquid.empty() || has_two_phases(setup.fluid),
          "a single phase (G = 0) fills the domain, and takes no bodies of liquid; remove them, or choose two phases");
  require(
      setup.scheme == Scheme::conservative || (setup.solids.empty() && !has_nature(setup.sides, nature::two_phases)),
      "the schemes published and corrected have no solids, inlets, open sides or outlets; use the conservative scheme");
  for (const Liquid& body : setup.liquid) {
    require(is_two_fluid(setup.fluid) || body.phase != Phase::gas, "a body of gas needs the fluid two-fluid");
  }
  check_shapes(setup, units);
  check_start(setup);
  if (const int ranks = ranks_for(execution).size(); ranks > 1) plan_for(setup, execution, setup.grid.nr / ranks);
}

}  // namespace axilb::detail
