#include "features/dye/feature.hpp"

#include "axilb/stage.hpp"
#include "features/all.hpp"
#include "features/carried/bulk_field.hpp"
#include "features/carried/keys.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

two_fluid::BulkField field_of(const Dye& dye) {
  two_fluid::BulkField field{{dye.name, dye.concentration}, {}, {}};
  (dye.phase == Phase::liquid ? field.liquid : field.gas) = {1.0, dye.diffusivity};
  return field;
}

/// Why the last of these dyes cannot have its name, or "".
std::string objection_to_name(const std::vector<Dye>& dyes, std::size_t last) {
  const std::string& name = dyes[last].name;
  if (std::string objection = objection_to_field(name); !objection.empty()) return objection;
  std::vector<std::string> taken{"density", "velocity_z", "velocity_r", "speed",      "temperature",     "coverage",
                                 "spin",    "mass",       "heat",       "surfactant", "angular_momentum"};
  for (std::size_t k = 0; k < last; ++k) taken.push_back(dyes[k].name);
  return std::count(taken.begin(), taken.end(), name) > 0
             ? fmt::format("the name '{}' is taken; give the dye another", name)
             : "";
}

}  // namespace

void DyeFeature::declare(const Setup& setup, Needs& needs) const {
  two_fluid::require_carrier(setup, "a dye", needs);
  for (std::size_t k = 0; k < setup.dyes.size(); ++k) {
    const Dye& dye = setup.dyes[k];
    const std::string objection = objection_to_name(setup.dyes, k);
    require(objection.empty(), "{}", objection);
    require(Range::at_least(0).contains(dye.diffusivity),
            "the diffusivity of the dye '{}' is {}, but must be 0 or more", dye.name, dye.diffusivity);
    field_of(dye).declare(setup, needs);
    const std::string key = fmt::format("dye_{}_in_{}", dye.name, dye.phase == Phase::liquid ? "liquid" : "gas");
    needs.settings.insert({{key + "_diffusivity", dye.diffusivity}, {key + "_inlet", dye.concentration.inlet}});
  }
}

void DyeFeature::build(Assembly& step) const {
  for (const Dye& dye : step.setup().dyes) field_of(dye).build(step);
}

void DyeFeature::sample(const Fields& fields, Report& report) const {
  for (const Dye& dye : fields.setup.dyes)
    two_fluid::report_balance(fields, dye.name, report.table_units.volume(), dye.name + "_amount",
                              dye.name + "_entered", report);
}

void DyeKeys::read(Section& root, const CaseFile& input, bool /*is_domain_sound*/) {
  for (Section table : root.tables("dye")) {
    Dye& dye = dyes_.emplace_back(Dye{table.text("name", "dye")});
    table.record("name", dye.name);
    if (const std::string objection = objection_to_name(dyes_, dyes_.size() - 1); !objection.empty())
      table.complain("name", objection);
    dye.phase = table.choice("phase", {"liquid", "gas"}, "liquid") == "gas" ? Phase::gas : Phase::liquid;
    dye.diffusivity = table.quantity("diffusivity", kind::diffusivity, Range::at_least(0), 0.0);
    dye.concentration.initial = table.quantity("initial", kind::number, Range::at_least(0), 0.0);
    read_inlet_value(table, input, kind::number, Range::at_least(0), dye.concentration);
    table.refuse_unknown_keys();
  }
}

void DyeKeys::read_body(Section& body, Liquid& liquid, const CaseFile& /*input*/) {
  if (body.find("dye") == nullptr) return;
  if (dyes_.empty()) return body.complain("dye", "the case has no dye; add a [[dye]] with its name");
  Section table = body.table("dye");
  for (const Dye& dye : dyes_) {
    const auto value = table.optional_quantity(dye.name, kind::number, Range::at_least(0));
    if (value) liquid.values[dye.name] = *value;
    if (value && dye.phase != liquid.phase)
      table.complain(dye.name, "lives in the other fluid, and not in this body's; change the dye's phase");
  }
  table.refuse_unknown_keys();
}

void DyeKeys::add_before_step(const CaseFile& /*input*/, const Units& units, Setup& setup) const {
  setup.dyes = dyes_;
  for (Dye& dye : setup.dyes) dye.diffusivity /= units.diffusivity();
}

}  // namespace axilb::detail
