/// The conservative scheme on one line of nodes between two mirrors, on the host. A GPU would spend its time on
/// launches.
#pragma once

#include <vector>

#include "models/shan_chen/collision.hpp"
#include "support/interval.hpp"

namespace axilb::detail {

template <class Potential>
class Line {
 public:
  Line(const Potential& fluid, double viscosity, const std::vector<double>& density)
      : fluid_(fluid),
        viscosity_(viscosity),
        kept_(third_moments_kept<Potential>(viscosity)),
        nodes_(static_cast<int>(density.size())),
        psi_(nodes_ + 2),
        u_(nodes_),
        f_(directions * (nodes_ + 2)),
        next_(f_) {
    find_potential([&](int z) { return density[z]; });
    for (int z = 0; z < nodes_; ++z) {
      const Nine<double> f = starting_populations(fluid_, density[z], {0.0, 0.0}, force(z), 0.0, no_gravity);
      for (int i = 0; i < directions; ++i) f_[index(i, z)] = f[i];
    }
  }

  [[nodiscard]] double density(int z) const { return sums(z).m; }

  [[gnu::flatten]] void step() {
    find_potential([&](int z) { return density(z); });
#pragma omp simd
    for (int z = 0; z < nodes_; ++z) update(z);
    for (int i = 0; i < directions; ++i) {
      const int end = c_z(i) > 0 ? 0 : nodes_ - 1;
      if (c_z(i) != 0) next_[index(i, end)] = next_[index(direction_of(-c_z(i), c_r(i)), end - c_z(i))];
    }
    f_.swap(next_);
  }

 private:
  static constexpr Gravity<double> no_gravity{0, 0};

  [[nodiscard]] int index(int i, int z) const { return i * (nodes_ + 2) + 1 + z; }

  [[nodiscard]] Sums<double> sums(int z) const {
    const auto f = [&](int i) { return f_[index(i, z)]; };
    return sums_of(Nine<double>{{f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7), f(8)}});
  }

  template <class Density>
  void find_potential(const Density& density_at) {
#pragma omp simd
    for (int z = 0; z < nodes_; ++z) keep(z, fluid_.at(density_at(z)));
    psi_.front() = psi_[1];
    psi_.back() = psi_[nodes_];
  }

  void keep(int z, const Potentials<double>& found) { psi_[z + 1] = found.psi, u_[z] = found.inverse_density; }

  [[nodiscard]] Vec<double> force(int z) const {
    const double* psi = &psi_[z];
    return interaction_force(
        fluid_.coupling(), Nine<double>{{psi[0], psi[1], psi[2], psi[0], psi[1], psi[2], psi[0], psi[1], psi[2]}}, 0.0);
  }

  void update(int z) {
    const auto at = conditions_of(fluid_, force(z), u_[z], viscosity_, 0.0);
    stream<Potential>(collide<false>(fluid_, sums(z), at, 0.0, no_gravity), kept_,
                      [&](int i, double value) { next_[index(i, z + c_z(i))] = value; });
  }

  Potential fluid_;
  double viscosity_, kept_;
  int nodes_;
  std::vector<double> psi_, u_, f_, next_;
};

}  // namespace axilb::detail
