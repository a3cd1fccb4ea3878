/// Walking through the alternatives of a variant.
#pragma once

#include <utility>
#include <variant>
#include <vector>

namespace axilb::detail {

template <class Variant, std::size_t... Index>
std::vector<Variant> alternatives_of(std::index_sequence<Index...> /*indices*/) {
  return {Variant(std::in_place_index<Index>)...};
}

/// Each alternative, with its defaults.
template <class Variant>
std::vector<Variant> alternatives_of() {
  return alternatives_of<Variant>(std::make_index_sequence<std::variant_size_v<Variant>>());
}

}  // namespace axilb::detail
