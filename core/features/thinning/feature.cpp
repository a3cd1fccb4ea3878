#include "features/thinning/feature.hpp"

#include "features/all.hpp"
#include "models/two_fluid/assembly.hpp"
#include "support/bisection.hpp"

namespace axilb::detail {
namespace two_fluid {
namespace {

/// The viscosity over the stress, for the present step.
template <class Real>
class ViscosityTable final : public Coupling {
 public:
  explicit ViscosityTable(const Setup& setup)
      : curve_(std::get<TwoFluid>(setup.fluid).thinning, setup.viscosity),
        values_(to_device("axilb::lattice::thinning", tabulated(1))) {}

  [[nodiscard]] const View<Real*>& values() const { return values_; }

  void change_step(double /*ratio*/, double duration) override {
    overwrite(values_, 0, tabulated(duration).data(), values_.size());
  }

 private:
  [[nodiscard]] std::vector<Real> tabulated(double duration) const {
    const auto viscosity = [&](double rate) { return duration * curve_(rate / duration); };
    const std::vector<double> table = stress_octaves.tabulate([&](double y) {
      const double stress = std::sqrt(y);
      return viscosity(bisect(
          0, 2 * stress, [&](double rate) { return rate * (3 * viscosity(rate) + 0.5) < stress; }, 40));
    });
    return {table.begin(), table.end()};
  }

  FlowCurve curve_;
  View<Real*> values_;
};

}  // namespace
}  // namespace two_fluid

namespace {

Thinning read_thinning(Section law, double viscosity) {
  Thinning thinning;
  const std::string name =
      law.choice("law", {"carreau-yasuda", "power-law"}, law.has("consistency") ? "power-law" : "carreau-yasuda");
  if (name == "power-law") {
    thinning = PowerLaw{law.quantity("consistency", kind::number, Range::above(0)),
                        law.quantity("index", kind::number, Range::above(0, 2))};
  } else if (name == "carreau-yasuda") {
    const CarreauYasuda curve{law.quantity("final_viscosity", kind::viscosity, Range::at_least(0), 0.0),
                              law.quantity("time", kind::time, Range::above(0)),
                              law.quantity("index", kind::number, Range::above(0, 1)),
                              law.quantity("transition", kind::number, Range::between(0.1, 10), 2.0)};
    if (curve.final_viscosity > viscosity)
      law.complain("final_viscosity", "must not be above the liquid's viscosity, which is that at low rates");
    thinning = curve;
  }
  if (!name.empty()) law.refuse_unknown_keys();
  return thinning;
}

}  // namespace

bool ThinningFeature::is_in(const Setup& setup) {
  const auto* fluid = std::get_if<TwoFluid>(&setup.fluid);
  return fluid != nullptr && !std::holds_alternative<Newtonian>(fluid->thinning);
}

void ThinningFeature::declare(const Setup& setup, Needs& needs) const {
  require_denser_liquid(setup, "thinning");
  if (const auto* law = std::get_if<CarreauYasuda>(&std::get<TwoFluid>(setup.fluid).thinning)) {
    require(law->final_viscosity <= setup.viscosity,
            "the final viscosity of the thinning is {}, but may not be above the liquid's own, {}",
            law->final_viscosity, setup.viscosity);
  }
  needs.viscosity = true;
}

void ThinningFeature::build(Assembly& step) const {
  two_fluid::in_its_precision(step, [](auto& own) {
    const auto table =
        std::make_shared<two_fluid::ViscosityTable<typename std::decay_t<decltype(own)>::Real>>(own.setup());
    own.parts.added.hooks.viscosities = table->values();
    own.parts.added.couplings.push_back(table);
  });
}

void ThinningKeys::read_liquid(Section& liquid, CaseFile& input) {
  if (liquid.find("thinning") != nullptr)
    input.fluid.thinning = read_thinning(liquid.table("thinning"), input.viscosity);
}

void ThinningKeys::add_to_fluid(const CaseFile& input, const Units& units, TwoFluid& fluid) const {
  const double unit = input.density * units.diffusivity();
  fluid.thinning = input.fluid.thinning;
  if (auto* curve = std::get_if<CarreauYasuda>(&fluid.thinning)) curve->final_viscosity /= unit;
  if (auto* power = std::get_if<PowerLaw>(&fluid.thinning)) power->consistency /= unit;
}

}  // namespace axilb::detail
