/// The pressure of a region of gas. docs/two-fluid.md has the equations, in the same symbols.
#pragma once

#include "models/two_fluid/gas/roles.hpp"

namespace axilb::detail::two_fluid {

/// Over some nodes of a region, with f = r(1 − φ). Positions are counted from its anchor.
struct GasSums {
  double volume = 0.0;    ///< Σf
  double moment = 0.0;    ///< Σfz
  double flow = 0.0;      ///< Σfv_z
  double pressure = 0.0;  ///< Σfβ
  double surface = 0.0;   ///< Σfφ
  double swelling = 0.0;  ///< Σr(u + 2s)
  double pure = 0.0;      ///< Σr(1 − m) where φ̂ < 0.01
  double own = 0.0;       ///< Σrp there

  GasSums& operator+=(const GasSums& other);

  [[nodiscard]] double centre() const { return volume > 0 ? moment / volume : 0.0; }                        ///< z̄
  [[nodiscard]] double travel() const { return volume > 0 ? steps_between_updates * flow / volume : 0.0; }  ///< 4v̄_z
  [[nodiscard]] double squeeze() const { return -swelling / volume; }                                       ///< e
  [[nodiscard]] double own_pressure() const { return pure > 0 ? own / pure : 0.0; }                         ///< p₀
};

/// Its unit of time is a step that lasts so many beats.
class GasLaw {
 public:
  GasLaw(const Setup& setup, double duration);

  /// How b falls along z.
  [[nodiscard]] double slope() const { return is_buoyant_ ? buoyancy_ : 0.0; }

  /// A region whose centre lies so far above the reference, when the ambient pressure has risen by so much.
  struct Region {
    GasSums sums;
    double height, ambient;
  };

  /// What all regions share in an update. A sealed vessel leaves its gas no room to swell, so the pressure of the
  /// liquid goes along with theirs.
  struct Vessel {
    double travel = 0.0;  ///< of the reference
    double rise = 0.0;    ///< of every β
  };

  [[nodiscard]] Vessel vessel_of(const std::vector<Region>& regions) const;

  /// β′
  [[nodiscard]] double next_pressure(const Region& region, const Vessel& vessel) const;

 private:
  [[nodiscard]] double absolute_pressure(const Region& region) const;

  /// K₀ and K.
  [[nodiscard]] double real_stiffness(const Region& region) const;
  [[nodiscard]] double stiffness(const Region& region) const;

  double reference_;  ///< P₀
  double exponent_;
  double outer_weight_;   ///< ρ₀g
  double liquid_weight_;  ///< Δρg
  double buoyancy_;       ///< G
  bool is_buoyant_;
  bool is_sealed_;  ///< and full of the denser fluid
};

}  // namespace axilb::detail::two_fluid
