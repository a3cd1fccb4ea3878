/// What a case tells of its perturbation.
#include <cmath>
#include <numeric>

#include "analysis/tracker.hpp"
#include "axilb/fits.hpp"
#include "axilb/history.hpp"
#include "boundaries/sides.hpp"
#include "features/azimuthal/feature.hpp"
#include "features/nozzle/results/ejection.hpp"

namespace axilb::detail {
namespace {

// Both go as one over the cells per radius.
constexpr double false_rate = 0.5;  ///< of M = 1, per capillary time
constexpr double false_kick = 1.5;  ///< of a pinch-off or a merger, as a share of what it acts on

double degrees_of(double sideways, double along) { return sideways / along * 180 / pi; }

/// The row of the first drop that the nozzle has fired.
std::optional<std::size_t> first_fired(const LatticeCase& lattice, const Table& drops) {
  for (std::size_t row = 0; row < drops.size(); ++row) {
    if (is_ejected(nozzle_of(lattice.input), drops, row)) return row;
  }
  return std::nullopt;
}

/// Whether some values fall to half, and then double again.
bool has_dip(const double* first, const double* last) {
  const double* lowest = std::min_element(first, last);
  return 2 * *lowest < std::min(*std::max_element(first, lowest + 1), *std::max_element(lowest, last));
}

/// The slope of the amplitude's logarithm, over the last capillary time in which the waves were small.
double growth_rate_of(const LatticeCase& lattice, Records& records, int wavenumber) {
  const Table& history = records.history;
  const std::vector<double>&times = history.column("time"), &amplitudes = history.column(AzimuthalFeature::amplitude);
  std::size_t end = 0;
  while (end < times.size() && (wavenumber == 1 || amplitudes[end] <= history.at(end, AzimuthalFeature::reach))) ++end;
  if (end < 3) return unmeasured;
  if (has_dip(&amplitudes[end / 2], amplitudes.data() + end)) {
    records.warn({"azimuthal swing", "the azimuthal amplitude swings, so it has no growth rate",
                  "see its history, or give a lone sphere or cylinder a later time.end"});
    return unmeasured;
  }
  const double from = std::min(times[end - 2], std::max(times[end - 1] - lattice.capillary_time(), times[end - 1] / 2));
  const std::size_t begin = std::lower_bound(times.begin(), times.end(), from) - times.begin();
  const double middle = std::accumulate(&times[begin], &times[end - 1] + 1, 0.0) / static_cast<double>(end - begin);
  double product = 0.0, square = 0.0;
  for (std::size_t row = begin; row < end; ++row) {
    product += (times[row] - middle) * std::log(amplitudes[row]);
    square += (times[row] - middle) * (times[row] - middle);
  }
  return product / square;
}

/// That of a lone body whose waves ring, once the start's noise has passed.
std::optional<DampedSine> ringing_of(const Table& history) {
  if (!history.has("azimuthal_mode")) return std::nullopt;
  const std::vector<double>& mode = history.column("azimuthal_mode");
  const auto turn = std::find_if(mode.begin(), mode.end(), [&](double value) { return value * mode.front() < 0; });
  if (turn == mode.end()) return std::nullopt;
  Signal signal = signal_in(history, "azimuthal_mode", history.at(turn - mode.begin(), "time"));
  const auto whole =
      std::find_if(signal.values.begin(), signal.values.end(), [](double value) { return std::isnan(value); }) -
      signal.values.begin();
  signal.times.resize(whole), signal.values.resize(whole);
  return fit_damped_sine(signal.times, signal.values);
}

double least_rate(const LatticeCase& lattice) {
  return false_rate / lattice.resolution.cells_per_radius() / lattice.capillary_time();
}

void warn_of_slow_rate(const LatticeCase& lattice, double rate, Records& records) {
  if (!(rate < least_rate(lattice))) return;
  const auto shown = [&](double value) {
    return rounded(value) + (lattice.input.is_dimensionless() ? " per capillary time" : " 1/s");
  };
  records.warn(
      {"azimuthal rate",
       fmt::format("the azimuthal amplitude changes at {}, but the grid alone moves a body sideways at up to {}",
                   shown(rate), shown(least_rate(lattice))),
       "take it for steady, or use more cells"});
}

/// The same force makes a drop in flight swing about the axis.
void warn_of_long_flight(const LatticeCase& lattice, double flight, Records& records) {
  const double longest = 0.3 / least_rate(lattice);  // A swing has then lost a twentieth of its speed.
  if (flight <= longest) return;
  records.warn({"azimuthal flight",
                fmt::format("the first drop flew for {}, but after {} the grid has begun to draw it back to the axis",
                            lattice.input.shown(flight, "s"), lattice.input.shown(longest, "s")),
                "for where it lands, take jet_angle and the distance, and not its offset"});
}

/// Most of the perturbation then dies in the bore, and what is left depends on how the contact line has slid.
void warn_of_deep_meniscus(const LatticeCase& lattice, double angle, Records& records) {
  const double radius = nozzle_of(lattice.input).bore.exit_radius();
  const std::vector<double>& meniscus = records.history.column("meniscus");
  const auto leaves = std::find_if(meniscus.begin(), meniscus.end(), [=](double z) { return z > radius; });
  if (std::none_of(meniscus.begin(), leaves, [=](double z) { return z < -radius; })) return;
  records.warn({"azimuthal meniscus",
                fmt::format("the meniscus was drawn deep into the bore before it fired, so the jet's angle of {}° may "
                            "be several times too large",
                            rounded(angle)),
                "see how it changes with ./run converge"});
}

/// `doubt(share)` words so large a share of a result. A thin thread is drawn to the axis, which kicks its drops.
void warn_of_kick(const LatticeCase& lattice, const std::string& result,
                  const std::function<std::string(double)>& doubt, Records& records) {
  const std::vector<double>&counts = records.history.column("drop_count"), &times = records.history.column("time");
  const auto change = std::adjacent_find(counts.begin(), counts.end(), std::not_equal_to<>());
  if (change == counts.end()) return;
  records.warn({"azimuthal kick",
                fmt::format("the pinch-off or merger at {} gave a false kick to what lies off the axis, so {} may be "
                            "off by {}, and by more after a long thread",
                            lattice.input.shown(times[change - counts.begin() + 1], "s"), result,
                            doubt(false_kick / lattice.resolution.cells_per_radius())),
                "compare it with a run on more cells, and do not rely on a satellite's sideways motion"});
}

}  // namespace

Row AzimuthalKeys::observe(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies,
                           Records& records) const {
  if (!wave_) return {};
  if (wave_->wavenumber > 1)
    return {{AzimuthalFeature::reach, fields.numbers.at(AzimuthalFeature::reach) * lattice.units().length}};
  if (!has_nature(lattice.input.sides, nature::feeds)) {
    const Drop largest = bodies.empty() ? Drop{} : bodies.front();
    return {{"offset", largest.offset}, {"sideways_velocity", largest.sideways_velocity}};
  }
  Table& drops = records.tables.at("drops");
  for (const char* name : {"offset", "sideways_velocity", "angle", "birth_angle"}) drops.add_column(name);
  for (std::size_t row = 0; row < drops.size(); ++row) {
    if (std::abs(drops.at(row, "velocity")) < std::abs(drops.at(row, "birth_velocity")) / 4)
      continue;  // It has landed.
    drops.at(row, "angle") = degrees_of(drops.at(row, "sideways_velocity"), drops.at(row, "velocity"));
    if (drops.at(row, "birth_time") == drops.at(row, "time")) drops.at(row, "birth_angle") = drops.at(row, "angle");
  }
  const auto first = first_fired(lattice, drops);
  const bool flies = first && fate_of(drops, *first) == Fate::present;
  return {{"offset", flies ? drops.at(*first, "offset") : unmeasured},
          {"drop_angle", flies ? drops.at(*first, "angle") : unmeasured}};
}

Summary AzimuthalKeys::summarise(const LatticeCase& lattice, Records& records) const {
  if (!wave_) return {};
  const Table& history = records.history;
  const double first = history.at(0, AzimuthalFeature::amplitude), last = history.last(AzimuthalFeature::amplitude);
  Summary summary{{"azimuthal_amplitude", last},
                  {"azimuthal_gain", wave_->contact_angle == 0 ? last / first : unmeasured}};
  if (has_nature(lattice.input.sides, nature::feeds)) {
    if (wave_->wavenumber > 1) return summary;
    const Table& drops = records.tables.at("drops");
    const std::optional<std::size_t> fired = first_fired(lattice, drops);
    const double angle = value_in(drops, fired, "birth_angle");
    if (fired) {
      warn_of_kick(
          lattice, "the jet's angle", [=](double share) { return rounded(share * std::abs(angle)) + "°"; }, records);
      warn_of_deep_meniscus(lattice, angle, records);
      warn_of_long_flight(lattice, drops.at(*fired, "time") - drops.at(*fired, "birth_time"), records);
    }
    summary.emplace_back("jet_angle", angle);
    return summary;
  }

  const std::optional<DampedSine> ringing = ringing_of(history);
  const double rate = ringing ? -ringing->decay_rate : growth_rate_of(lattice, records, wave_->wavenumber);
  const double frequency = ringing ? ringing->frequency : unmeasured;
  summary.emplace_back("azimuthal_growth_rate", rate);
  summary.emplace_back(lattice.input.is_dimensionless() ? std::pair("azimuthal_frequency", frequency)
                                                        : std::pair("azimuthal_frequency_hz", frequency / (2 * pi)));
  warn_of_kick(
      lattice, "the azimuthal amplitude", [&](double share) { return lattice.input.shown(share * last, "m"); },
      records);
  if (wave_->wavenumber > 1) return summary;
  if (!ringing) warn_of_slow_rate(lattice, std::abs(rate), records);
  summary.insert(summary.end(),
                 {{"offset", history.last("offset")}, {"sideways_velocity", history.last("sideways_velocity")}});
  return summary;
}

}  // namespace axilb::detail
