#include "case/format_1.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "analysis/integrals.hpp"
#include "analysis/regions.hpp"
#include "analysis/stretches.hpp"
#include "analysis/tracker.hpp"
#include "boundaries/sides.hpp"
#include "case/nozzle/ejection.hpp"
#include "geometry/extent.hpp"

namespace axilb::detail {
namespace {

constexpr const char* use_format_2 = "Write format = 2 in the case";

std::string with_cure(const std::string& fault) { return fmt::format("{}. {}", fault, use_format_2); }

/// The largest distance by which a pool's surface bounces, since it starts without the weight above it.
double bounce_of_pools(const LatticeCase& lattice) {
  const double sound = lattice.phases.sound_speed * lattice.units().velocity();
  double depth = 0.0;
  for (const Liquid& body : lattice.input.initial) {
    const Extent box = extent_of(body.shape);
    if (std::holds_alternative<Polygon>(body.shape) || std::holds_alternative<Cylinder>(body.shape))
      depth = std::max(depth, std::min(box.z_max, lattice.input.length) - std::max(box.z_min, 0.0));
  }
  return std::abs(lattice.input.gravity) * depth * depth / (sound * sound);
}

/// A bore's wall does not count, as the meniscus mostly hangs on its edge.
bool has_slanted_wall(const CaseFile& input) {
  const double from = input.nozzle ? input.nozzle->bore.length() : 0.0;
  return std::any_of(input.solids.begin(), input.solids.end(), [&](const Solid& solid) {
    Vector last = solid.polygon.points.back();
    return std::any_of(solid.polygon.points.begin(), solid.polygon.points.end(), [&](Vector point) {
      const Vector other = std::exchange(last, point);
      return point.z != other.z && point.r != other.r && std::max(point.z, other.z) > from &&
             std::min(point.r, other.r) < input.radius;
    });
  });
}

void add_faults_of_nozzle(const CaseFile& input, std::vector<std::string>& faults) {
  const Bore& bore = input.nozzle->bore;
  const double throat = input.nozzle->throat.value_or(bore.length());
  if (throat > bore.length()) {
    faults.push_back(fmt::format(
        "format 1 ends the bore at z = {}, where it first widens, and starts with gas from there to the orifice at {}",
        with_prefix(bore.length(), "m"), with_prefix(throat, "m")));
  } else if (throat < bore.length()) {
    faults.push_back(
        fmt::format("format 1 applies the waveform to the radius of {} at z = {}, and not to the narrowest section at "
                    "z = {}, so that more flows",
                    with_prefix(bore.exit_radius(), "m"), with_prefix(bore.length(), "m"), with_prefix(throat, "m")));
  }
  if (std::any_of(input.solids.begin(), input.solids.end(), [](const Solid& one) { return one.contact_angle > 125; }))
    faults.emplace_back("in format 1, the liquid tears off a bore whose contact angle is above 125°");
}

class FormatOneWatch {
 public:
  FormatOneWatch(const LatticeCase& lattice, Solver& solver, Records& records)
      : lattice_(lattice),
        solver_(solver),
        fields_(solver.fields()),
        records_(records),
        drops_(records.tables.at("drops")) {}

  void look(const std::vector<Drop>& bodies) {
    check_free_drops(bodies);
    check_bubbles();
    check_open_sides();
    if (!lattice_.input.nozzle) return;
    check_condensation();
    check_exit();
  }

 private:
  void warn(const std::string& topic, const std::string& fault) {
    records_.warn(topic, with_cure(fmt::format("by {}, {}", with_prefix(lattice_.time_of(fields_), "s"), fault)));
  }

