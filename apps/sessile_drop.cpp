/// A drop settles on a wall at z = 0. The angle of the sphere that fits it is compared with the one asked for.
#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "axilb/app/two_phase_benchmark.hpp"
#include "axilb/fits.hpp"

namespace axilb::app {
namespace {

constexpr double degree = pi / 180;

/// The sphere that meets the wall at this angle, and has above it the volume of a sphere of this radius.
Sphere cap(double radius, double angle) {
  const double cosine = std::cos(angle * degree);
  const double curvature_radius = radius * std::cbrt(4 / (2 - 3 * cosine + std::pow(cosine, 3)));
  return {-curvature_radius * cosine, curvature_radius};
}

double height(const Sphere& cap) { return cap.z + cap.radius; }
double width(const Sphere& cap) { return cap.z > 0 ? cap.radius : std::sqrt(cap.radius * cap.radius - cap.z * cap.z); }

class SessileDrop : public TwoPhaseBenchmark {
 public:
  SessileDrop() : TwoPhaseBenchmark({TwoFluid{}}) {}

  void declare(Flags& flags) override {
    declare_shared(flags, "The radius of the sphere of the drop's volume, in cells");
    flags.number("--contact-angle", angle_, Range::between(10, 170), "The wall's angle, in degrees through the liquid");
    flags.number("--start-angle", start_angle_, Range::between(10, 170),
                 "The drop's angle at the start; near the wall's if not given");
    declare_accelerate(flags);
  }

  Experiment describe(Setup setup) override {
    // It starts ten degrees off, so that the wall has to set the angle.
    const Sphere start = cap(radius(), start_angle_.value_or(angle_ + (angle_ > 90 ? -10 : 10)));
    const Sphere end = cap(radius(), angle_);
    const Vector reach{std::max(height(start), height(end)), std::max(width(start), width(end))};
    size_grid(setup, {reach.z + clearance, reach.r + clearance}, {1.15 * reach.z + 16, 1.15 * reach.r + 16});
    setup.sides.z_min = NoSlip{angle_};
    setup.sides.z_max = FreeSlip{};
    setup.liquid = {start};

    Experiment experiment = begin(setup, "A drop on a wall");
    slowness_ = std::max(1.0, 10 * scales().fluids.ohnesorge) * scales().sluggishness;
    set_pace(experiment, 32 * slowness_, 300 * slowness_);
    return experiment;
  }

  Row sample(Solver& solver, Records& /*records*/) override {
    std::vector<Vector> points;
    for (const Segment& segment : find_interface(solver.fields())) {
      if (segment.from.z > clearance) points.push_back(segment.from);  // The wall bends the interface next to it.
    }
    const Sphere fit = fit_sphere(points).value_or(Sphere{unmeasured, unmeasured});
    return {{"contact_angle", std::acos(-fit.z / fit.radius) / degree},
            {"cap_centre", fit.z / radius()},
            {"cap_radius", fit.radius / radius()}};
  }

  [[nodiscard]] bool finished(const Records& records) const override {
    return lost(records) ||
           is_steady(records.history, "contact_angle", 5 * slowness_ * scales().time * refinement(), 0.03);
  }

  Summary conclude(Solver& solver, Records& records) override {
    const Row last = sample(solver, records);
    Summary results(last.begin(), last.end());
    results.insert(results.begin() + 1, {"contact_angle_asked", angle_});
    results.emplace_back("steady", finished(records) && !lost(records));
    if (lost(records)) {
      records.warn("lost drop",
                   "the drop has left the wall or has no cap to fit: use more cells, or an angle nearer 90");
    }
    return with_shared_keys(results);
  }

 private:
  static bool lost(const Records& records) { return std::isnan(records.history.last("contact_angle")); }

  double angle_ = 60.0;
  std::optional<double> start_angle_;
  double slowness_ = 1.0;  ///< how much viscosity draws out the spreading
};

}  // namespace
}  // namespace axilb::app

int main(int argc, char** argv) {
  axilb::app::SessileDrop app;
  return axilb::app::main(app, "sessile_drop", "A drop settles on a wall that it wets.", argc, argv);
}
