/// All kinds of boundary, and the way from a side that is chosen at run time to its rules.
#pragma once

#include <type_traits>

#include "boundaries/ghost_nodes.hpp"
#include "boundaries/inlet.hpp"
#include "boundaries/no_slip.hpp"
#include "boundaries/open.hpp"
#include "boundaries/outlet.hpp"
#include "boundaries/pressure_inlet.hpp"
#include "boundaries/symmetries.hpp"

namespace axilb::detail {

/// Calls `visit(rules, side)` with the side as its own type.
template <class AnyBoundary, class Visit>
auto with_rules(AnyBoundary& side, const Visit& visit) {
  return std::visit([&](auto& one) { return visit(Rules<std::decay_t<decltype(one)>>{}, one); }, side);
}

/// The same on the device, for the kind with this index in Boundary: calls `visit(rules)`.
template <std::size_t Index = 0, class Visit>
KOKKOS_FORCEINLINE_FUNCTION auto with_rules_of_kind(std::size_t kind, const Visit& visit) {
  if constexpr (Index + 1 < std::variant_size_v<Boundary>) {
    if (kind != Index) return with_rules_of_kind<Index + 1>(kind, visit);
  }
  return visit(Rules<std::variant_alternative_t<Index, Boundary>>{});
}

/// Whether a side, or any of the sides, has any of these natures. Null is no side at all.
bool has_nature(const Boundary* side, unsigned natures);
bool has_nature(const Sides& sides, unsigned natures);

/// Whether some cells reach a side that has any of these natures.
bool touches_side(const Setup& setup, const Window& extent, unsigned natures);

Parameters parameters_of(Boundary& side);

/// The angles of a side that has any, as a Solid has them; and a way to set them.
struct Angles {
  double contact_angle = 90.0;
  double hysteresis = 0.0;
};
Angles angles_of(Boundary side);
void set_angles(Boundary& side, Angles angles);

/// Throws InputError if a solid's are out of range.
void check_angles(const Solid& solid, const std::string& name);

/// Throws InputError if a side has a value out of range, or does not suit its place, the others or the fluid.
void check_sides(const Setup& setup, bool two_phases);

/// The side with its parameters, as in "no-slip, angle 90"; and back, without its functions. Parameters that the text
/// lacks have their defaults.
std::string text_of(Boundary side);
std::optional<Boundary> side_from_text(const std::string& text);

}  // namespace axilb::detail
