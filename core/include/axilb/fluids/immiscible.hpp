/// A fluid that behaves like a liquid in a gas. axilb/fluid.hpp gives its units and errors.
#pragma once

namespace axilb {

/// The density ratio is 1000, and drops of more than 6 cells in radius keep their volume. Its constants are tuned for
/// that, and not derived: see docs/fluids.md.
struct Immiscible {
  bool operator==(const Immiscible& /*other*/) const { return true; }
};

}  // namespace axilb
