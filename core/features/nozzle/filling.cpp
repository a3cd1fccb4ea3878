#include "features/nozzle/filling.hpp"

#include "geometry/outline.hpp"
#include "models/two_fluid/walls/edges.hpp"

namespace axilb::detail {
namespace {

/// A meniscus on the exit's edge. Its angle is that at which it rises from the exit's plane.
struct Meniscus {
  Meniscus(const CaseFile& input, double cell_size) : wall(input.solids, input.radius) {
    const Nozzle& nozzle = nozzle_of(input);
    const double exit = nozzle.bore.length();
    const double radius = nozzle.bore.exit_radius();
    const double weight = (input.density_of(input.fed) - input.density_of(input.unfed())) * input.gravity * exit;
    const double pressure =
        nozzle.drive == drive::velocity ? 0.0 : weight + (nozzle.head ? nozzle.head->back_pressure : 0.0);
    bulge = pressure * radius / (2 * input.surface_tension);

    const double depth = std::min(two_fluid::probe_distance * cell_size, exit / 2);
    const Vector probe{exit - depth, wall.radius_before(exit - depth) + cell_size / 100};
    double receding = 90.0;
    for (const Solid& solid : input.solids) {
      if (!contains(solid.polygon, probe)) continue;
      receding = input.fed == Phase::gas ? 180 - solid.contact_angle : solid.contact_angle - solid.hysteresis;
    }
    least_angle =
        std::max(-pi / 2, (receding - 90) * pi / 180 - std::atan2(wall.radius_before(probe.z) - radius, depth));
  }

  Wall wall;
  double bulge = 0.0;        ///< the sine of the angle that Laplace's law asks for
  double least_angle = 0.0;  ///< below it, the contact line recedes into the bore
};

}  // namespace

Shape filling_of(const CaseFile& input, double cell_size) {
  const Nozzle& nozzle = nozzle_of(input);
  if (nozzle.bore.length() == 0.0) return Sphere{0.0, nozzle.inlet_radius};
  const Meniscus meniscus(input, cell_size);
  double angle = std::abs(meniscus.bulge) < 1 ? std::asin(meniscus.bulge) : 0.0;
  double line = nozzle.bore.length();
  if (nozzle.drive == drive::velocity && meniscus.least_angle > 0) {  // A pump keeps the volume of a flat meniscus.
    angle = meniscus.least_angle;
    const double height = std::tan(angle / 2);
    line -= std::min(line / 2, nozzle.bore.exit_radius() * height * (3 + height * height) / 6);
  }

  Polygon polygon{{{-cell_size, -cell_size}, {-cell_size, nozzle.bore.entry_radius()}}};
  for (const Vector corner : meniscus.wall.outline(line)) polygon.points.push_back(corner);
  const double rim = polygon.points.back().r;
  constexpr int pieces = 256;
  for (int k = angle == 0 ? -1 : pieces - 1; k >= 0; --k) {
    const double here = angle * k / pieces;
    polygon.points.push_back(
        {line + rim * (std::cos(here) - std::cos(angle)) / std::sin(angle), rim * std::sin(here) / std::sin(angle)});
  }
  polygon.points.push_back({polygon.points.back().z, -cell_size});
  return polygon;
}

std::optional<std::string> warning_of_meniscus(const CaseFile& input, double cell_size) {
  if (!nozzle_of(input).head) return std::nullopt;
  const Meniscus meniscus(input, cell_size);
  const double least = std::sin(meniscus.least_angle);
  if (meniscus.bulge >= least - 0.01 && meniscus.bulge < 1) return std::nullopt;
  const double laplace = 2 * input.surface_tension / nozzle_of(input).bore.exit_radius();
  const double back = nozzle_of(input).head->back_pressure;
  return fmt::format(
      "the meniscus cannot rest at the exit, so the drop depends on when its pulse starts: keep "
      "printhead.back_pressure "
      "between {} and {}{}",
      with_prefix(back + laplace * (least - meniscus.bulge), "Pa"),
      with_prefix(back + laplace * (1 - meniscus.bulge), "Pa"),
      meniscus.bulge < least && least > -1 ? ", or give the bore a lower contact angle" : "");
}

}  // namespace axilb::detail
