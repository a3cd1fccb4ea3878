/// A user's case, in SI units. docs/case-files.md describes the file.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "axilb/boundaries.hpp"
#include "axilb/fluids/two_fluid.hpp"
#include "support/quantity.hpp"

namespace axilb::detail {

class CaseKeys;

/// The gas of a case that names none.
constexpr double air_density = 1.2;
constexpr double air_viscosity = 1.8e-5;
constexpr double air_pressure = 101325;

/// What may end a run before its time.
enum class Until : std::uint8_t { end, results, steady, rest };

/// A bubble or a drop at a pool's surface, which is part of the pool's polygon.
struct FloatingBody {
  double radius = 0.0;
  Phase phase = Phase::gas;
};

struct CaseFile {
  std::string file;
  std::string title;
  std::string system = "SI";  ///< or "capillary", in which the liquid's density, its tension and R are 1

  double density = 0.0;
  double viscosity = 0.0;  ///< dynamic
  double surface_tension = 0.0;
  TwoFluid fluid;  ///< only what features add to it, with dynamic viscosities
  double gas_density = 0.0;
  double gas_viscosity = 0.0;
  double gas_pressure = 0.0;  ///< absolute; 0 if the lighter fluid cannot be compressed
  double gas_exponent = TwoFluid{}.gas_exponent;
  double gravity = 0.0;
  Phase fill = Phase::gas;
  Phase fed = Phase::liquid;  ///< by an inlet
  bool follows = false;       ///< the domain moves with its bodies

  double length = 0.0;
  double radius = 0.0;
  Sides sides;                  ///< an Inlet holds only its angles
  std::vector<Solid> solids;    ///< in metres
  std::vector<Liquid> initial;  ///< in metres and m/s
  std::optional<FloatingBody> floating;
  std::vector<std::shared_ptr<CaseKeys>> features;

  double end_time = 0.0;
  Until until = Until::end;
  std::optional<double> sample_interval;
  std::optional<double> snapshot_interval;
  int frames = 0;
  std::optional<double> cell_size;
  std::optional<int> cells_per_radius;
  std::optional<double> time_step;
  int refinement = 1;  ///< of a step that is not given

  /// All that decides the solution, by key. A restart must find it unchanged.
  std::map<std::string, std::string> settings;
  std::map<std::string, std::string> defaults;
  std::map<std::string, std::string> values;  ///< the settings, and what may change on a restart
  std::string text;                           ///< as a file of its own, with its overrides
  std::optional<std::string> migration;       ///< what has changed, if the file is of an older format

  [[nodiscard]] double density_of(Phase phase) const { return phase == Phase::gas ? gas_density : density; }
  [[nodiscard]] double viscosity_of(Phase phase) const { return phase == Phase::gas ? gas_viscosity : viscosity; }
  [[nodiscard]] Phase denser() const { return gas_density > density ? Phase::gas : Phase::liquid; }
  [[nodiscard]] Phase unfed() const { return fed == Phase::gas ? Phase::liquid : Phase::gas; }

  [[nodiscard]] bool is_dimensionless() const { return system != "SI"; }
  /// For a message. The unit is that which the value has in SI.
  [[nodiscard]] std::string shown(double value, const std::string& unit) const { return spoken(value, unit, system); }
};

}  // namespace axilb::detail
