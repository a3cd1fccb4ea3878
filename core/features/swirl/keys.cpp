/// The table [swirl] of a case file, and the spins of its bodies and solids.
#include "features/carried/keys.hpp"

#include "boundaries/sides.hpp"
#include "features/swirl/feature.hpp"

namespace axilb::detail {
namespace {

void read_spin(Section& section, std::map<std::string, double>& values) {
  if (const auto value = section.optional_quantity(SwirlFeature::field, kind::spin, Range::any()))
    values[SwirlFeature::field] = *value;
}

}  // namespace

void SwirlKeys::read_solid(Section& solid, Solid& wall, const CaseFile& /*input*/) { read_spin(solid, wall.values); }

void SwirlKeys::read_body(Section& body, Liquid& liquid, const CaseFile& /*input*/) { read_spin(body, liquid.values); }

void SwirlKeys::read(Section& root, const CaseFile& input, bool /*is_domain_sound*/) {
  if (root.find("swirl") == nullptr) return;
  Section table = root.table("swirl");
  Given& spin = swirl_.emplace().spin;
  spin.initial = table.quantity("spin", kind::spin, Range::any(), 0.0);
  read_sides(table, input, kind::spin, Range::any(), spin);
  for (const Place place : places) {
    if (has_nature(&side_at(input.sides, place), nature::wetted)) spin.walls.try_emplace(name_of(place), spin.initial);
  }
  table.refuse_unknown_keys();
}

void SwirlKeys::complete(const CaseFile& input) {
  if (!swirl_ && is_given_to_any(input, SwirlFeature::field)) swirl_.emplace();
}

void SwirlKeys::add_before_step(const CaseFile& /*input*/, const Units& /*units*/, Setup& setup) const {
  if (!swirl_) return;
  setup.swirl = swirl_;
  for (Solid& solid : setup.solids) solid.values.try_emplace(SwirlFeature::field, swirl_->spin.initial);
}

}  // namespace axilb::detail
