/// A nozzle's part in a case, from its keys to its results.
#include "features/nozzle/inflow.hpp"
#include "features/nozzle/plug_flow.hpp"
#include "features/nozzle/results/ejection.hpp"
#include "features/nozzle/results/pulses.hpp"
#include "features/nozzle/results/settling.hpp"
#include "models/two_fluid/time_step.hpp"
#include "support/math.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

void warn_of_drive(LatticeCase& lattice, const Nozzle& nozzle) {
  const CaseFile& input = lattice.input;
  const Waveform& waveform = nozzle.waveform;
  const StepLimit& strictest = lattice.step_limits.front();
  const bool is_of_speed = strictest.name == two_fluid::speed_limit;
  if ((is_of_speed || nozzle.drive != drive::velocity) && input.time_step.value_or(0) > 1.1 * strictest.factor) {
    lattice.warn({"inflow",
                  fmt::format("the time step is too long for the {}, which costs accuracy",
                              is_of_speed ? "inflow's speed" : strictest.name),
                  fmt::format("set resolution.time_step to {} or less", with_prefix(strictest.factor, "s"))});
  }
  if (nozzle.head && nozzle.head->ringing && nozzle.head->ringing->frequency * lattice.capillary_time() < 1e-3) {
    lattice.warn({"slow head",
                  fmt::format("printhead.frequency is {}, far too slow to fire a drop from this nozzle",
                              with_prefix(nozzle.head->ringing->frequency, "Hz")),
                  "a bare number is in Hz"});
  }
  if (waveform.duration() > 1000.0 * input.end_time) {
    lattice.warn(
        {"long waveform",
         fmt::format("{} lasts {} and the run only {}", nozzle.key(), with_prefix(waveform.duration(), "s"),
                     with_prefix(input.end_time, "s")),
         "times without a unit are in seconds, and a CSV file names its own in the header, as in 'time (us)'"});
  }
  if (reports_pulses(input) && input.until != Until::steady &&
      (waveform.count - 1) * waveform.period > input.end_time * (1 - 1e-9)) {
    lattice.warn({"last pulse", fmt::format("the run ends before the last of its {} pulses", waveform.count),
                  fmt::format("set time.end to {} or more", with_prefix(waveform.count * waveform.period, "s"))});
  }
}

}  // namespace

const Nozzle& nozzle_of(const CaseFile& input) {
  const auto is_nozzle = [](const auto& one) { return dynamic_cast<const NozzleKeys*>(one.get()) != nullptr; };
  return dynamic_cast<const NozzleKeys&>(**std::find_if(input.features.begin(), input.features.end(), is_nozzle))
      .nozzle.value();
}

bool NozzleKeys::feeds(Section& root, CaseFile& input) {
  bool is_given = false;
  for (const char* table : {"printhead", "inlet"}) {
    if (!root.reading().is_dimensionless) {
      is_given = root.find(table) != nullptr || is_given;
    } else if (root.has(table) && root.find(table) != nullptr) {
      root.complain(table, "does not go with [dimensionless]; leave out one of the two");
    }
  }
  if (!is_given) return false;
  inlet_ = root.table("inlet");
  if (inlet_->choice("phase", {"liquid", "gas"}, "liquid") == "gas") input.fed = Phase::gas;
  if (input.fed == Phase::gas && root.has("printhead"))
    inlet_->complain("phase", "must be \"liquid\" with a [printhead]");
  return true;
}

void NozzleKeys::read(Section& root, const CaseFile& input, bool is_domain_sound) {
  if (!inlet_) return;
  const Section inlet = *std::exchange(inlet_, std::nullopt);
  nozzle =
      read_nozzle(inlet, root.has("printhead") ? std::optional(root.table("printhead")) : std::nullopt,
                  is_domain_sound ? std::optional(Housing{input.solids, input.length, input.radius}) : std::nullopt);
}

void NozzleKeys::read_output(Section& output, const CaseFile& input) {
  const auto standoff = output.optional_quantity("standoff", kind::length, Range::above(0));
  if (standoff && !nozzle) output.complain("standoff", "is counted from a nozzle's exit, but the case has none");
  if (!nozzle) return;
  nozzle->standoff = standoff;
  if (output.reading().values.count("substrate.distance") == 0) return;
  const double farthest = input.length - nozzle->bore.length() - room_for_drop * nozzle->bore.exit_radius();
  nozzle->standoff = std::min(farthest, standoff.value_or(farthest));
}

void NozzleKeys::read_time(Section& time, CaseFile& input) {
  if (input.until != Until::results && input.until != Until::steady) return;
  if (!nozzle || !nozzle->standoff) {
    time.complain("until", "waits for the drops at output.standoff, which is missing");
  } else if (input.until == Until::steady && nozzle->waveform.count < 3) {
    time.complain("until", "waits for the drops to repeat; give the waveform a repeat of 3 or more, and a period");
  }
}

