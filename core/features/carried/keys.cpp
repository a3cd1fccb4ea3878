#include "features/carried/keys.hpp"

#include "boundaries/sides.hpp"

namespace axilb::detail {

void read_inlet_value(Section& table, const CaseFile& input, const QuantityKind& kind, Range range, Given& given) {
  given.inlet = table.optional_quantity("inlet", kind, range).value_or(given.initial);
  if (table.has("inlet") && !has_nature(input.sides, nature::feeds))
    table.complain("inlet", "is given, but the case has no inlet");
}

void read_sides(Section& table, const CaseFile& input, const QuantityKind& kind, Range range, Given& given) {
  read_inlet_value(table, input, kind, range, given);
  for (const Place place : {Place::z_min, Place::z_max, Place::r_max}) {
    const std::string key = name_of(place);
    const auto value = table.optional_quantity(key, kind, range);
    if (value) given.walls[key] = *value;
    if (value && !has_nature(&side_at(input.sides, place), nature::wetted))
      table.complain(key, fmt::format("is the value on a wall; make domain.{} a \"wall\", or leave this out", key));
  }
}

bool is_given_to_any(const CaseFile& input, const std::string& name) {
  const auto has_it = [&](const auto& one) { return one.values.count(name) > 0; };
  return std::any_of(input.initial.begin(), input.initial.end(), has_it) ||
         std::any_of(input.solids.begin(), input.solids.end(), has_it);
}

}  // namespace axilb::detail
