/// Roots of functions that change their sign once.
#pragma once

namespace axilb::detail {

/// The place between `low` and `high` up to which `is_below` holds.
template <class Test>
double bisect(double low, double high, const Test& is_below, int rounds = 60) {
  for (int round = 0; round < rounds; ++round) {
    const double middle = (low + high) / 2;
    (is_below(middle) ? low : high) = middle;
  }
  return (low + high) / 2;
}

}  // namespace axilb::detail
