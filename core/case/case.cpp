#include "axilb/case.hpp"

#include <cmath>

#include "case/case_file.hpp"
#include "case/cost.hpp"
#include "case/lattice_case.hpp"
#include "case/report.hpp"
#include "case/resolution.hpp"
#include "case/results/observation.hpp"
#include "case/results/rest.hpp"
#include "features/case_keys.hpp"
#include "solver/check.hpp"
#include "solver/stepper.hpp"
#include "support/quantity.hpp"
#include "support/require.hpp"

namespace axilb {

Case::Case(const std::filesystem::path& file, const std::vector<std::string>& overrides)
    : lattice_(std::make_shared<detail::LatticeCase>(detail::put_on_lattice(detail::read_case_file(file, overrides)))) {
}

Case Case::from_text(const std::string& toml, const std::vector<std::string>& overrides) {
  return Case(
      std::make_shared<const detail::LatticeCase>(detail::put_on_lattice(detail::read_case_text(toml, overrides))));
}

double Case::in_si_units(const std::string& quantity) {
  const auto dimension = detail::dimension_of(detail::unit_after_number(quantity).value_or(""));
  return detail::parse_quantity(quantity, {"", dimension.value_or(detail::Dimension{}), "", ""});
}

double Case::result_in_si_units(const std::string& name, const std::string& quantity) const {
  const auto& units = lattice_->experiment.result_units;
  const auto unit = units.find(name);
  const auto dimension = unit == units.end() ? std::nullopt : detail::dimension_of(unit->second);
  if (!dimension) return in_si_units(quantity);
  if (const auto given = detail::dimension_of(detail::unit_after_number(quantity).value_or(""));
      given && !(*given == *dimension) && !(*given == detail::Dimension{}))
    throw InputError(quantity + " is of another kind; give it in a unit such as " + unit->second);
  return in_si_units(quantity);
}

std::map<std::string, std::string> Case::values() const { return lattice_->input.values; }

std::string Case::text() const { return lattice_->input.text; }

double Case::cells_per_radius() const { return lattice_->resolution.cells_per_radius(); }

double Case::estimated_seconds() const { return detail::seconds_on_one_core(*lattice_); }

Experiment Case::experiment() const {
  Experiment experiment = lattice_->experiment;
  experiment.sample = [lattice = lattice_](Solver& solver, Records& records) {
    return observe(*lattice, solver, records);
  };
  experiment.conclude = [lattice = lattice_](Solver& solver, Records& records) {
    return summarise(*lattice, solver, records);
  };
  experiment.finished = [lattice = lattice_](const Records& records) {
    if (lattice->input.until == detail::Until::rest) return is_at_rest(*lattice, records.history);
    const auto& features = lattice->input.features;
    return std::any_of(features.begin(), features.end(),
                       [&](const auto& one) { return one->is_finished(*lattice, records); });
  };
  experiment.on_lattice = [lattice = lattice_](double cells, double tension) {
    detail::CaseFile input = lattice->input;
    if (!input.cell_size && !input.cells_per_radius) {
      input.cells_per_radius = static_cast<int>(cells);
      input.settings["resolution.cells_per_radius"] = std::to_string(*input.cells_per_radius);
    }
    const double cell_volume = detail::choose_resolution(input).units.volume();
    input.time_step = std::sqrt(tension * input.density * cell_volume / input.surface_tension);
    return Case(std::make_shared<const detail::LatticeCase>(detail::put_on_lattice(input))).experiment();
  };
  return experiment;
}

std::string Case::check(const std::optional<Execution>& execution) const {
  const Execution chosen = detail::resolved(execution.value_or(Execution{}), lattice_->experiment.setup.fluid);
  std::string report = report_on(*lattice_, chosen);
  try {
    detail::check(lattice_->experiment.setup, chosen, lattice_->units());
  } catch (const InputError& error) {
    detail::refuse("{}: {}\n\n{}", lattice_->input.file, error.what(), report);
  }
  return report;
}

}  // namespace axilb
