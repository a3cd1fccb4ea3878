#include "features/nozzle/results/pulses.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/integrals.hpp"
#include "analysis/tracker.hpp"
#include "axilb/history.hpp"
#include "features/nozzle/results/credit.hpp"
#include "features/nozzle/results/settling.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

enum class Regime : std::uint8_t { none, single, satellites, merged };
const std::vector<std::string> regimes = {"none", "single", "satellites", "merged"};

/// A checkpoint may be older than these.
constexpr std::array later_columns{"satellite_margin", "joined_distance", "settling_time", "total_volume",
                                   "mean_velocity"};

/// The nozzle is full again once it lacks no more than this share of what it fired.
constexpr double refill_tolerance = 0.05;

/// A pulse has fired nothing if no jet is out so many capillary times after its end.
constexpr double patience = 5;

/// One row of the table, and the drops that belong to it. `credits` has the pulse of each drop.
class Pulse {
 public:
  Pulse(const LatticeCase& lattice, Records& records, const std::vector<int>& credits, std::size_t row)
      : lattice_(lattice),
        nozzle_(nozzle_of(lattice.input)),
        drops_(records.tables.at("drops")),
        table_(records.tables.at("pulses")),
        history_(records.history),
        row_(row) {
    for (std::size_t drop = 0; drop < drops_.size(); ++drop) {
      is_overtaken_ = is_overtaken_ || credits[drop] > static_cast<int>(row);
      if (credits[drop] != static_cast<int>(row)) continue;
      family_.push_back(drop);
      if (fate_of(drops_, drop) != Fate::merged && fate_of(drops_, drop) != Fate::evaporated) flying_.push_back(drop);
    }
    const auto is_larger = [&](std::size_t a, std::size_t b) {
      return drops_.at(a, "volume") > drops_.at(b, "volume");
    };
    std::stable_sort(flying_.begin(), flying_.end(), is_larger);
  }

  void follow(double time, double held, double meniscus) {
    if (is_latest() && !family_.empty() && std::isnan(at("refill_time")) &&
        held >= at("nozzle_volume") - refill_tolerance * drops_.at(family_.front(), "birth_volume"))
      at("refill_time") = time - at("start");
    if (is_settled()) return;
    if (!flying_.empty() && (std::isnan(at("joined_distance")) || !is_one_drop())) at("joined_distance") = flight();
    if (flying_.empty()) {
      const double quiet = at("start") + nozzle_.waveform.duration() + patience * lattice_.capillary_time();
      if (is_overtaken_ || (time > quiet && meniscus < nozzle_.bore.exit_radius())) settle();
    } else if (fate_of(drops_, flying_.front()) != Fate::present) {
      settle();
    } else if (const auto standoff = nozzle_of(lattice_.input).standoff; standoff && flight() >= *standoff) {
      at("satellite_margin") = margin(*standoff);
      at("standoff_time") = time - at("start");
      at("standoff_velocity") = drops_.at(flying_.front(), "velocity");
      at("standoff_volume") = drops_.at(flying_.front(), "volume");
      add_up();
      settle();
    }
  }

  /// Takes the drops as they are now for the pulse's outcome.
  void settle() {
    if (is_settled()) return;
    const Regime regime = family_.empty()                         ? Regime::none
                          : flying_.size() > 1                    ? Regime::satellites
                          : family_.size() > 1 || flying_.empty() ? Regime::merged
                                                                  : Regime::single;
    at("regime") = static_cast<double>(regime);
    at("satellite_count") = flying_.empty() ? 0.0 : static_cast<double>(flying_.size() - 1);
  }

  /// From the history, which must be complete up to the last sample.
  [[nodiscard]] double settling() const {
    if (family_.empty() || nozzle_.drive == drive::velocity) return unmeasured;
    const double until = is_latest() ? std::numeric_limits<double>::infinity() : table_.at(row_ + 1, "start");
    return settling_time(lattice_, history_, table_.at(row_, "start"), until,
                         drops_.at(family_.front(), "birth_volume"));
  }

