/// A bubble rises from rest through a tube. By default it is the axisymmetric form of case 1 of Hysing et al. (2009).
#include <algorithm>
#include <cmath>
#include <vector>

#include "axilb/app/benchmark.hpp"

namespace axilb::app {
namespace {

// The units of that case, in which the results are given.
constexpr double diameter = 0.5;
constexpr double gravity = 0.98;
constexpr double liquid_density = 1000;

class RisingBubble : public Benchmark {
 public:
  void declare(Flags& flags) override {
    flags.choice<bool>("--fluid", two_fluid_, {{"two-fluid", true}}, "The one fluid that holds a bubble");
    flags.integer("--radius", radius_, Range::between(4, 1e5), "The bubble's radius, in cells");
    flags.number("--outer-density", fluid_.outer_density, Range::above(1, 100),
                 "The liquid's density over the bubble's");
    flags.number("--outer-viscosity", fluid_.outer_viscosity, Range::between(1e-3, 1e5),
                 "Likewise its dynamic viscosity");
    flags.number("--reynolds", reynolds_, Range::between(0.1, 1e4), "d sqrt(gd) over the liquid's kinematic viscosity");
    flags.number("--eotvos", eotvos_, Range::between(0.1, 1e3), "The liquid's density times g d^2, over the tension");
    flags.number("--end-time", end_time_, Range::above(0, 1e3), "How long to run").not_a_setting();
    declare_refinement(flags);
  }

  Experiment describe(Setup setup) override {
    const double cells = 2.0 * radius_;  // across the bubble
    setup.grid = {8 * radius_, 2 * radius_};
    setup.sides.z_min = setup.sides.z_max = NoSlip{};
    setup.liquid = {Sphere{cells, 1.0 * radius_}};

    // The setup is made for a step of one unit of time, and then rescaled.
    setup.gravity = -gravity * cells / diameter;
    setup.viscosity = cells * std::sqrt(-setup.gravity * cells) / reynolds_;
    fluid_.surface_tension = -setup.gravity * cells * cells / eotvos_;
    setup.fluid = fluid_;
    const double time_step = has_fixed_step_ ? choose_time_step(setup) : follow_the_flow(setup, 0.0, refinement());

    Experiment experiment = experiment_on(setup, "A rising bubble");
    experiment.table_units = {"Hysing", diameter / cells, time_step, liquid_density};
    set_pace_in_steps(experiment, 0.05 / time_step, end_time_ / time_step, end_time_ / time_step);
    experiment.last_step = std::llround(end_time_ / time_step);
    experiment.on_lattice = [this](double /*cells*/, double /*tension*/) {
      has_fixed_step_ = true;
      return describe({});
    };
    units_ = experiment.table_units;
    return experiment;
  }

  Row sample(Solver& solver, Records& /*records*/) override {
    const Fields& fields = solver.fields();
    std::vector<Node> axis = row_of(fields, 0);
    const double front = surface_along(fields, axis).z;
    std::reverse(axis.begin(), axis.end());
    double widest = 0.0;
    for (const Segment& segment : find_interface(fields)) widest = std::max({widest, segment.from.r, segment.to.r});
    const std::vector<Drop> bubbles = find_drops(fields);
    return {{"front", front * units_.length},
            {"rear", surface_along(fields, axis).z * units_.length},
            {"radius", widest * units_.length},
            {"velocity", bubbles.empty() ? unmeasured : bubbles[0].velocity.z * units_.velocity()},
            {"volume", bubbles.empty() ? unmeasured : bubbles[0].volume * units_.volume()}};
  }

  Summary conclude(Solver& solver, Records& records) override {
    const Row last = sample(solver, records);
    Summary results(last.begin(), last.end());
    results.emplace_back("volume_change", records.history.last("volume") / records.history.at(0, "volume") - 1);
    return results;
  }

 private:
  bool two_fluid_ = true;
  int radius_ = 32;
  TwoFluid fluid_{10.0, 10.0, 0.0, Phase::liquid};
  double reynolds_ = 35.0;
  double eotvos_ = 10.0;
  double end_time_ = 3.0;
  bool has_fixed_step_ = false;
  Units units_;
};

}  // namespace
}  // namespace axilb::app

int main(int argc, char** argv) {
  axilb::app::RisingBubble app;
  return axilb::app::main(app, "rising_bubble", "A bubble rises through a liquid.", argc, argv);
}
