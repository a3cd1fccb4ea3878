/// @file
/// Physics that is added to the two-fluid model: a polymer, a print head, or your own. All is in lattice units.
/// axilb/stage.hpp has what `build` works with, and docs/features.md has examples.
#pragma once

#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "axilb/shapes.hpp"
#include "axilb/table.hpp"
#include "axilb/units.hpp"
#include "axilb/warning.hpp"

namespace axilb {

struct Setup;
struct Fields;
class Assembly;

/// A number for each cell.
struct Field {
  /// How long its values last.
  enum class Life {
    state,    ///< it lasts: ranks exchange it, and Fields, snapshots and checkpoints have it
    scratch,  ///< a stage writes it anew in each step
  };

  std::string name;  ///< of letters, digits and underscores
  Life life = Life::state;
  std::function<double(Vector position)> initial{};  ///< without it, the field starts at 0
  double bound = std::numeric_limits<float>::max();  ///< a run has diverged if the size of a value reaches it
  bool is_internal = false;  ///< only checkpoints have it, and it keeps its initial values if one lacks it
};

/// A bound that a feature sets on the time step.
struct StepLimit {
  std::string name;
  double factor = 0.0;      ///< the longest step that it allows, over the setup's own
  bool is_of_flow = false;  ///< it holds only while the flow is fast, so a step that follows the flow may be longer

  bool operator<(const StepLimit& other) const { return factor < other.factor; }
};

/// What a feature tells before a solver is built.
struct Needs {
  std::vector<Field> fields;
  bool force = false;      ///< it exerts a force
  bool viscosity = false;  ///< it changes the liquid's viscosity
  std::vector<StepLimit> limits;
  std::vector<Warning> warnings;
  int tied_rows = 0;  ///< so many rows at the axis, which one of its stages works on together

  bool tension = false;        ///< it makes the surface tension vary
  double first_tension = 0.0;  ///< what it adds to the tension that sets the bodies' first pressure

  /// What it adds to the pressure at the start.
  std::function<double(Vector position, double liquid_fraction)> first_pressure{};
  std::map<std::string, Powers> powers{};    ///< by a field's name, its dimension, with which snapshots convert it
  std::map<std::string, double> settings{};  ///< numbers that a checkpoint must agree with
  double work = 0.0;                         ///< the time that it adds to a step, in steps without it
};

/// What a feature adds to a sample of a run.
struct Report {
  Units units;  ///< in which its warnings should speak
  Row columns{};
  std::vector<Warning> warnings{};
  Units table_units{};  ///< those of the history

  /// Adds a value to this row of the history.
  void column(const std::string& name, double value) { columns.emplace_back(name, value); }
  /// Only the first warning on a topic is kept, so each sample may repeat it.
  void warn(Warning warning) { warnings.push_back(std::move(warning)); }
};

/// The base of added physics. Override what you need, and put it in Setup::features.
class Feature {
 public:
  virtual ~Feature() = default;

  /// Adds to the Needs what it asks for. It needs no device, and throws InputError for a setup that it does not suit.
  virtual void declare(const Setup& /*setup*/, Needs& /*needs*/) const {}

  /// Adds its stages to a step. A solver may call it more than once, so it should change nothing else.
  virtual void build(Assembly& /*step*/) const {}

  /// Adds its columns and warnings to each sample of a run. All ranks call it.
  virtual void sample(const Fields& /*fields*/, Report& /*report*/) const {}
};

/// Holds a copy of any feature.
class AnyFeature {
 public:
  template <class Kind, class = std::enable_if_t<std::is_base_of_v<Feature, Kind>>>
  AnyFeature(Kind feature)  // NOLINT(google-explicit-constructor)
      : feature_(std::make_shared<const Kind>(std::move(feature))) {}

  const Feature* operator->() const { return feature_.get(); }

 private:
  std::shared_ptr<const Feature> feature_;
};

}  // namespace axilb
