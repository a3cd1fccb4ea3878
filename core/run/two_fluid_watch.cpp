#include "run/two_fluid_watch.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/census.hpp"
#include "boundaries/sides.hpp"
#include "features/all.hpp"
#include "models/two_fluid/mixture.hpp"
#include "run/monitor.hpp"
#include "support/quantity.hpp"

namespace axilb::detail {
namespace {

class Watch {
 public:
  Watch(const Fields& fields, const Experiment& experiment, Records& records)
      : fields_(fields),
        device_(on_device(fields)),
        fluids_(*device_.setup),
        units_(experiment.table_units),
        spoken_(units_of_messages(experiment)),
        records_(records),
        history_(records.history) {}

  void look() {
    if (history_.size() == 1 && !fields_.setup.pace.follows()) check_time_step();
    check_clamp();
    note_bubbles();
  }

 private:
  [[nodiscard]] bool is_case() const { return spoken_.system != "lattice"; }
  [[nodiscard]] std::string shown(double value, const char* unit) const { return spoken(value, unit, spoken_.system); }

  [[nodiscard]] std::string shorter_step(double factor) const {
    return detail::shorter_step(factor, fields_.setup.pace, spoken_);
  }

  void check_time_step() {
    const StepLimit limit = step_limits(*device_.setup, 0.0).front();
    if (limit.factor > 0.9) return;
    records_.warn("time step",
                  fmt::format("the time step is {:.2g} times as long as the {} allows, which costs accuracy: {}",
                              1 / limit.factor, limit.name, shorter_step(limit.factor)));
  }

  void check_clamp() {
    const double limit = two_fluid::top_speed * units_.velocity() / fields_.time_step;
    const auto since = start_of_long_excess(history_, units_, two_fluid::top_speed * (1 - 1e-6));
    if (!since) return;
    records_.warn(
        "clamp",
        fmt::format("from {} on, the flow was held back at the model's top speed of {}, and so is too slow there: {}",
                    moment_of(history_, *since, spoken_),
                    is_case() ? shown(limit, "m/s") : fmt::format("{} cells per step", two_fluid::top_speed),
                    shorter_step(0.5)));
  }

  /// A row for each, largest first. The pressure is counted from the fluid's `gas_pressure`.
  void note_bubbles() {
    const Setup& setup = *device_.setup;
    if (two_fluid::has_regions(setup) && number("gas_regions") == 0) return;
    const Phase light = fluids_.liquid_fraction == 1 ? Phase::gas : Phase::liquid;
    std::vector<Drop> bubbles = census(on_host(fields_).marking(light), true);
    const bool holds_ambient = fluids_.outer_fraction == 0 && !has_nature(setup.sides, nature::vents | nature::feeds);
    if (holds_ambient && !bubbles.empty()) bubbles.erase(bubbles.begin());
    const double outer_weight = (fluids_.light_density + fluids_.outer_fraction * fluids_.contrast) * setup.gravity;
    const double reference = two_fluid::has_regions(setup) ? number("gas_reference_height") + fields_.origin
                                                           : two_fluid::reference_height(setup);
    for (const Drop& bubble : bubbles) {
      const double z = bubble.centre.z + fields_.origin;
      const double beside = number("ambient_pressure") + outer_weight * (z - reference);
      records_.tables["bubbles"].append({{"time", history_.last("time")},
                                         {"count", bubbles.size()},
                                         {"volume", bubble.volume * units_.volume()},
                                         {"pressure", (bubble.pressure + beside) * units_.pressure()},
                                         {"z", z * units_.length},
                                         {"velocity", bubble.velocity.z * units_.velocity()}});
    }
  }

  [[nodiscard]] double number(const char* name) const {
    return fields_.numbers.count(name) > 0 ? fields_.numbers.at(name) : 0.0;
  }

  const Fields& fields_;
  DeviceFields device_;
  two_fluid::Mixture<> fluids_;
  const Units& units_;  ///< of the records
  Units spoken_;
  Records& records_;
  const Table& history_;
};

}  // namespace

void watch_two_fluids(const Fields& fields, const Experiment& experiment, Records& records) {
  Watch(fields, experiment, records).look();
}

}  // namespace axilb::detail
