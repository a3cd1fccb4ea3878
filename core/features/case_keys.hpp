/// A feature's part in a case file, in SI units: its keys, its way onto the lattice, and its results.
#pragma once

#include <fmt/core.h>

#include <array>

#include "axilb/analysis.hpp"
#include "axilb/fields.hpp"
#include "features/lattice_case.hpp"
#include "input/syntax/section.hpp"

namespace axilb::detail {

/// The length and the speed that a case's resolution follows, where a feature sets them and not its bodies.
struct Scale {
  double radius = 0.0;
  double speed = 0.0;
  double fastest = 0.0;  ///< the largest mean speed anywhere
  Limit limit;
  std::string owner;  ///< for the report, as is the next
  std::string speed_note;
};

/// How a run is expected to go.
struct Course {
  double end = 0.0;
  double speed = 0.0;  ///< the highest in the liquid, until it is calm
  double calm = 0.0;
};

/// Each call is made for every case, in this order. One that does not use the feature must stay as it is.
class CaseKeys {
 public:
  virtual ~CaseKeys() = default;

  /// [liquid], or [dimensionless].
  virtual void read_liquid(Section& /*liquid*/, CaseFile& /*input*/) {}

  /// Whether the case has tables that make z_min an inlet. It then says what that feeds.
  virtual bool feeds(Section& /*root*/, CaseFile& /*input*/) { return false; }

  /// Whether it takes the place of domain.length, which it then sets in `finish_domain`.
  virtual bool sets_length(Section& /*root*/) { return false; }

  virtual void read_solid(Section& /*solid*/, Solid& /*wall*/, const CaseFile& /*input*/) {}

  /// Its own tables, once the domain and the solids have been read, with or without a mistake.
  virtual void read(Section& /*root*/, const CaseFile& /*input*/, bool /*is_domain_sound*/) {}

  /// Before the next feature reads its own.
  virtual void finish_domain(CaseFile& /*input*/) {}

  virtual void read_body(Section& /*body*/, Liquid& /*liquid*/, const CaseFile& /*input*/) {}

  /// Its keys in [output] that a restart must keep, and then those in [time], which it may change.
  virtual void read_output(Section& /*output*/, const CaseFile& /*input*/) {}
  virtual void read_time(Section& /*time*/, CaseFile& /*input*/) {}

  /// Once all has been read without a mistake. Throws InputError.
  virtual void complete(const CaseFile& /*input*/) {}

  [[nodiscard]] virtual std::optional<Scale> scale(const CaseFile& /*input*/) const { return std::nullopt; }

  /// Whether it keeps the bodies from ringing freely.
  [[nodiscard]] virtual bool drives_bodies() const { return false; }

  /// The cells that it needs across the case's radius.
  [[nodiscard]] virtual std::optional<Limit> limit_cells(const CaseFile& /*input*/, double /*radius*/) const {
    return std::nullopt;
  }

  /// These three are for a step of one second, and the last for the step that has been chosen.
  virtual void add_to_fluid(const CaseFile& /*input*/, const Units& /*units*/, TwoFluid& /*fluid*/) const {}
  virtual void add_before_step(const CaseFile& /*input*/, const Units& /*units*/, Setup& /*setup*/) const {}
  virtual void limit_step(LatticeCase& /*lattice*/) const {}
  virtual void add_to_setup(LatticeCase& /*lattice*/, Setup& /*setup*/) const {}

  [[nodiscard]] virtual std::optional<Course> course(const LatticeCase& /*lattice*/) const { return std::nullopt; }

  /// Its lines in the report of --check.
  [[nodiscard]] virtual std::string report(const LatticeCase& /*lattice*/) const { return {}; }

  /// Its columns of the history, once the table `drops` is up to date. The bodies are in SI units.
  virtual Row observe(const LatticeCase& /*lattice*/, const Fields& /*fields*/, const std::vector<Drop>& /*bodies*/,
                      Records& /*records*/) const {
    return {};
  }

  /// Until then, its drive may still stir the liquid up.
  [[nodiscard]] virtual double driven_until() const { return 0.0; }

  /// Whether the run may end early.
  [[nodiscard]] virtual bool is_finished(const LatticeCase& /*lattice*/, const Records& /*records*/) const {
    return false;
  }

  virtual Summary summarise(const LatticeCase& /*lattice*/, Records& /*records*/) const { return {}; }
};

inline std::string report_line(std::string label, const std::string& text) {
  label.resize(std::max<std::size_t>(label.size() + 1, 20), ' ');
  return fmt::format("{}{}\n", label, text);
}

/// That of the first feature that has one.
inline std::optional<Scale> scale_of(const CaseFile& input) {
  for (const auto& feature : input.features) {
    if (auto scale = feature->scale(input)) return scale;
  }
  return std::nullopt;
}

}  // namespace axilb::detail