  [[nodiscard]] bool has_fired() const { return !family_.empty(); }
  [[nodiscard]] bool is_settled() { return !std::isnan(at("regime")); }
  [[nodiscard]] bool is_short_of_standoff() { return !flying_.empty() && std::isnan(at("standoff_time")); }

 private:
  [[nodiscard]] bool is_latest() const { return row_ + 1 == table_.size(); }

  /// How far the largest drop has come.
  [[nodiscard]] double flight() const { return drops_.at(flying_.front(), "position") - nozzle_.bore.length(); }

  /// Whether it has neither a satellite nor a tail that could become one.
  [[nodiscard]] bool is_one_drop() const {
    const std::size_t drop = flying_.front();
    return flying_.size() == 1 &&
           drops_.at(drop, "z_max") - drops_.at(drop, "z_min") < 4 * sphere_radius(drops_.at(drop, "volume"));
  }

  /// The stand-off over the distance at which all has joined in one drop, less 1. Where satellites are left, that
  /// distance follows from their speeds. So it falls through −1 as one becomes too slow ever to catch up.
  [[nodiscard]] double margin(double standoff) {
    const std::size_t drop = flying_.front();
    double least = standoff / std::min(standoff, at("joined_distance")) - 1;
    for (const std::size_t other : flying_) {
      if (other == drop) continue;
      const bool is_behind = drops_.at(other, "position") < drops_.at(drop, "position");
      const double gap = is_behind ? drops_.at(drop, "z_min") - drops_.at(other, "z_max")
                                   : drops_.at(other, "z_min") - drops_.at(drop, "z_max");
      const double closing = (is_behind ? 1 : -1) * (drops_.at(other, "velocity") / drops_.at(drop, "velocity") - 1);
      const double apart = std::max(gap, lattice_.units().length);
      least = std::min(least, -apart / std::max(apart + standoff * closing, apart / 5));
    }
    return least;
  }

  /// The drop and its satellites as one body. These do not jump where a satellite joins it.
  void add_up() {
    double volume = 0.0, momentum = 0.0;
    for (const std::size_t drop : flying_) {
      volume += drops_.at(drop, "volume");
      momentum += drops_.at(drop, "volume") * drops_.at(drop, "velocity");
    }
    at("total_volume") = volume;
    at("mean_velocity") = momentum / volume;
  }

  double& at(const char* column) { return table_.at(row_, column); }

  const LatticeCase& lattice_;
  const Nozzle& nozzle_;
  const Table& drops_;
  Table& table_;
  const Table& history_;
  std::size_t row_;
  bool is_overtaken_ = false;        ///< a later pulse has fired
  std::vector<std::size_t> family_;  ///< rows of the drops, in the order of their births
  std::vector<std::size_t> flying_;  ///< those that are left of them, the largest first
};

std::vector<int> credits_of(const LatticeCase& lattice, const Records& records) {
  return pulses_of_drops(lattice, records.tables.at("drops"), records.history);
}

}  // namespace

bool reports_pulses(const CaseFile& input) {
  return nozzle_of(input).standoff || (nozzle_of(input).drive != drive::velocity && nozzle_of(input).is_pulsed());
}

void check_pulses(const LatticeCase& lattice) {
  const CaseFile& input = lattice.input;
  if (!nozzle_of(input).standoff) return;
  const Bore& bore = nozzle_of(input).bore;
  const double least = bore.length() + *nozzle_of(input).standoff + room_for_drop * bore.exit_radius();
  require(input.length >= least * (1 - 1e-9),
          "{}: output.standoff: a drop {} beyond the exit needs a domain.length of at least {}", input.file,
          with_prefix(*nozzle_of(input).standoff, "m"), with_prefix(least * 1.005, "m"));
}

