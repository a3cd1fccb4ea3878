#include "features/print_head/feature.hpp"

#include <deque>

#include "features/all.hpp"
#include "features/print_head/chamber.hpp"
#include "models/two_fluid/assembly.hpp"

namespace axilb::detail {
namespace {

/// It replaces the drive of its inlet, which is the reservoir's pressure, with its own pressure.
class ChamberCoupling final : public Coupling {
 public:
  ChamberCoupling(const Setup& setup, const Openings& openings)
      : openings_(openings),
        flow_(std::get<PressureInlet>(setup.sides.z_min).chamber,
              openings.step(0, -setup.settling_steps).drives[inlet]) {}

  void plan(const std::vector<Step>& steps) override {
    strokes_.clear();
    for (const Step& step : steps) strokes_.push_back(flow_.stroke(static_cast<double>(step.number)));
  }

  void drive(Step& step) override {
    step.drives[inlet] = flow_.advance(step.drives[inlet], strokes_.front());
    strokes_.pop_front();
  }

  void pause(std::int64_t step) override {
    if (step % ChamberFlow::block == 0) flow_.settle(openings_.mass_exchange().inlet);
  }

  void clear_tally() override { flow_.clear_tally(); }

  void show(std::map<std::string, double>& numbers) const override {
    ChamberFlow copy = flow_;
    for (const auto& [name, value] : copy.memories()) numbers[name] = *value;
  }

  void remember(BoundaryState& state) const override { show(state.memories); }

  void recall(const BoundaryState& state) override {
    for (const auto& [name, value] : flow_.memories()) *value = state.memories.at(name);
  }

 private:
  static constexpr int inlet = static_cast<int>(Place::z_min);

  const Openings& openings_;
  ChamberFlow flow_;
  std::deque<double> strokes_;  ///< of the planned steps
};

}  // namespace

bool PrintHeadFeature::is_in(const Setup& setup) {
  const auto* inlet = std::get_if<PressureInlet>(&setup.sides.z_min);
  return inlet != nullptr && inlet->chamber.compliance > 0;
}

void PrintHeadFeature::declare(const Setup& setup, Needs& needs) const {
  require_denser_liquid(setup, "a print head");
  if (!setup.start.empty())
    needs.warnings.emplace_back("head start", "a start holds only the fields, so a print head begins at rest");
}

void PrintHeadFeature::build(Assembly& step) const {
  two_fluid::in_its_precision(step, [](auto& own) {
    own.parts.added.couplings.push_back(std::make_shared<ChamberCoupling>(own.setup(), own.parts.openings));
  });
}

}  // namespace axilb::detail
