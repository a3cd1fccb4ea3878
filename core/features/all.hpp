/// All features, for the layers that may name none.
#pragma once

#include "axilb/setup.hpp"
#include "support/parameters.hpp"

namespace axilb::detail {

class CaseKeys;
class Section;
struct Angles;

/// Those of axilb's own that the setup's values call for, and then the user's.
std::vector<AnyFeature> features_of(const Setup& setup);

/// What they all need. Throws InputError if one does not suit the setup.
Needs needs_of(const Setup& setup);

/// Those of the two-fluid model and of the features, the strictest first. `speed` is the largest that an inlet will
/// have.
std::vector<StepLimit> step_limits(const Setup& setup, double speed);

/// The `settings` of what the flow carries, and of the user's own features.
std::map<std::string, double> settings_of_features(const Setup& setup);

/// Checks a feature's parameters, and adds them to its settings. Throws InputError.
void declare_parameters(const Parameters& parameters, const std::string& owner, Needs& needs);

/// Why a field cannot have this name, or "".
std::string objection_to_field(const std::string& name);

/// Their parts in a case file, yet to be read.
std::vector<std::shared_ptr<CaseKeys>> all_case_keys();

/// Those of a wall in a case file.
Angles read_angles(Section& wall);

/// For a feature whose formulas take the liquid for fluid 1. Throws InputError.
void require_denser_liquid(const Setup& setup, const std::string& feature);

}  // namespace axilb::detail
