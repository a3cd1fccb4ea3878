#include "features/print_head/feature.hpp"

#include <deque>

#include "features/all.hpp"
#include "features/print_head/chamber.hpp"
#include "models/two_fluid/assembly.hpp"
#include "models/two_fluid/time_step.hpp"

namespace axilb::detail {
namespace {

/// It replaces the drive of its inlet, which is the reservoir's pressure, with its own pressure.
class ChamberCoupling final : public Coupling {
 public:
  ChamberCoupling(const Setup& setup, const Openings& openings)
      : openings_(openings),
        flow_(std::get<PressureInlet>(setup.sides.z_min).chamber,
              std::get<PressureInlet>(setup.sides.z_min).pressure(-setup.settling_steps)) {}

  void plan(const std::vector<Step>& steps) override {
    strokes_.clear();
    for (const Step& step : steps) strokes_.push_back(flow_.stroke(step.time, step.duration));
  }

  void drive(Step& step) override {
    const double unit = step.duration * step.duration;
    step.drives[inlet] = unit * flow_.advance(step.drives[inlet] / unit, strokes_.front(), step.duration);
    elapsed_ = elapsed_.value_or(wrap(step.number, ChamberFlow::block)) + step.duration;
    strokes_.pop_front();
  }

  void pause(std::int64_t step) override {
    if (step % ChamberFlow::block != 0) return;
    flow_.settle(openings_.mass_exchange().inlet, elapsed_.value_or(ChamberFlow::block));
    elapsed_ = 0.0;
  }

  [[nodiscard]] double steps_needed() const override {
    return std::sqrt(std::abs(flow_.pressure()) / two_fluid::most_inlet_pressure);
  }

  void clear_tally() override { flow_.clear_tally(); }

  void show(std::map<std::string, double>& numbers) const override {
    ChamberFlow copy = flow_;
    for (const auto& [name, value] : copy.memories()) numbers[name] = *value;
  }

  void remember(BoundaryState& state) const override {
    show(state.memories);
    state.lists[elapsed_key] = elapsed_ ? std::vector{*elapsed_} : std::vector<double>();
  }

  void recall(const BoundaryState& state) override {
    for (const auto& [name, value] : flow_.memories()) *value = state.memories.at(name);
    const auto found = state.lists.find(elapsed_key);
    elapsed_ = found == state.lists.end() || found->second.empty() ? std::nullopt : std::optional(found->second[0]);
  }

 private:
  static constexpr int inlet = static_cast<int>(Place::z_min);
  static constexpr const char* elapsed_key = "chamber_elapsed";

  const Openings& openings_;
  ChamberFlow flow_;
  std::deque<double> strokes_;           ///< of the planned steps
  std::optional<double> elapsed_ = 0.0;  ///< in this block; a checkpoint without it had steps of one beat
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
