/// A field in the bulk as a feature adds it to a step: heat, a dye or swirl.
#pragma once

#include "features/carried/equations.hpp"
#include "features/carried/faces.hpp"

namespace axilb::detail::two_fluid {

/// One fluid's C and K.
struct Conductor {
  double capacity = 0.0;
  double conductivity = 0.0;
};

struct BulkField {
  BulkValues values;
  Conductor liquid, gas;
  bool has_arm = false;

  /// Its planes and its limit on the step. Throws InputError for values that do not suit the setup.
  void declare(const Setup& setup, Needs& needs) const;

  /// Fields then have it by its name. Their `numbers` have the sum of its content as NAME_amount, and what has entered
  /// as NAME_entered. Throws InputError if the step is too long.
  void build(Assembly& step) const;

  /// The least and the largest value that is given, counted from the origin.
  [[nodiscard]] std::pair<double, double> range(const Setup& setup) const;

  /// For the beat of this setup. A fluid that holds almost nothing gets the capacity that keeps it stable.
  [[nodiscard]] Medium<> medium(const Setup& setup) const;
};

/// What all carried fields need of a setup. Throws InputError.
void require_carrier(const Setup& setup, const std::string& what, Needs& needs);

/// The columns `name` and `entered` of a field's balance. The second is left out if the grid moves.
void report_balance(const Fields& fields, const std::string& field, double unit, const std::string& name,
                    const std::string& entered, Report& report);

}  // namespace axilb::detail::two_fluid
