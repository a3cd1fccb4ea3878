#include "models/real_fluids/isotherm.hpp"

#include <cmath>
#include <limits>
#include <tuple>

#include "models/real_fluids/kelvin.hpp"
#include "support/bisection.hpp"
#include "support/memo.hpp"
#include "support/require.hpp"

namespace axilb {
namespace detail {
namespace {

constexpr double largest_ratio = 12000;
constexpr double highest_temperature = 0.98;

/// A built-in law with a = B = 1, at any reduced temperature.
using Family = std::function<ClosedForm<>(double temperature)>;

PressureLaw law_of(const ClosedForm<>& form) {
  return [form](double density) {
    const auto [over, under] = form.pressure_over_density(density);
    return density * over / under;
  };
}

bool is_warm_enough(const ClosedForm<>& form) {
  try {
    return maxwell(law_of(form), 1).ratio() <= largest_ratio;
  } catch (const InputError&) {  // The liquid is packed too tightly.
    return false;
  }
}

Isotherm find_isotherm(const char* name, const Family& family, double temperature) {
  if (!(temperature > 0 && temperature <= highest_temperature && is_warm_enough(family(temperature)))) {
    const double lowest = bisect(
        0.1, 0.9, [&](double trial) { return !is_warm_enough(family(trial)); }, 14);
    refuse("the temperature of the fluid {} is {}, but must be from {} to {} of the critical one: {}", name,
           temperature, std::ceil(1000 * lowest) / 1000, highest_temperature,
           temperature >= 1 ? "from that on, there are no two phases"
           : temperature > highest_temperature
               ? "nearer to that, the interface is too wide"
               : "below, the vapour is over 10,000 times as thin as the liquid, and the interface fails");
  }
  ClosedForm<> form = family(temperature);
  const Coexistence phases = maxwell(law_of(form), 1);
  const LatticeScales scales = scales_for(law_of(form), phases);
  const double gain = scales.density_unit / scales.pressure_unit;
  form.thermal *= gain;
  form.attraction *= gain * phases.liquid;
  form.packing = phases.liquid;
  Isotherm isotherm{scales, 1 / phases.ratio(), form};
  isotherm.tilt = tilt_for(isotherm);
  return isotherm;
}

template <class Kind>
std::shared_ptr<const Isotherm> remembered(const Kind& fluid, const char* name, const Family& family) {
  static Memo<Kind, std::shared_ptr<const Isotherm>> known;
  return known.get(fluid,
                   [&] { return std::make_shared<const Isotherm>(find_isotherm(name, family, fluid.temperature)); });
}

Isotherm tabulate(const PressureLaw& given, double largest) {
  const PressureLaw law = [&](double density) {
    const double pressure = given(density);
    require(std::isfinite(pressure), "it is {} at the density {}, but must be finite from 0 to just below {}", pressure,
            density, largest);
    return pressure;
  };
  const Coexistence phases = maxwell(law, largest);
  require(
      phases.ratio() <= largest_ratio,
      "its liquid is {} times as dense as its vapour, and the lattice holds ratios up to 10,000; raise its temperature",
      phases.ratio());
  Isotherm isotherm{scales_for(law, phases), 1 / phases.ratio()};
  isotherm.table = density_octaves.tabulate([&](double density) {
    const double own = density * phases.liquid;
    return own < 0.9995 * largest ? law(own) / isotherm.scales.pressure_unit / density
                                  : std::numeric_limits<double>::quiet_NaN();
  });
  isotherm.tilt = tilt_for(isotherm);
  return isotherm;
}

}  // namespace

// The factor of each temperature is RT_c B/a.

std::shared_ptr<const Isotherm> isotherm_of(const CarnahanStarling& fluid) {
  return remembered(fluid, "carnahan-starling", [](double t) { return ClosedForm<>{0.0943287 * t, 1, 1, 1, 1, -1}; });
}

std::shared_ptr<const Isotherm> isotherm_of(const PengRobinson& fluid) {
  const double w = fluid.acentric_factor;
  require(w >= -0.4 && w <= 1, "the acentric factor of the fluid peng-robinson is {}, but must be from -0.4 to 1", w);
  return remembered(fluid, "peng-robinson", [w](double t) {
    const double alpha = std::pow(1 + (0.37464 + 1.54226 * w - 0.26992 * w * w) * (1 - std::sqrt(t)), 2);
    return ClosedForm<>{0.0777961 / 0.4572355 * t, alpha, 1, -2, 1, 0, 2, -1};
  });
}

std::shared_ptr<const Isotherm> isotherm_of(const VanDerWaals& fluid) {
  return remembered(fluid, "van-der-waals", [](double t) { return ClosedForm<>{8.0 / 27 * t, 1, 1, -2, 1}; });
}

std::shared_ptr<const Isotherm> isotherm_of(const EquationOfState& fluid) {
  require(fluid.isotherm_ != nullptr,
          "this EquationOfState has no function; make one from a pressure and a largest density");
  return fluid.isotherm_;
}

std::string fingerprint_of(const EquationOfState& fluid) {
  if (fluid == EquationOfState()) return "";
  const std::shared_ptr<const Isotherm> isotherm = isotherm_of(fluid);
  const OctaveTable table(density_octaves, isotherm->table.data());
  std::string text =
      fmt::format("ratio {:.6g}, c {:.5g}, p/rho", 1 / isotherm->vapour_density, isotherm->scales.normal_stress);
  for (const double density : {0.001, 0.1, 0.3, 0.5, 0.7, 0.9, 1.01}) text += fmt::format(" {:.6g}", table(density));
  return text;
}

}  // namespace detail

EquationOfState::EquationOfState(const std::function<double(double)>& pressure, double largest_density) {
  detail::require(pressure && largest_density > 0 && std::isfinite(largest_density),
                  "an equation of state needs a function of the density, and a positive largest density");
  try {
    isotherm_ = std::make_shared<const detail::Isotherm>(detail::tabulate(pressure, largest_density));
  } catch (const InputError& error) {
    detail::refuse("the pressure of this equation of state cannot be used: {}", error.what());
  }
}

double EquationOfState::density_unit() const { return detail::isotherm_of(*this)->scales.density_unit; }
double EquationOfState::pressure_unit() const { return detail::isotherm_of(*this)->scales.pressure_unit; }

}  // namespace axilb