void follow_pulses(const LatticeCase& lattice, double time, double held, double meniscus, Records& records) {
  const Waveform& waveform = nozzle_of(lattice.input).waveform;
  Table& pulses = records.tables["pulses"];
  if (pulses.empty()) {
    pulses = Table({"pulse", "start", "regime", "satellite_count", "standoff_velocity", "standoff_volume",
                    "standoff_time", "refill_time", "nozzle_volume"});
    pulses.label("regime", regimes);
  }
  for (const char* column : later_columns) pulses.add_column(column);
  for (auto next = static_cast<int>(pulses.size());
       next < waveform.count && next * waveform.period <= time * (1 + 1e-9); ++next) {
    pulses.append({{"pulse", next + 1}, {"start", next * waveform.period}, {"nozzle_volume", held}});
  }
  const std::vector<int> credits = credits_of(lattice, records);
  for (std::size_t row = 0; row < pulses.size(); ++row) {
    if (row + 1 == pulses.size() || std::isnan(pulses.at(row, "regime")))
      Pulse(lattice, records, credits, row).follow(time, held, meniscus);
  }
}

bool are_pulses_known(const LatticeCase& lattice, const Records& records) {
  const Nozzle& nozzle = nozzle_of(lattice.input);
  const Table& pulses = records.tables.at("pulses");
  const std::vector<double>& outcomes = pulses.column("regime");
  if (static_cast<int>(pulses.size()) < nozzle.waveform.count ||
      std::any_of(outcomes.begin(), outcomes.end(), [](double regime) { return std::isnan(regime); }))
    return false;
  if (nozzle.drive == drive::velocity || nozzle.waveform.count > 1 ||
      outcomes.back() == static_cast<double>(Regime::none))
    return true;
  const Table& drops = records.tables.at("drops");
  const std::vector<int> credits = credits_of(lattice, records);
  const auto first = std::find(credits.begin(), credits.end(), 0);
  return first == credits.end() ||
         !std::isnan(settling_time(lattice, records.history, 0, std::numeric_limits<double>::infinity(),
                                   drops.at(first - credits.begin(), "birth_volume")));
}

Summary summarise_pulses(const LatticeCase& lattice, Records& records) {
  const CaseFile& input = lattice.input;
  Table& pulses = records.tables.at("pulses");
  for (const char* column : later_columns) pulses.add_column(column);
  const std::vector<int> credits = credits_of(lattice, records);
  const bool repeats = input.until == Until::steady && do_drops_repeat(lattice, pulses);
  for (std::size_t row = 0; row < pulses.size(); ++row) {
    Pulse pulse(lattice, records, credits, row);
    pulses.at(row, "settling_time") = pulse.settling();
    const bool was_settled = pulse.is_settled();
    if (repeats && !was_settled) continue;
    if (!was_settled && !pulse.has_fired()) {
      records.warn("pulse unknown",
                   fmt::format("the run ended before pulse {} could fire a drop: make time.end later", row + 1));
      continue;
    }
    pulse.settle();
    if (!nozzle_of(input).standoff || !pulse.is_short_of_standoff()) continue;
    records.warn("standoff", fmt::format("the drop of pulse {} was not measured at the stand-off: make {}", row + 1,
                                         was_settled ? "domain.length longer" : "time.end later"));
  }
  Summary summary = {{"regime", unmeasured},
                     {"satellite_count", unmeasured},
                     {"refill_time", pulses.at(0, "refill_time")},
                     {"settling_time", pulses.at(0, "settling_time")}};
  if (!std::isnan(pulses.at(0, "regime"))) {
    summary[0].second = regimes[static_cast<std::size_t>(pulses.at(0, "regime"))];
    summary[1].second = static_cast<std::int64_t>(pulses.at(0, "satellite_count"));
  }
  if (nozzle_of(input).standoff) {
    summary.insert(summary.begin(), {{"standoff_velocity", pulses.at(0, "standoff_velocity")},
                                     {"standoff_volume", pulses.at(0, "standoff_volume")}});
    for (const char* name : {"satellite_margin", "total_volume", "mean_velocity"})
      summary.emplace_back(name, pulses.at(0, name));
  }
  if (input.until == Until::steady) summary.emplace_back("drops_repeat", repeats);
  return summary;
}

}  // namespace axilb::detail