  /// Only of drops that have neither split nor merged, and are not so small that all of them evaporates.
  void check_free_drops(const std::vector<Drop>& bodies) {
    constexpr double drift = 0.03;
    std::set<double> on_walls;
    for (const Drop& body : bodies) {
      if (body.on_wall) on_walls.insert(body.centre.z);
    }
    std::set<double> changed;
    for (const char* column : {"parent", "merged_into"}) {
      for (const double id : drops_.column(column)) changed.insert(std::isnan(id) ? 0.0 : id);
    }
    for (std::size_t row = 0; row < drops_.size(); ++row) {
      const double at_birth = drops_.at(row, "birth_volume");
      const bool is_large = sphere_radius(at_birth) > 0.3 * lattice_.resolution.radius;
      if (!is_large || fate_of(drops_, row) != Fate::present || changed.count(drops_.at(row, "id")) > 0) continue;
      if (const double change = drops_.at(row, "volume") / at_birth - 1; std::abs(change) > drift) {
        warn("volume",
             fmt::format("a drop's volume had changed by {:+.0f}%: in format 1, the gas is the liquid's vapour",
                         100 * change));
      }
      const double flight = drops_.at(row, "time") - drops_.at(row, "birth_time");
      const double start = drops_.at(row, "birth_velocity");
      const double allowed = std::max(std::abs(start), std::abs(start + lattice_.input.gravity * flight));
      const double speed = std::abs(drops_.at(row, "velocity"));
      const bool flies = on_walls.count(drops_.at(row, "position")) == 0 &&
                         allowed > 0.2 * lattice_.resolution.radius / lattice_.capillary_time();
      if (flies && speed > (1 + drift) * allowed) {
        warn("speed-up", fmt::format("a free drop had sped up by itself, from {} to {}: in format 1, the gas is the "
                                     "liquid's vapour, and drives it",
                                     with_unit(allowed, "m/s"), with_unit(speed, "m/s")));
      }
    }
  }

  /// A bubble is gas that the liquid shuts off from the rest. A census costs a few steps, so it is not taken each time.
  void check_bubbles() {
    constexpr std::size_t samples_between = 4;
    if (records_.history.size() % samples_between != 0 || records_.warnings.count("bubble") > 0) return;
    const Setup& setup = solver_.setup();
    std::vector<Drop> bubbles = census(on_host(fields_).marking(Phase::gas), true);
    if (!has_nature(setup.sides, nature::vents) && !bubbles.empty()) bubbles.erase(bubbles.begin());
    const auto is_real = [](const Drop& bubble) { return sphere_radius(bubble.volume) > 4; };
    if (std::any_of(bubbles.begin(), bubbles.end(), is_real))
      warn("bubble", "the liquid held a bubble: in format 1 its gas is the liquid's vapour, so that it condenses");
  }

  void check_open_sides() {
    constexpr double near = 3.0;
    const Setup& setup = solver_.setup();
    if (!has_nature(setup.sides, nature::vents)) return;
    for (const Stretch& liquid : liquid_stretches(fields_)) {
      const double gaps[] = {liquid.z_from, setup.grid.nz - liquid.z_to, near, setup.grid.nr - liquid.r};
      for (const Place place : places) {
        if (gaps[static_cast<int>(place)] >= near || !is_a<Open>(&side_at(setup.sides, place))) continue;
        return warn("open side",
                    fmt::format("liquid had reached the open side {}, where it evaporates or bounces off in format 1",
                                name_of(place)));
      }
    }
  }

  /// What has crossed the open sides, beyond the drops that have left, was vapour.
  void check_condensation() {
    if (records_.history.empty() || records_.warnings.count("outlet") > 0) return;
    const MassExchange exchange = solver_.mass_exchange();
    double condensed = exchange.other * lattice_.units().mass();
    for (std::size_t row = 0; row < drops_.size(); ++row) {
      if (fate_of(drops_, row) == Fate::leaving) return;
      if (fate_of(drops_, row) == Fate::left) condensed += drops_.at(row, "volume") * lattice_.input.density;
    }
    const double share =
        condensed / (records_.history.at(0, "mass") + std::abs(exchange.inlet) * lattice_.units().mass());
    if (std::abs(share) > 0.02)
      warn("vapour", fmt::format("the liquid had {} {:.0f}% of its volume: in format 1, the gas is its vapour",
                                 share > 0 ? "gained" : "lost", 100 * std::abs(share)));
  }

