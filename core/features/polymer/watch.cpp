/// How far the polymer is stretched, and whether the model still follows it.
#include "analysis/host_fields.hpp"
#include "axilb/measures.hpp"
#include "features/advice.hpp"
#include "features/polymer/equations.hpp"
#include "features/polymer/feature.hpp"
#include "features/thin_threads/feature.hpp"

namespace axilb::detail {
namespace {

constexpr double thinnest_uncarried = 3.0;  // in cells

/// The largest trace of the conformation in the liquid. In the gas it means nothing.
double largest_stretch(const Fields& fields) {
  std::vector<std::vector<double>> psi;
  psi.reserve(two_fluid::conformation_planes.size());
  for (const char* name : two_fluid::conformation_planes) psi.push_back(to_host(fields[name], 0, fields[name].size()));
  const HostFields liquid = marker_on_host(fields).marking(Phase::liquid);
  double largest = 3.0;
  for (std::size_t node = 0; node < psi[0].size(); ++node) {
    if (liquid.marker[node] < 0.5) continue;
    const two_fluid::Conformation<double> here{psi[0][node], psi[1][node], psi[2][node], psi[3][node]};
    largest = std::max(largest, stretches_of(here).trace());
  }
  const std::vector<double> all = liquid.ranks.gather(std::vector{largest});
  return *std::max_element(all.begin(), all.end());
}

}  // namespace

void PolymerFeature::sample(const Fields& fields, Report& report) const {
  const auto constants =
      two_fluid::PolymerConstants<>(std::get<TwoFluid>(fields.setup.fluid).polymer).in_steps_of(fields.time_step);
  const Units& units = report.units;
  const std::string when = moment_of(fields, units);
  const double stretch = largest_stretch(fields);
  report.column("largest_stretch", stretch);

  const double stress = constants.modulus * constants.stiffening(stretch) * stretch;
  if (stress > two_fluid::most_polymer_stress) {
    report.warn(
        {"polymer stress",
         fmt::format("by {}, the polymer's stress had reached the model's cap, so that it pulls too little", when),
         shorter_step(std::min(0.7, std::sqrt(two_fluid::most_polymer_stress / stress)), fields.setup.pace, units)});
  }
  if (1 - stretch * constants.tautness < constants.least_slack) {
    report.warn(
        {"polymer length",
         fmt::format(
             "by {}, the flow stretched the polymer faster than the model follows, to {:.3g} times its extensibility",
             when, stretch * constants.tautness),
         shorter_step(0.5, fields.setup.pace, units)});
  }
  if (const double cap = std::exp(two_fluid::most_log_stretch); stretch > cap) {
    report.warn({"polymer stretch",
                 fmt::format("by {}, the polymer's stretch had reached the model's cap of {:.2g}", when, cap),
                 "give it an extensibility under that"});
  }
  if (!ThinThreadFeature::is_in(fields.setup) && measure_neck(fields) < thinnest_uncarried) {
    const std::string thinnest = units.system == "lattice"
                                     ? fmt::format("{} cells", thinnest_uncarried)
                                     : spoken(thinnest_uncarried * units.length, "m", units.system);
    report.warn({"polymer thread",
                 fmt::format("by {}, a thread had thinned to a radius of {}, under which the grid breaks it too early",
                             when, thinnest),
                 "do not rely on the time of the break, and check with more cells what depends on it"});
  }
}

}  // namespace axilb::detail