void NozzleKeys::complete(const CaseFile& input) {
  if (!nozzle || !nozzle->head || !nozzle->head->ringing) return;
  try {
    nozzle->head->chamber = chamber_for(*nozzle->head->ringing, filled_bore(input));
  } catch (const InputError& error) {
    refuse("{}: {}", input.file, error.what());
  }
}

// The drops of a jet or a tap are about twice as wide as the nozzle, so those need fewer cells.
std::optional<Scale> NozzleKeys::scale(const CaseFile& input) const {
  if (!nozzle) return std::nullopt;
  const double radius = nozzle->bore.narrowest_radius();
  const double speed = expected_speed(input);
  // In one expression with the result, this choice crashes nvcc 13.0.
  const Limit of_pulse{"nozzle size", "the interface is thin beside it", usual_cells, least_cells / usual_cells};
  const Limit of_jet{"jet size", "the interface is thin beside the jet", least_cells};
  return Scale{
      radius,
      speed,
      speed * std::pow(nozzle->bore.exit_radius() / std::min(radius, nozzle->inlet_radius), 2),
      nozzle->is_pulsed() ? of_pulse : of_jet,
      "the nozzle",
      fmt::format(", the largest mean at the nozzle's exit{}", nozzle->drive == drive::velocity ? "" : ", estimated")};
}

// The pocket of gas around a deep meniscus's thread must leave room for two interfaces. A thin ink's breaks before
// that matters.
std::optional<Limit> NozzleKeys::limit_cells(const CaseFile& input, double radius) const {
  constexpr double cells_for_pocket = 20;
  const double ohnesorge =
      (input.viscosity + input.fluid.polymer.viscosity) / std::sqrt(input.density * input.surface_tension * radius);
  if (!nozzle || !nozzle->is_pulsed() || input.fed == Phase::gas || ohnesorge < 0.5 ||
      expected_draw(input) < pi * std::pow(radius, 3))
    return std::nullopt;
  return Limit{"deep meniscus", "the thread that grows from it does not break early", cells_for_pocket};
}

void NozzleKeys::limit_step(LatticeCase& lattice) const {
  if (nozzle) add_limits_of_drive(lattice);
}

void NozzleKeys::add_to_setup(LatticeCase& lattice, Setup& setup) const {
  if (!nozzle) return;
  add_nozzle(lattice, setup);
  // The open side ends a drop's stir of the gas within two of its radii.
  if (nozzle->is_pulsed()) setup.gas_reach = 2 * setup.grid.nr;
  warn_of_drive(lattice, *nozzle);
  check_pulses(lattice);
  lattice.experiment.result_units = {
      {"ejected_volume", "m³"},   {"ejected_velocity", "m/s"},  {"pinch_off_time", "s"},
      {"satellite_volume", "m³"}, {"waveform_duration", "s"},   {"waveform_peak", nozzle->drive.kind.unit},
      {"breakup_length", "m"},    {"standoff_velocity", "m/s"}, {"standoff_volume", "m³"},
      {"refill_time", "s"},       {"settling_time", "s"},       {"total_volume", "m³"},
      {"mean_velocity", "m/s"}};
}

// A drop flies at little over half the exit's highest speed. A weak pulse fires none, and is over soon.
std::optional<Course> NozzleKeys::course(const LatticeCase& lattice) const {
  if (!nozzle) return std::nullopt;
  const CaseFile& input = lattice.input;
  const double speed = lattice.resolution.speed;
  if (!nozzle->is_pulsed()) return Course{input.end_time, 1.3 * speed, input.end_time};
  const Waveform& waveform = nozzle->waveform;
  const double flight = std::max(0.55 * speed, 2 * lattice.resolution.radius / lattice.capillary_time());
  const double free = (waveform.count - 1) * waveform.period + waveform.duration() + 2 * lattice.capillary_time();
  const double end = input.until != Until::end ? free + nozzle->standoff.value_or(0) / flight : input.end_time;
  return Course{std::min(end, input.end_time), speed, free + input.length / flight};
}

Row NozzleKeys::observe(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies,
                        Records& records) const {
  if (!nozzle) return {};
  Row row = observe_nozzle(lattice, fields, records);
  for (const auto& column : observe_meniscus(lattice, fields, bodies, records)) row.push_back(column);
  return row;
}

bool NozzleKeys::is_finished(const LatticeCase& lattice, const Records& records) const {
  const Until until = lattice.input.until;
  if (!nozzle || until == Until::end) return false;
  return (until == Until::steady && do_drops_repeat(lattice, records.tables.at("pulses"))) ||
         are_pulses_known(lattice, records);
}

Summary NozzleKeys::summarise(const LatticeCase& lattice, Records& records) const {
  if (!nozzle) return {};
  Summary summary = summarise_nozzle(lattice, records);
  if (!reports_pulses(lattice.input)) return summary;
  for (const auto& result : summarise_pulses(lattice, records)) summary.push_back(result);
  return summary;
}

}  // namespace axilb::detail
