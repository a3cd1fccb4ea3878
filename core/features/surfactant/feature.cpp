#include "features/surfactant/feature.hpp"

#include "analysis/sums.hpp"
#include "axilb/fields.hpp"
#include "features/all.hpp"
#include "features/carried/bulk_field.hpp"
#include "features/carried/ledger.hpp"
#include "features/carried/skipping.hpp"
#include "features/carried/tally.hpp"
#include "features/surfactant/stages.hpp"
#include "models/two_fluid/assembly.hpp"

namespace axilb::detail {
namespace {

// In lattice units.
constexpr double most_elasticity = 0.25;
constexpr double most_surface_diffusivity = 0.1;

two_fluid::SurfactantLaw law_of(const Setup& setup) {
  return {setup.surfactant.value(), std::get<TwoFluid>(setup.fluid).surface_tension};
}

Parameters parameters_of(Surfactant& given, double clean) {
  const Range tensions = Range::above(0, clean);
  Parameters all{{"surfactant_elasticity", "the elasticity", &given.elasticity, Range::at_least(0)},
                 {"surfactant_coverage", "the coverage", &given.coverage, Range::between(0, 0.999999)},
                 {"surfactant_diffusivity", "the diffusivity", &given.diffusivity, Range::at_least(0)},
                 optional({"surfactant_least_tension", "the least tension", &given.least_tension, tensions}),
                 optional({"surfactant_final_tension", "the final tension", &given.final_tension, tensions})};
  if (given.final_tension == 0) return all;
  all[0].range = Range::above(0);
  all.push_back({"surfactant_age", "the age", &given.age, Range::above(0)});
  all.push_back({"surfactant_exponent", "the exponent", &given.exponent, Range::between(0.1, 10)});
  return all;
}

template <class Real>
void add_film(two_fluid::AssemblyOf<Real>& step) {
  using namespace two_fluid;
  const CellMap& cells = step.parts.cells;
  Additions<Real>& added = step.parts.added;
  const Lattice<Real>& lattice = step.parts.nodes.lattice;
  const Purity& purity = step.parts.nodes.purity;
  const SurfactantLaw law = law_of(step.setup());
  const std::vector<double> rates = law.is_soluble() ? law.adsorption() : std::vector<double>();
  const Film<Real> film{lattice,
                        {step.plane(film_state[0]), step.plane(film_scratch[0]), lattice.spacing()},
                        Real(law.given.coverage),
                        Real(law.given.diffusivity),
                        to_device("axilb::surfactant::adsorption", std::vector<Real>(rates.begin(), rates.end())),
                        Real(law.is_soluble() ? adsorption_slots / law.coverage_at(law.given.final_tension) : 0)};

  std::vector<BoundaryLink> links;  // Those across the axis have no area.
  std::copy_if(
      step.links().all.begin(), step.links().all.end(), std::back_inserter(links), [&](const BoundaryLink& link) {
        return step.setup().geometry == Geometry::planar || cells.radius(link.home.row + c_r(link.direction)) > 0;
      });
  std::vector<WaysOut> ways;
  for (const BoundaryLink& link : links) {
    if (link.kind == BoundaryLink::Kind::open) add_way_out(ways, link.home, link.direction);
  }
  added.start.push_back(skipping(FilmWork<Real, StartFilm>{film}, purity, {}));
  added.ghosts.push_back(AnyStage::on_links(CopyGhostStage<Real>(cells, step.plane(film_state[1]))));
  added.ghosts.push_back(AnyStage::on_links(CopyGhostStage<Real>(cells, lattice.plane("fraction_ahead"))));
  added.in(Slot::forces).push_back(skipping(FilmWork<Real, FilmFluxes>{film}, purity, {true, true}));
  added.in(Slot::forces)
      .push_back(
          AnyStage::on_links(FilmBoundaryStage<Real>{{"axilb::links::film", links, cells.partition().rows}, film}));
  added.in(Slot::forces).push_back(tallying(cells, ways, step.plane(film_state[2]), LeavingFilm<Real>{film}));
  added.in(Slot::after).push_back(skipping(FilmWork<Real, UpdateFilm>{film}, purity, {true, true}));
  added.couplings.push_back(
      std::make_shared<Ledger<Real, ShownCoverage<Real>>>(cells, SurfactantFeature::field, step.plane(film_state[0]),
                                                          step.plane(film_state[2]), ShownCoverage<Real>{film}));
}

}  // namespace

void SurfactantFeature::declare(const Setup& setup, Needs& needs) const {
  two_fluid::require_carrier(setup, "a surfactant", needs);
  two_fluid::SurfactantLaw law = law_of(setup);
  declare_parameters(parameters_of(law.given, law.clean), "the surfactant", needs);
  const double first = law.tension_at(law.given.coverage);
  require(first > 0 && first >= law.given.least_tension,
          "the surfactant's coverage would lower the tension by {}%, which leaves too little; lower the coverage "
          "or the elasticity",
          100 * (1 - first / law.clean));
  require(
      !law.is_soluble() || (law.given.final_tension < law.clean && law.given.least_tension <= law.given.final_tension),
      "the surfactant's final tension must lie below the clean one, and not below the least one");
  for (const char* name : two_fluid::film_state) needs.fields.emplace_back(Field{name}).is_internal = true;
  for (const char* name : two_fluid::film_scratch) needs.fields.push_back({name, Field::Life::scratch});
  needs.first_tension += first - law.clean;
  if (const double stiffest = law.elasticity_at(law.least_tension()); stiffest > 0)
    needs.limits.push_back({"surfactant's elasticity", std::sqrt(most_elasticity / stiffest)});
  if (law.given.diffusivity > 0)
    needs.limits.push_back({"surfactant's diffusion", most_surface_diffusivity / law.given.diffusivity});
}

void SurfactantFeature::build(Assembly& step) const {
  const double diffusivity = step.setup().surfactant.value().diffusivity;
  require(diffusivity <= 1.000001 * most_surface_diffusivity,
          "the time step is too long for the surfactant's diffusion; multiply it by {} or less",
          0.995 * most_surface_diffusivity / diffusivity);
  two_fluid::in_its_precision(step, [](auto& own) { add_film(own); });
}

void SurfactantFeature::sample(const Fields& fields, Report& report) const {
  const double length = report.table_units.length;
  two_fluid::report_balance(fields, field, length * length, "surfactant_amount", "surfactant_entered", report);
  const DeviceFields device = on_device(fields);
  const double area = integral(device, two_fluid::CoveredArea{device.liquid_fraction, nullptr});
  report.column("mean_coverage",
                integral(device, two_fluid::CoveredArea{device.liquid_fraction, fields[field].data()}) / area);
}

}  // namespace axilb::detail