  void check_exit() {
    const Waveform& waveform = lattice_.input.nozzle->waveform;
    const double asked = waveform(lattice_.time_of(fields_));
    const ExitFlow flow = exit_flow(lattice_, fields_);
    const double peak = lattice_.resolution.speed;
    if (asked < peak / 2 || flow.wetness < 0.9 || flow.velocity > asked - 0.15 * peak) return;
    warn("exit", fmt::format("only {} of the asked {} reached the nozzle's exit: in format 1, the liquid is soft",
                             with_unit(flow.velocity, "m/s"), with_unit(asked, "m/s")));
  }

  const LatticeCase& lattice_;
  Solver& solver_;
  const Fields& fields_;
  Records& records_;
  const Table& drops_;
};

}  // namespace

std::string gas_mismatch(const LatticeCase& lattice, double factor) {
  const CaseFile& input = lattice.input;
  std::vector<std::string> differences;
  const auto compare = [&](const char* name, std::optional<double> named, double model, const std::string& unit) {
    if (!named || std::max(*named / model, model / *named) <= factor) return;
    differences.push_back(fmt::format("its {} is {}, not {}", name, with_unit(model, unit), rounded(*named)));
  };
  compare("density", input.gas_density, lattice.gas_density(), "kg/m³");
  compare("viscosity", input.gas_viscosity, lattice.gas_viscosity(), "Pa·s");
  if (differences.empty()) return "";
  return with_cure(
      fmt::format("the model's gas differs from the {} that the case names, and cannot be set in format 1: {}",
                  input.gas_density > input.density / 20 ? "second liquid" : "one", joined(differences, "; ")));
}

std::vector<std::string> faults_of_format_1(const LatticeCase& lattice) {
  const CaseFile& input = lattice.input;
  std::vector<std::string> faults;
  if (lattice.ohnesorge() < 0.01) {
    faults.push_back(
        fmt::format("the Ohnesorge number is {}, and under 0.01 the interface of format 1 damps the flow far more than "
                    "the viscosity does",
                    rounded(lattice.ohnesorge())));
  }
  if (const double bounce = bounce_of_pools(lattice); bounce > lattice.units().length / 2) {
    faults.push_back(
        fmt::format("the pool is too deep for the soft liquid of format 1, so that its surface bounces by about {}",
                    with_prefix(bounce, "m")));
  }
  if (has_slanted_wall(input))
    faults.emplace_back("in format 1, the contact angle on a slanted or curved wall is off by up to 10°");
  if (input.nozzle) add_faults_of_nozzle(input, faults);
  std::transform(faults.begin(), faults.end(), faults.begin(), with_cure);
  if (std::string gas = gas_mismatch(lattice, 3.0); !gas.empty()) faults.push_back(std::move(gas));
  return faults;
}

void watch_format_1(const LatticeCase& lattice, Solver& solver, const std::vector<Drop>& bodies, Records& records) {
  FormatOneWatch(lattice, solver, records).look(bodies);
}

void watch_cavitation(const LatticeCase& lattice, double density, double time, Records& records) {
  constexpr double stretched = 0.85;
  constexpr double torn = 0.6;
  if (density < torn && time > 0) {
    throw DivergenceError(
        fmt::format("cavitation at the inlet at {}: the suction has torn the model's liquid, or has drawn the meniscus "
                    "back to the inlet",
                    with_prefix(time, "s")));
  }
  if (density < stretched) {
    records.warn("cavitation",
                 fmt::format("the liquid at the inlet came near to cavitation at {}, which spoils the pulse. {}",
                             with_prefix(time, "s"), remedy_in_format_1(lattice)));
  }
}

/// More cells help only a bore that has too few for its suction, and only if the waveform does not empty it.
std::string remedy_in_format_1(const LatticeCase& lattice) {
  std::string cure = fmt::format("The liquid of format 1 is soft, and its gas is its vapour. {}", use_format_2);
  const double needed = lattice.resolution.cells_for("cavitation");
  if (needed <= lattice.resolution.cells_per_radius()) return cure;
  const Waveform::Stroke stroke = lattice.input.nozzle->waveform.stroke();
  if (stroke.net < stroke.forwards / 4 || lattice.input.nozzle->waveform.count > 1) return cure;
  return fmt::format("{}, or against cavitation set resolution.cells_per_radius to {} or more", cure, rounded(needed));
}

}  // namespace axilb::detail
