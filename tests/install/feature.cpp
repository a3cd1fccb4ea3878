// A drop on a spring, with a field of the user's own.
#include <Kokkos_Core.hpp>
#include <algorithm>
#include <axilb/axilb.hpp>
#include <iostream>

/// For how many steps each cell has held liquid.
struct Exposure : axilb::Feature {
  void declare(const axilb::Setup& /*setup*/, axilb::Needs& needs) const override {
    needs.fields.push_back({"exposure"});
  }

  void build(axilb::Assembly& step) const override {
    const axilb::FieldView exposure = step.field("exposure");
    step.add(
        axilb::Slot::after,
        KOKKOS_LAMBDA(const axilb::StageNode& at) { exposure.set(at, exposure(at) + at.liquid_fraction); });
  }

  void sample(const axilb::Fields& fields, axilb::Report& report) const override {
    const auto exposure = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), fields["exposure"]);
    report.column("longest_exposure", *std::max_element(exposure.data(), exposure.data() + exposure.size()));
  }
};

axilb::Setup drop_on_a_spring() {
  axilb::Setup setup;
  setup.grid = {128, 32};
  setup.fluid = axilb::TwoFluid{};
  setup.liquid = {axilb::Sphere{70.0, 16.0}};
  setup.features.emplace_back(axilb::BodyForce(KOKKOS_LAMBDA(const axilb::Node& at, double /*step*/) {
    return axilb::Vector{-1e-5 * at.liquid_fraction * (at.position.z - 64), 0.0};  // a force per volume
  }));
  setup.features.emplace_back(Exposure{});
  return setup;
}

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);

  axilb::Experiment experiment;
  experiment.setup = drop_on_a_spring();
  experiment.last_step = 1000;
  experiment.sample_every = 100;
  experiment.sample = [](axilb::Solver& solver, axilb::Records& /*records*/) {
    return axilb::Row{{"centre", axilb::find_drops(solver.fields()).at(0).centre.z}};
  };
  const axilb::Table history = axilb::run(experiment).records.history;
  std::cout << "centre " << history.last("centre") << " exposure " << history.last("longest_exposure") << '\n';
}
