/// Table I of Srivastava et al. (2013): the tension of a flat or cylindrical interface, from its density profile.
#include <algorithm>

#include "axilb/app/two_phase_benchmark.hpp"

namespace axilb::app {
namespace {

class SurfaceTension : public TwoPhaseBenchmark {
 public:
  SurfaceTension() : TwoPhaseBenchmark({ShanChen{-5.0}, 32.0}) {}

  void declare(Flags& flags) override {
    declare_shared(flags, "Where the interface starts, in cells from the axis");
    flags.choice<Geometry>("--geometry", geometry_,
                           {{"planar", Geometry::planar}, {"axisymmetric", Geometry::axisymmetric}},
                           "A flat interface, or a cylinder's");
    declare_accelerate(flags);
  }

  Experiment describe(Setup setup) override {
    size_grid(setup, {1, radius() + clearance}, {1, std::max(2 * radius(), radius() + 24)});
    setup.geometry = geometry_;
    setup.liquid = {Cylinder{radius()}};

    Experiment experiment = begin(setup, "The tension of an interface");
    if (std::holds_alternative<TwoFluid>(experiment.setup.fluid) && geometry_ == Geometry::planar) {
      throw InputError("the tension of two-fluid shows only at a curved interface: leave out --geometry planar");
    }
    ringing_time_ = ringing_time({1, setup.grid.nr});
    set_pace(experiment, 8 * ringing_time_ / scales().time, 40 * ringing_time_ / scales().time);
    return experiment;
  }

  Row sample(Solver& solver, Records& /*records*/) override {
    return {{"surface_tension_paper", paper_tension(solver.fields())}};
  }

  [[nodiscard]] bool finished(const Records& records) const override {
    return is_steady(records.history, "surface_tension_paper", ringing_time_ / 2, 1e-8);
  }

  Summary conclude(Solver& solver, Records& records) override {
    return with_shared_keys({{"surface_tension_paper", paper_tension(solver.fields())}, {"steady", finished(records)}});
  }

 private:
  Geometry geometry_ = Geometry::axisymmetric;
  double ringing_time_ = 0.0;
};

}  // namespace
}  // namespace axilb::app

int main(int argc, char** argv) {
  axilb::app::SurfaceTension app;
  return axilb::app::main(app, "surface_tension", "The tension of an interface, as in the paper's Table I.", argc,
                          argv);
}
