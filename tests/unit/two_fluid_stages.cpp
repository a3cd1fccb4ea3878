/// Each formula of the two-fluid model's step alone, against the equations of docs/two-fluid.md written plainly.
#include <algorithm>

#include "catch.hpp"
#include "models/two_fluid/flow.hpp"
#include "models/two_fluid/interface.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::detail::two_fluid;
using namespace axilb::testing;

namespace {

Approx near(double value) { return Approx(value).epsilon(1e-12).margin(1e-15); }
double clamp(double x, double limit) { return std::clamp(x, -limit, limit); }

Mixture<> oil_and_water() {
  Setup setup = drop(TwoFluid{0.8, 3, 0.02}, 8, 8, Sphere{4, 2});
  setup.gravity = 1e-3;
  return Mixture(setup);
}

Nine<double> any_nine(RandomSetups& random, double size) {
  Nine<double> values{};
  for (double& value : values.values) value = random.number(-size, size);
  return values;
}

}  // namespace

TEST_CASE("the shape is the divergence of the corners' normals") {
  RandomSetups random(GENERATE(range(0U, 20U)));
  const Nine<double> level = any_nine(random, 2);
  const double r = 5.5;
  double divergence = 0, x = 0, y = 0, slopes = 0;
  for (const int z_side : {-1, 1}) {
    for (const int r_side : {-1, 1}) {
      const auto at = [&](int along, int across) { return level[direction_of(along * z_side, across * r_side)]; };
      const double along = z_side * (at(1, 0) + at(1, 1) - at(0, 0) - at(0, 1)) / 2;
      const double across = r_side * (at(0, 1) + at(1, 1) - at(0, 0) - at(1, 0)) / 2;
      const double length = std::sqrt(along * along + across * across + 1e-6);
      divergence += (z_side * along + r_side * across) / length / 2;
      x += along / length / 4, y += across / length / 4, slopes += along * along + across * across;
    }
  }
  double curvature = 0;
  for (const double k : {-divergence, -y / r}) curvature += k * (1 - clamp(0.6 * level[resting] * k, 0.15));
  const Bend<double> shape = shape_of<double>(level, 0.02, 1 / r, false, width * width);
  CHECK(shape.capillary_pressure == near(0.02 * curvature));
  CHECK(shape.normal.z == near(std::min(0.36 * slopes, 1.0) * x));
  CHECK(shape.normal.r == near(std::min(0.36 * slopes, 1.0) * y));
}

TEST_CASE("a link's flux of volume lets the traction jump by the capillary pressure") {
  RandomSetups random(GENERATE(range(0U, 20U)));
  const auto end = [&] {
    const double share = random.number(0, 1);
    return Traction<double>{
        random.number(-0.01, 0.01), random.number(-0.1, 0.1), random.number(0.01, 0.02), 0.8 + 0.2 * share, share,
        random.number(-0.01, 0.01)};
  };
  const Traction<double> a = end(), b = end();
  const double w = 1.0 / 36;
  const double e = w * (4.5 * (a.along * a.along + b.along * b.along) - 1.5 * (a.squared_speed + b.squared_speed));
  const double push =
      (a.capillary_pressure + b.capillary_pressure) / 2 * (b.share - a.share) - 1e-3 * 0.2 * (a.share + b.share) / 2;
  const double shift = ((a.density - b.density) * (a.sent + b.sent - e) + 6 * w * push) / (a.density + b.density);
  const VolumeFlux<double> flux = volume_flux(a, b, w, -1.0, oil_and_water());
  CHECK(flux.shift == near(shift));
  CHECK(flux.volume == near(a.sent - b.sent + shift));
}

TEST_CASE("a link's flux of the fraction carries the profile and restores it") {
  RandomSetups random(GENERATE(range(0U, 20U)));
  const auto end = [&] {
    const double ahead = random.number(0.01, 0.99);
    return ProfileEnd<double>{ahead, std::log(ahead / (1 - ahead)), random.number(-1, 1)};
  };
  const ProfileEnd<double> a = end(), b = end();
  const double volume = random.number(-0.05, 0.05), w = 1.0 / 9;
  const double t = clamp(b.level - a.level, 5.5), mean = (a.ahead + b.ahead) / 2, change = b.ahead - a.ahead;
  const double f = mean - change * clamp((1 - 2 * mean) * t / std::max(6 + t * (0.2 * t - 2.3 * change), 2.0), 0.5);
  const double restoring = f * (1 - f) * (t - (a.normal + b.normal) / 2 / 0.6);
  CHECK(fraction_flux(a, b, volume, 0.06 * w) == near(volume * f - (0.06 * w + std::abs(volume) / 2) * restoring));
}

TEST_CASE("a node finds its flow in what has arrived, and keeps its content") {
  RandomSetups random(GENERATE(range(0U, 20U)));
  const Nine<double> f = any_nine(random, 0.01);
  const double r = 2.5, pressure = 0.003;
  double sum = 0, j_z = 0, j_r = 0, zz = 0, zr = 0;
  for (int i = 0; i < directions; ++i) {
    sum += i == resting ? 0 : f[i];
    j_z += c_z(i) * f[i], j_r += c_r(i) * f[i], zz += c_z(i) * c_z(i) * f[i], zr += c_z(i) * c_r(i) * f[i];
  }
  const double outflow = f[resting] - sum + j_r / (2 * r);
  const Arrival<double> now = arrival_of(f, pressure, 1 / (2 * r));
  CHECK(now.outflow == near(outflow));
  CHECK(now.pressure == near(pressure - outflow / 3));
  CHECK((now.velocity.z == near(j_z) && now.velocity.r == near(j_r)));
  CHECK((now.stress.zz == near(zz - now.pressure - j_r / (6 * r)) && now.stress.zr == near(zr)));

  const double fraction = random.number(0.1, 0.9), share = share_of(fraction), surplus = random.number(-0.01, 0.01);
  const Content<double> content = advance_content(fraction, 0.02, share, outflow, surplus);
  CHECK(content.compression == near(0.02 - share * outflow - 0.01 * (1 - share) * 0.02));
  CHECK(content.fraction * (1 + content.compression) == near(fraction * 1.02 - share * outflow - surplus));
  CHECK(content.ahead == near(1.5 * content.fraction - 0.5 * fraction));
}
