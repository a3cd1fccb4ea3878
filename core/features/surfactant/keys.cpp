/// The table [surfactant] of a case file.
#include <algorithm>
#include <cmath>

#include "features/surfactant/curve.hpp"
#include "features/surfactant/feature.hpp"
#include "input/waveform/reader.hpp"

namespace axilb::detail {
namespace {

/// E₀ of a typical ink's surfactant, in N/m.
constexpr double usual_elasticity = 8e-3;

/// Of the clean tension: by so much a measured one may lie above it, and the law may miss the curve.
constexpr double scatter = 0.03;

bool have_like_viscosities(const CaseFile& input) {
  return Range::between(0.1, 10).contains(input.gas_viscosity / input.viscosity);
}

}  // namespace

void SurfactantKeys::read_curve(Section& table, const CaseFile& input, Surfactant& given) {
  if (input.is_dimensionless())
    return table.complain("curve", "does not go with [dimensionless]; give final_tension and age");
  const std::size_t known_problems = table.reading().problems.count();
  WaveformTable curve = read_table(table, "curve", drive::tension);
  if (table.reading().problems.count() > known_problems || std::isnan(input.surface_tension)) return;
  Waveform::Line& points = curve.points;
  points.erase(std::remove_if(points.begin(), points.end(), [](const auto& point) { return point.time == 0; }),
               points.end());
  const auto is_lower = [](const auto& a, const auto& b) { return a.value < b.value; };
  if (points.size() < 4 || points.front().time == points.back().time)
    return table.complain("curve", "needs four ages or more, above 0");
  const auto [least, most] = std::minmax_element(points.begin(), points.end(), is_lower);
  if (least->value <= 0 || most->value > (1 + scatter) * input.surface_tension) {
    return table.complain(
        "curve",
        fmt::format(
            "has the tension {}, but all must lie above 0 and below liquid.surface_tension, which is that of "
            "the liquid without its surfactant, {}; a column names its unit in its heading, as in 'tension (mN/m)'",
            with_prefix(least->value <= 0 ? least->value : most->value, "N/m"),
            with_prefix(input.surface_tension, "N/m")));
  }
  const CurveFit fit = fit_ageing(points, input.surface_tension,
                                  given.final_tension > 0 ? std::optional(given.final_tension) : std::nullopt);
  if (fit.misfit > scatter * input.surface_tension || fit.final_tension >= input.surface_tension) {
    table.complain(
        "curve",
        fmt::format(
            "does not fall with the age as a surfactant's does: the best fit misses it by {}; check its columns, "
            "or give final_tension, age and exponent in its place",
            with_prefix(fit.misfit, "N/m")));
  } else if (given.final_tension == 0 &&
             fit.final_tension < least->value - (input.surface_tension - least->value) / 2) {
    table.complain("curve",
                   "ends before it levels off, and so does not tell the tension at rest; add surfactant.final_tension");
  }
  given.final_tension = fit.final_tension, given.age = fit.age, given.exponent = fit.exponent;
  source_ = curve.description, misfit_ = fit.misfit, youngest_ = points.front().time;
  table.record("curve", Waveform({points}, {}).digest());
}

void SurfactantKeys::read(Section& root, const CaseFile& input, bool /*is_domain_sound*/) {
  if (root.find("surfactant") == nullptr) return;
  Section table = root.table("surfactant");
  Surfactant& given = surfactant_.emplace();
  const Range tensions = std::isnan(input.surface_tension) ? Range::above(0) : Range::above(0, input.surface_tension);
  given.final_tension = table.optional_quantity("final_tension", kind::tension, tensions).value_or(0.0);
  const bool has_curve = table.find("curve") != nullptr;
  const bool is_soluble = has_curve || table.has("final_tension");
  for (const char* key : {"age", "exponent"}) {
    if (table.find(key) != nullptr && (has_curve || !is_soluble))
      table.complain(key, has_curve ? "follows from the curve; give one of the two"
                                    : "needs a final_tension, which makes the surfactant soluble");
  }
  if (has_curve) {
    read_curve(table, input, given);
  } else if (is_soluble) {
    given.age = table.quantity("age", kind::time, Range::above(0));
    given.exponent = table.quantity("exponent", kind::number, Range::between(0.1, 10), given.exponent);
  }
  given.elasticity =
      is_soluble && !input.is_dimensionless()
          ? table.quantity("elasticity", kind::tension, Range::above(0), usual_elasticity)
          : table.quantity("elasticity", kind::tension, is_soluble ? Range::above(0) : Range::at_least(0));
  const Range shares = Range::between(0, 0.999999);
  const double at_rest = two_fluid::SurfactantLaw{given, input.surface_tension}.coverage_at(given.final_tension);
  given.coverage = is_soluble ? table.optional_quantity("coverage", kind::number, shares).value_or(at_rest)
                              : table.quantity("coverage", kind::number, shares);
  if (given.final_tension > 0 && at_rest > 0.999) {
    table.complain("elasticity", fmt::format("is too small to lower the tension that far; give {} or more",
                                             input.shown((input.surface_tension - given.final_tension) / 6.5, "N/m")));
  }
  given.least_tension = table.optional_quantity("least_tension", kind::tension, tensions).value_or(0.0);
  given.diffusivity = table.quantity("diffusivity", kind::diffusivity, Range::at_least(0), 0.0);
  table.refuse_unknown_keys();
}

std::optional<Limit> SurfactantKeys::limit_cells(const CaseFile& input, double /*radius*/) const {
  if (!surfactant_ || !have_like_viscosities(input) || scale_of(input)) return std::nullopt;
  return Limit{"surfactant between liquids", "it moves at its true speed, within a tenth", most_cells_for_feature, 0.0};
}

void SurfactantKeys::add_before_step(const CaseFile& /*input*/, const Units& units, Setup& setup) const {
  if (!surfactant_) return;
  Surfactant& given = setup.surfactant.emplace(*surfactant_);
  for (double* tension : {&given.elasticity, &given.least_tension, &given.final_tension})
    *tension /= units.pressure() * units.length;
  given.diffusivity /= units.diffusivity();
}

void SurfactantKeys::add_to_setup(LatticeCase& lattice, Setup& /*setup*/) const {
  if (!surfactant_) return;
  const CaseFile& input = lattice.input;
  const double cells = lattice.resolution.cells_per_radius();
  const two_fluid::SurfactantLaw law{*surfactant_, input.surface_tension};
  const double tension = law.tension_at(law.given.coverage);
  const double stiffness = law.elasticity_at(tension) / tension;
  const char* const finer = "run converge to see how much that matters";
  const bool are_alike = have_like_viscosities(input);
  if (const double lag = 22 * std::pow(usual_cells / cells, 0.8); are_alike && lag > 10) {
    lattice.warn({"surfactant between liquids",
                  fmt::format("between fluids of like viscosity, the surface's speed falls off across the "
                              "interface, so the surfactant moves up to {:.0f}% too slowly",
                              lag),
                  finer});
  }
  if (scale_of(input)) return;  // A jet's new surface is soft.
  if (stiffness > 6) {
    lattice.warn({"stiff surfactant",
                  fmt::format("the surfactant's elasticity is {} times the tension, and so stiff a "
                              "body's ringing may decay a tenth too fast",
                              rounded(stiffness)),
                  "if the decay matters, lower the elasticity: so stiff a surface hardly stretches anyway"});
  } else if (input.fill == input.denser() && !are_alike && stiffness > 0.5 && cells < usual_cells) {
    lattice.warn({"covered bubble", "with so elastic a surfactant, a bubble's ringing decays over a tenth too slowly",
                  fmt::format("set resolution.cells_per_radius to {} or more", usual_cells)});
  }
}

std::string SurfactantKeys::report(const LatticeCase& lattice) const {
  if (!surfactant_) return {};
  const CaseFile& input = lattice.input;
  const two_fluid::SurfactantLaw law{*surfactant_, input.surface_tension};
  const auto tension = [&](double value) { return input.shown(value, "N/m"); };
  const double first = law.tension_at(law.given.coverage);
  std::string text = report_line(
      "Surfactant", fmt::format("{}, and starts with the coverage {}, the tension {} and the elasticity {}",
                                law.is_soluble() ? "is soluble" : "is insoluble", rounded(law.given.coverage),
                                tension(first), tension(law.elasticity_at(first))));
  text += report_line("  least tension", tension(law.least_tension()));
  if (law.is_soluble()) {
    text += report_line("  at the age t", fmt::format("{} + {}/(1 + (t/{})^{})", tension(law.given.final_tension),
                                                      tension(law.clean - law.given.final_tension),
                                                      input.shown(law.given.age, "s"), rounded(law.given.exponent)));
  }
  if (!source_.empty()) {
    text += report_line("  fitted to", source_);
    text += report_line(
        "  misfit", fmt::format("{}; ages under {} are extrapolated", tension(misfit_), with_prefix(youngest_, "s")));
  }
  return text + "\n";
}

}  // namespace axilb::detail
