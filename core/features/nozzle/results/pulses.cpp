#include "features/nozzle/results/pulses.hpp"

#include <fmt/core.h>

#include <cmath>
#include <set>

#include "analysis/tracker.hpp"
#include "axilb/history.hpp"
#include "features/nozzle/results/ejection.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

enum class Regime : std::uint8_t { none, single, satellites, merged };
const std::vector<std::string> regimes = {"none", "single", "satellites", "merged"};

/// The nozzle is full again once it lacks no more than this share of what it fired.
constexpr double refill_tolerance = 0.05;

/// A pulse has fired nothing if no jet is out so many capillary times after its end.
constexpr double patience = 5;

/// One row of the table, and the drops that belong to it: those that pinched off before the next pulse, and their
/// parts.
class Pulse {
 public:
  Pulse(const LatticeCase& lattice, Records& records, std::size_t row)
      : lattice_(lattice),
        nozzle_(nozzle_of(lattice.input)),
        drops_(records.tables.at("drops")),
        table_(records.tables.at("pulses")),
        row_(row) {
    const double next = is_latest() ? std::numeric_limits<double>::infinity() : table_.at(row + 1, "start");
    std::set<double> ids;
    for (std::size_t drop = 0; drop < drops_.size(); ++drop) {
      const double birth = drops_.at(drop, "birth_time");
      const bool is_own = birth >= at("start") && birth < next && is_ejected(nozzle_, drops_, drop);
      if (!is_own && ids.count(drops_.at(drop, "parent")) == 0) continue;
      ids.insert(drops_.at(drop, "id"));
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
    if (flying_.empty()) {
      const double quiet = at("start") + nozzle_.waveform.duration() + patience * lattice_.capillary_time();
      if (!is_latest() || (time > quiet && meniscus < nozzle_.bore.exit_radius())) settle();
    } else if (fate_of(drops_, flying_.front()) != Fate::present) {
      settle();
    } else if (const auto standoff = nozzle_of(lattice_.input).standoff;
               standoff && drops_.at(flying_.front(), "position") >= nozzle_.bore.length() + *standoff) {
      at("standoff_time") = time - at("start");
      at("standoff_velocity") = drops_.at(flying_.front(), "velocity");
      at("standoff_volume") = drops_.at(flying_.front(), "volume");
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

  [[nodiscard]] bool has_fired() const { return !family_.empty(); }
  [[nodiscard]] bool is_settled() { return !std::isnan(at("regime")); }
  [[nodiscard]] bool is_short_of_standoff() { return !flying_.empty() && std::isnan(at("standoff_time")); }

 private:
  [[nodiscard]] bool is_latest() const { return row_ + 1 == table_.size(); }
  double& at(const char* column) { return table_.at(row_, column); }

  const LatticeCase& lattice_;
  const Nozzle& nozzle_;
  const Table& drops_;
  Table& table_;
  std::size_t row_;
  std::vector<std::size_t> family_;  ///< rows of the drops, in the order of their births
  std::vector<std::size_t> flying_;  ///< those that are left of them, the largest first
};

}  // namespace

bool reports_pulses(const CaseFile& input) {
  return nozzle_of(input).standoff || (nozzle_of(input).drive != drive::velocity && nozzle_of(input).is_pulsed());
}

void check_pulses(const LatticeCase& lattice) {
  const CaseFile& input = lattice.input;
  if (!nozzle_of(input).standoff) return;
  const Bore& bore = nozzle_of(input).bore;
  const double least = bore.length() + *nozzle_of(input).standoff + 3 * bore.exit_radius();  // The whole drop must fit.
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
  for (auto next = static_cast<int>(pulses.size());
       next < waveform.count && next * waveform.period <= time * (1 + 1e-9); ++next) {
    if (next > 0 && meniscus > nozzle_of(lattice.input).bore.exit_radius() &&
        !Pulse(lattice, records, next - 1).has_fired()) {
      records.warn(
          "pulses overlap",
          fmt::format("the jet of pulse {} had not pinched off when the next pulse began, so its drop is listed "
                      "under a later pulse: make the period longer to tell them apart",
                      next));
    }
    pulses.append({{"pulse", next + 1}, {"start", next * waveform.period}, {"nozzle_volume", held}});
  }
  for (std::size_t row = 0; row < pulses.size(); ++row) {
    if (row + 1 == pulses.size() || std::isnan(pulses.at(row, "regime")))
      Pulse(lattice, records, row).follow(time, held, meniscus);
  }
}

bool are_pulses_known(const LatticeCase& lattice, const Records& records) {
  const Nozzle& nozzle = nozzle_of(lattice.input);
  const Table& pulses = records.tables.at("pulses");
  const std::vector<double>& outcomes = pulses.column("regime");
  const bool awaits_refill = nozzle.drive != drive::velocity && std::isnan(pulses.last("refill_time")) &&
                             outcomes.back() != static_cast<double>(Regime::none);
  return static_cast<int>(pulses.size()) == nozzle.waveform.count && !awaits_refill &&
         std::none_of(outcomes.begin(), outcomes.end(), [](double regime) { return std::isnan(regime); });
}

Summary summarise_pulses(const LatticeCase& lattice, Records& records) {
  const CaseFile& input = lattice.input;
  const Table& pulses = records.tables.at("pulses");
  for (std::size_t row = 0; row < pulses.size(); ++row) {
    Pulse pulse(lattice, records, row);
    const bool was_settled = pulse.is_settled();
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
  Summary summary = {
      {"regime", unmeasured}, {"satellite_count", unmeasured}, {"refill_time", pulses.at(0, "refill_time")}};
  if (!std::isnan(pulses.at(0, "regime"))) {
    summary[0].second = regimes[static_cast<std::size_t>(pulses.at(0, "regime"))];
    summary[1].second = static_cast<std::int64_t>(pulses.at(0, "satellite_count"));
  }
  if (nozzle_of(input).standoff) {
    summary.insert(summary.begin(), {{"standoff_velocity", pulses.at(0, "standoff_velocity")},
                                     {"standoff_volume", pulses.at(0, "standoff_volume")}});
  }
  return summary;
}

}  // namespace axilb::detail
