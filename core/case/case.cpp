#include "axilb/case.hpp"

#include "case/observation.hpp"
#include "case/report.hpp"
#include "solver/check.hpp"
#include "support/require.hpp"

namespace axilb {

Case::Case(const std::filesystem::path& file, const std::vector<std::string>& overrides)
    : lattice_(std::make_shared<detail::LatticeCase>(detail::put_on_lattice(detail::read_case_file(file, overrides)))) {
}

Experiment Case::experiment() const {
  Experiment experiment = lattice_->experiment;
  experiment.sample = [lattice = lattice_](Solver& solver, Records& records) {
    return observe(*lattice, solver, records);
  };
  experiment.conclude = [lattice = lattice_](Solver& solver, Records& records) {
    return summarise(*lattice, solver, records);
  };
  return experiment;
}

std::string Case::check(const std::optional<Execution>& execution) const {
  const Execution chosen =
      execution.value_or(Execution{Schedule::automatic, default_precision(lattice_->experiment.setup.fluid)});
  std::string report = report_on(*lattice_, chosen);
  try {
    detail::check(lattice_->experiment.setup, chosen, lattice_->units());
  } catch (const InputError& error) {
    detail::refuse("{}: {}\n\n{}", lattice_->input.file, error.what(), report);
  }
  return report;
}

}  // namespace axilb
