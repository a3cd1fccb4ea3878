// A drop that starts stretched along the axis, and swings through the sphere to a flattened shape.
#include <Kokkos_Core.hpp>
#include <axilb/axilb.hpp>
#include <iostream>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);

  axilb::Setup setup;
  setup.grid = {128, 56};
  setup.fluid = axilb::ShanChen{-6.0};
  setup.liquid = {axilb::Spheroid{64.0, 32.0, 22.0}};  // its centre, and its semi-axes along z and r

  axilb::Solver solver(setup);
  while (solver.step() <= 3000) {
    const axilb::Drop drop = axilb::find_drops(solver.fields()).at(0);
    std::cout << "step " << solver.step() << " length " << drop.z_max - drop.z_min << '\n';
    solver.advance(100);
  }
}
