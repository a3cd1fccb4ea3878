/// @file
/// The fluid of Shan and Chen (1993), as Srivastava et al. (2013) use it. It condenses and evaporates.
/// axilb/fluid.hpp gives its units and errors.
#pragma once

namespace axilb {

/// How the force enters the collision: as Shan and Chen have it, or as Guo has it. docs/shan-chen.md compares them.
enum class Forcing { shan_chen, guo };

/// A liquid and its vapour, with the potential ψ = 1 − exp(−ρ). The density ratio is 36 at G = −6, and both phases
/// have the same kinematic viscosity.
struct ShanChen {
  double G = -6.0;  ///< two phases from −7.5 to −4.2; 0 is a single phase
  Forcing forcing = Forcing::shan_chen;

  bool operator==(const ShanChen& other) const { return G == other.G && forcing == other.forcing; }
};

}  // namespace axilb
