#include "boundaries/openings.hpp"

#include <limits>
#include <numeric>

namespace axilb::detail {

Openings::Openings(const CellMap& cells, const std::vector<OpenLink>& links, bool with_feedback)
    : sides_(cells.setup().sides),
      partition_(cells.partition()),
      device_{to_device("axilb::openings::links", links), View<double*>("axilb::openings::entered", links.size()),
              View<double*>("axilb::openings::memory", std::size(places))} {
  for (const OpenLink& link : links) {
    if (link.row < partition_.owned.begin) ++owned_.begin;
    if (link.row < partition_.owned.end) ++owned_.end;
    if (partition_.owned.contains(link.row)) feeds_.push_back(has_nature(&side_at(sides_, link.place), nature::feeds));
  }
  const Setup& setup = cells.setup();
  for (const Place place : places) {
    const auto feedback = with_rules(side_at(sides_, place), [&](auto rules, auto&) { return rules.feedback(setup); });
    if (!feedback || !with_feedback) continue;
    const Cell corner{-partition_.first, feedback->columns.begin};
    sensors_.push_back({static_cast<int>(place), *feedback,
                        Observed::zeros("axilb::openings::face", setup.grid.nr, feedback->columns.count(), corner)});
  }
}

Step Openings::with_drives(Step step) const {
  for (const Place place : places) {
    step.drives[static_cast<int>(place)] =
        with_rules(side_at(sides_, place), [&](auto rules, auto& kind) { return rules.drive(kind, step); });
  }
  return step;
}

int Openings::steps_until_feedback(std::int64_t step) const {
  int steps = std::numeric_limits<int>::max();
  for (const Sensor& sensor : sensors_)
    steps = std::min(steps, sensor.feedback.interval - wrap(step, sensor.feedback.interval));
  return steps;
}

void Openings::feed_back(std::int64_t step, const Observer& observe) const {
  for (const auto& [side, feedback, face] : sensors_) {
    if (step % feedback.interval != 0) continue;
    observe(face, {partition_.owned, feedback.columns});
    if (partition_.ranks.size() > 1) {
      const std::size_t width = feedback.columns.count();
      const std::size_t first = width * (partition_.first + partition_.owned.begin);
      for (const auto& field : {face.density, face.velocity_z, face.velocity_r, face.pressure, face.liquid_fraction}) {
        const auto all = partition_.ranks.gather(to_host(field, first, first + width * partition_.owned.count()));
        overwrite(field, 0, all.data(), all.size());
      }
    }
    feedback.update(face, device_.memory.data() + side);
  }
}

BoundaryState Openings::state() const {
  BoundaryState state{{}, partition_.ranks.gather(to_host(device_.entered, owned_.begin, owned_.end))};
  for (const Sensor& sensor : sensors_)
    state.memories[sensor.feedback.name] = to_host(device_.memory, sensor.side, sensor.side + 1)[0];
  return state;
}

void Openings::restore(const BoundaryState& state) const {
  const std::vector<int> counts = partition_.ranks.gather(std::vector{owned_.count()});
  const std::size_t total = std::accumulate(counts.begin(), counts.end(), 0);
  require(state.link_masses.size() == total,
          "the stored state has {} open links, but this setup has {}; restore it with the sides that it was saved with",
          state.link_masses.size(), total);
  const int first = std::accumulate(counts.begin(), counts.begin() + partition_.ranks.rank(), 0);
  overwrite(device_.entered, owned_.begin, state.link_masses.data() + first, owned_.count());
  for (const Sensor& sensor : sensors_)
    overwrite(device_.memory, sensor.side, &state.memories.at(sensor.feedback.name), 1);
}

void Openings::clear_tally() const { clear(device_.entered); }

MassExchange Openings::mass_exchange() const {
  const std::vector<double> masses = partition_.ranks.gather(to_host(device_.entered, owned_.begin, owned_.end));
  const std::vector<unsigned char> feeds = partition_.ranks.gather(feeds_);
  MassExchange exchange;
  for (std::size_t i = 0; i < masses.size(); ++i) (feeds[i] != 0 ? exchange.inlet : exchange.other) += masses[i];
  return exchange;
}

}  // namespace axilb::detail
