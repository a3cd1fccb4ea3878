/// Numbers with units, such as "15 µm" and "4 cP".
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace axilb::detail {

/// The exponents of length, mass, time, angle and temperature.
using Dimension = std::array<int, 5>;

/// A kind of quantity.
struct QuantityKind {
  const char* name;
  Dimension dimension;
  const char* unit;  ///< of a bare number
  const char* example;
};

namespace kind {
inline constexpr QuantityKind number{"a plain number", {0, 0, 0, 0}, "", "2"};
inline constexpr QuantityKind capillary{"a plain number in capillary units", {0, 0, 0, 0}, "", "2"};
inline constexpr QuantityKind length{"a length", {1, 0, 0, 0}, "m", "\"15 µm\""};
inline constexpr QuantityKind time{"a time", {0, 0, 1, 0}, "s", "\"10 µs\""};
inline constexpr QuantityKind velocity{"a velocity", {1, 0, -1, 0}, "m/s", "\"6 m/s\""};
inline constexpr QuantityKind acceleration{"an acceleration", {1, 0, -2, 0}, "m/s²", "\"9.81 m/s²\""};
inline constexpr QuantityKind density{"a density", {-3, 1, 0, 0}, "kg/m³", "\"1 g/cm³\""};
inline constexpr QuantityKind viscosity{"a dynamic viscosity", {-1, 1, -1, 0}, "Pa·s", "\"4 mPa·s\""};
inline constexpr QuantityKind tension{"a surface tension", {0, 1, -2, 0}, "N/m", "\"32 mN/m\""};
inline constexpr QuantityKind pressure{"a pressure", {-1, 1, -2, 0}, "Pa", "\"60 kPa\""};
inline constexpr QuantityKind voltage{"a voltage", {2, 1, -3, 0}, "V", "\"20 V\""};
inline constexpr QuantityKind frequency{"a frequency", {0, 0, -1, 0}, "Hz", "\"50 kHz\""};
inline constexpr QuantityKind angle{"an angle", {0, 0, 0, 1}, "deg", "\"90 deg\""};
inline constexpr QuantityKind spin{"an angular velocity", {0, 0, -1, 1}, "rad/s", "\"3000 rpm\""};
inline constexpr QuantityKind diffusivity{"a diffusivity", {2, 0, -1}, "m²/s", "\"1e-9 m²/s\""};
inline constexpr QuantityKind temperature{"a temperature", {0, 0, 0, 0, 1}, "K", "\"25 °C\""};
inline constexpr QuantityKind temperature_gradient{"a temperature per length", {-1, 0, 0, 0, 1}, "K/m", "\"2 K/mm\""};
inline constexpr QuantityKind per_kelvin{"a share per kelvin", {0, 0, 0, 0, -1}, "1/K", "\"-0.02 /K\""};
inline constexpr QuantityKind tension_slope{"a tension per kelvin", {0, 1, -2, 0, -1}, "N/(m·K)", "\"-0.1 mN/(m·K)\""};
inline constexpr QuantityKind conductivity{"a thermal conductivity", {1, 1, -3, 0, -1}, "W/(m·K)", "\"0.6 W/(m·K)\""};
inline constexpr QuantityKind specific_heat{"a specific heat", {2, 0, -2, 0, -1}, "J/(kg·K)", "\"4180 J/(kg·K)\""};
}  // namespace kind

/// The value in SI units, or for an angle in degrees, of a number with or without a unit. A unit that only shifts the
/// decimal point gives the same bits as the bare number would. Throws InputError with the cause alone.
double parse_quantity(std::string_view text, const QuantityKind& kind);

/// The text after a leading number, or nothing if it does not start with one.
std::optional<std::string> unit_after_number(std::string_view text);

/// The dimension of a unit, or nothing if it is not known.
std::optional<Dimension> dimension_of(std::string_view unit);

/// A number to three digits, for messages.
std::string rounded(double value);

/// The same with a unit, and the prefix that suits it: "15 µm".
std::string with_prefix(double value, const std::string& unit);

/// A value in this SI unit, in the size that people use: "25.1 pL" for "m³", but "2865 Pa".
std::string with_unit(double value, const std::string& unit);

/// As `with_unit` if the system is "SI". In any other, it names the capillary unit of the same kind.
std::string spoken(double value, const std::string& unit, const std::string& system);

/// The largest of the numbers 1, 2 and 5 times a power of ten that is not above this one.
double round_down(double value);

}  // namespace axilb::detail
