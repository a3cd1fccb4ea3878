#include "run/two_fluid_watch.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/integrals.hpp"
#include "analysis/regions.hpp"
#include "boundaries/sides.hpp"
#include "features/all.hpp"
#include "models/two_fluid/mixture.hpp"
#include "run/monitor.hpp"
#include "support/quantity.hpp"

namespace axilb::detail {
namespace {

constexpr double steps_between_looks = 128;

/// The volume of a smaller bubble is mostly interface, and cannot be told to 5%.
constexpr double smallest_bubble = 5.0;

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
    const auto period = [&](std::size_t row) { return std::floor(history_.at(row, "step") / steps_between_looks); };
    if (history_.size() > 1 && period(history_.size() - 1) == period(history_.size() - 2)) return;
    check_bubbles(marker_on_host(fields_).marking(fluids_.liquid_fraction == 1 ? Phase::gas : Phase::liquid));
    check_density();
  }

 private:
  [[nodiscard]] bool is_case() const { return spoken_.system != "lattice"; }
  [[nodiscard]] std::string shown(double value, const char* unit) const { return spoken(value, unit, spoken_.system); }

  [[nodiscard]] std::string now() const { return moment_of(fields_, spoken_); }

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

  /// Bubbles may merge, split and burst. So their volume is compared only for as long as their number holds.
  void check_bubbles(const HostFields& light) {
    const Setup& setup = *device_.setup;
    std::vector<Drop> bubbles = census(light, true);
    const bool holds_ambient = fluids_.outer_fraction == 0 && !has_nature(setup.sides, nature::vents | nature::feeds);
    if (holds_ambient && !bubbles.empty()) bubbles.erase(bubbles.begin());
    double count = 0;
    double volume = 0.0;
    for (const Drop& bubble : bubbles) {
      if (bubble.fed || equivalent_radius(setup, bubble.volume) < smallest_bubble) continue;
      ++count;
      volume += bubble.volume * units_.volume();
    }
    if (count == 0 && records_.tables.count("bubbles") == 0) return;

    Table& table = records_.tables["bubbles"];
    table.append({{"time", history_.last("time")}, {"count", count}, {"volume", volume}});
    std::size_t first = table.size() - 1;
    while (first > 0 && table.at(first - 1, "count") == count) --first;
    if (count == 0 || std::abs(volume / table.at(first, "volume") - 1) <= 0.05) return;
    records_.warn("bubble",
                  fmt::format("by {}, a bubble's volume had changed by {:+.0f}%: the model's gas is far softer than a "
                              "real one, so do not rely on what this bubble does. A shorter time step stiffens it: {}",
                              now(), 100 * (volume / table.at(first, "volume") - 1), shorter_step(0.5)));
  }

  /// Under the pressure p, the lighter fluid's density is at least 6|p|.
  void check_density() {
    const double density = light_density(device_);
    // Beside the denser fluid, so light a gas has no inertia that matters.
    if (std::isnan(density) || density < std::max(1.5 * fluids_.light_density, 0.002)) return;
    const double unit = spoken_.density;
    records_.warn("gas density",
                  fmt::format("by {}, the gas's pressure had made the model raise its density from {:.3g} to {}. "
                              "If its inertia matters, {}",
                              now(), fluids_.light_density * unit, shown(density * unit, "kg/m³"),
                              shorter_step(std::sqrt(fluids_.light_density / density))));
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
