/// @file
/// Shapes in the (z, r) plane. Lengths are in cells and velocities in cells per step.
/// Solver's constructor throws InputError for a shape whose sizes are not positive, or that covers no cell.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

namespace axilb {

/// A position or a velocity.
struct Vector {
  double z = 0.0;
  double r = 0.0;
};

/// A sphere centred on the axis.
struct Sphere {
  double z = 0.0;
  double radius = 0.0;
};

/// A spheroid centred on the axis, given by its semi-axes.
struct Spheroid {
  double z = 0.0;
  double radius_z = 0.0;
  double radius_r = 0.0;
};

/// A cylinder on the axis with hemispherical ends. Its tips lie at z ± half_length.
struct Capsule {
  double z = 0.0;
  double half_length = 0.0;
  double radius = 0.0;
};

/// An endless cylinder with the surface r = radius (√(1 − amplitude²/2) + amplitude cos(2πz/wavelength)),
/// whose volume does not depend on the amplitude. A plain cylinder needs no wavelength.
struct Cylinder {
  double radius = 0.0;
  double amplitude = 0.0;
  double wavelength = 0.0;
};

/// A polygon that does not cross itself, in either orientation; the last point joins the first. It may reach beyond
/// the domain. An edge of a liquid polygon is no interface where it lies against a solid or a side of the domain.
struct Polygon {
  std::vector<Vector> points;
};

/// A sphere whose radius goes as 1 + Σ amplitude Pₙ(cos θ), with Legendre's polynomials and the angle θ from the axis.
/// It is scaled to the volume of the plain sphere.
struct DisturbedSphere {
  double z = 0.0;
  double radius = 0.0;
  std::map<int, double> modes;  ///< the amplitudes by their degree n, from 2 to 32; their sizes add up to 0.5 at most
};

/// The outline of a body.
using Shape = std::variant<Sphere, Spheroid, Capsule, Cylinder, Polygon, DisturbedSphere>;

/// One of the two fluids. With TwoFluid, `gas` may be a second liquid.
enum class Phase { gas, liquid };

/// A body of liquid at the start. Bodies that overlap merge, and solids are cut out of them.
/// A sphere, a spheroid or a capsule that crosses a periodic edge comes in at the other; a polygon is cut off there.
struct Liquid {
  /// Any shape converts to a body at rest.
  template <class AnyShape, class = std::enable_if_t<std::is_constructible_v<Shape, const AnyShape&>>>
  Liquid(const AnyShape& outline, Vector motion = {})  // NOLINT(google-explicit-constructor)
      : shape(outline), velocity(motion) {}

  Shape shape;
  Vector velocity;

  /// For TwoFluid: the fluid that the body is of, by default the inner one. A body of the outer fluid is cut out of
  /// those before it.
  std::optional<Phase> phase;

  /// Its own `temperature`, `spin` or concentration of a dye, by that name. See axilb/carried.hpp.
  std::map<std::string, double> values;
};

/// A solid that stays in its place: the cells whose centres lie in the polygon. Where solids overlap, the later one
/// holds.
struct Solid {
  Polygon polygon;
  double contact_angle = 90.0;  ///< in degrees, through the liquid

  /// For TwoFluid: a contact line advances at the contact angle, recedes at so many degrees less, and holds between.
  double hysteresis = 0.0;

  /// Its `temperature` or its `spin`, by that name. See axilb/carried.hpp.
  std::map<std::string, double> values{};
};

}  // namespace axilb
