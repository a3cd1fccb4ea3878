/// Table I of Srivastava et al. (2013): the tension of a flat or cylindrical interface, from its density profile.
#include <algorithm>
#include <vector>

#include "analysis/measures.hpp"
#include "physics/paper.hpp"
#include "run/benchmark_two_phase.hpp"
#include "solver/models.hpp"

namespace axilb::run {
namespace {

/// (G/18) Σψψ″ + Σσ F²/ρ, with the five-point second derivative that gives the paper's figures.
template <class Model>
double paper_tension(const Model& model, const Setup& setup, const std::vector<detail::Node>& nodes) {
  const int count = static_cast<int>(nodes.size());
  const auto psi = [&](int j) {
    return model.potential(nodes[std::min(std::max(j, -1 - j), 2 * count - 1 - j)].density);  // mirrored at both ends
  };
  double tension = 0.0;
  for (int j = 0; j < count; ++j) {
    const double density = nodes[j].density;
    const double curvature = (16 * (psi(j - 1) + psi(j + 1)) - psi(j - 2) - psi(j + 2) - 30 * psi(j)) / 12;
    const double force = -model.coupling() * psi(j) * (psi(j + 1) - psi(j - 1)) / 6;
    const double sigma = detail::sigma_at(setup, density);
    tension += model.coupling() * psi(j) * curvature / 18 + sigma * force * force / density;
  }
  return tension;
}

class SurfaceTension : public TwoPhaseBenchmark {
 public:
  SurfaceTension() : TwoPhaseBenchmark({ShanChen{-5.0}, 32.0}) {}

  void declare(Flags& flags) override {
    declare_shared(flags, "Where the interface starts, in cells from the axis");
    flags.choice<Geometry>("--geometry", geometry_,
                           {{"planar", Geometry::planar}, {"axisymmetric", Geometry::axisymmetric}},
                           "A flat interface, or a cylinder's");
    declare_accelerate(flags, accelerate_);
  }

  Experiment describe(Setup setup) override {
    size_grid(setup, {1, radius() + clearance}, {1, std::max(2 * radius(), radius() + 24)});
    setup.geometry = geometry_;
    setup.liquid = {Cylinder{radius()}};

    Experiment experiment = begin(setup, "The tension of an interface");
    experiment.accelerate = accelerate_;
    ringing_time_ = ringing_time({1, setup.grid.nr});
    set_pace(experiment, 8 * ringing_time_ / scales().time, 40 * ringing_time_ / scales().time);
    return experiment;
  }

  Row sample(Solver& solver, Records& /*records*/) override { return {{"surface_tension_paper", measure(solver)}}; }

  [[nodiscard]] bool finished(const Records& records) const override {
    return is_steady(records.history, "surface_tension_paper", ringing_time_ / 2, 1e-8);
  }

  Summary conclude(Solver& solver, Records& records) override {
    return with_shared_keys({{"surface_tension_paper", measure(solver)}, {"steady", finished(records)}});
  }

 private:
  static double measure(Solver& solver) {
    const auto nodes = detail::column_of(solver.fields(), 0);
    const Setup& setup = solver.setup();
    return detail::with_model(setup.fluid, [&](const auto& model) { return paper_tension(model, setup, nodes); });
  }

  Geometry geometry_ = Geometry::axisymmetric;
  bool accelerate_ = false;
  double ringing_time_ = 0.0;
};

}  // namespace
}  // namespace axilb::run

int main(int argc, char** argv) {
  axilb::run::SurfaceTension app;
  return axilb::run::main(app, "surface_tension", "The tension of an interface, as in the paper's Table I.", argc,
                          argv);
}
