/// The conservative scheme on a square of nodes between the axis and three mirrors, on the host. A GPU would spend its
/// time on launches.
#pragma once

#include <vector>

#include "models/shan_chen/collision.hpp"

namespace axilb::detail {

template <class Potential>
class Square {
 public:
  /// `density_at(z, r)` takes the middle of a cell.
  template <class Density>
  Square(const Potential& fluid, double viscosity, int side, const Density& density_at)
      : fluid_(fluid),
        viscosity_(viscosity),
        side_(side),
        pitch_(side + 2),
        plane_(pitch_ * pitch_),
        psi_(plane_),
        u_(plane_),
        f_(static_cast<std::size_t>(directions) * plane_) {
    find_potential([&](int z, int r) { return density_at(z + 0.5, r + 0.5); });
    for (int r = 0; r < side_; ++r) {
      for (int z = 0; z < side_; ++z) {
        const Nine<double> f =
            starting_populations(fluid_, density_at(z + 0.5, r + 0.5), {0.0, 0.0}, force(z, r), h(r), no_gravity);
        for (int i = 0; i < directions; ++i) f_[index(i, z, r)] = f[i];
      }
    }
    next_ = f_;
  }

  [[nodiscard]] double density(int z, int r) const { return density_of(sums(z, r), h(r)); }

  /// The flow goes on as it is, with other formulas.
  void change(const Potential& fluid) { fluid_ = fluid; }

  [[gnu::flatten]] void step() {
    find_potential([&](int z, int r) { return density(z, r); });
    const double kept = third_moments_kept<Potential>(viscosity_);
    for (int r = 0; r < side_; ++r) {
      const Rates<double> rates = rates_of(viscosity_, h(r));
#ifndef __clang__  // It takes this as an order, which it cannot obey here.
#pragma omp simd
#endif
      for (int z = 0; z < side_; ++z) update(z, r, rates, kept);
    }
    // What has streamed into the rim comes back, first across the ends in z and then across those in r.
    for (int i = 0; i < directions; ++i) {
      const int end = c_z(i) > 0 ? 0 : side_ - 1;
      for (int r = -1; c_z(i) != 0 && r <= side_; ++r)
        next_[index(i, end, r)] = next_[index(direction_of(-c_z(i), c_r(i)), end - c_z(i), r)];
    }
    for (int i = 0; i < directions; ++i) {
      const int end = c_r(i) > 0 ? 0 : side_ - 1;
      for (int z = 0; c_r(i) != 0 && z < side_; ++z)
        next_[index(i, z, end)] = next_[index(direction_of(c_z(i), -c_r(i)), z, end - c_r(i))];
    }
    f_.swap(next_);
  }

 private:
  static constexpr Gravity<double> no_gravity{0, 0};

  static double h(int r) { return 0.5 / (r + 0.5); }
  [[nodiscard]] int node(int z, int r) const { return (r + 1) * pitch_ + z + 1; }
  [[nodiscard]] int index(int i, int z, int r) const { return i * plane_ + node(z, r); }

  template <class Value>
  static Nine<double> nine_of(const Value& at) {
    return {{at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7), at(8)}};
  }

  [[nodiscard]] Sums<double> sums(int z, int r) const {
    return sums_of(nine_of([&](int i) { return f_[index(i, z, r)]; }));
  }

  [[nodiscard]] Vec<double> force(int z, int r) const {
    const Nine<double> psi = nine_of([&](int i) { return psi_[node(z + c_z(i), r + c_r(i))]; });
    return interaction_force(fluid_.coupling(), psi, 2 * h(r));
  }

  template <class Density>
  void find_potential(const Density& density_at) {
    for (int r = 0; r < side_; ++r) {
#ifndef __clang__  // It takes this as an order, which it cannot obey here.
#pragma omp simd
#endif
      for (int z = 0; z < side_; ++z) keep(node(z, r), fluid_.at(density_at(z, r)));
      psi_[node(-1, r)] = psi_[node(0, r)];
      psi_[node(side_, r)] = psi_[node(side_ - 1, r)];
    }
    for (int z = -1; z <= side_; ++z) {
      psi_[node(z, -1)] = psi_[node(z, 0)];
      psi_[node(z, side_)] = psi_[node(z, side_ - 1)];
    }
  }

  void keep(int k, const Potentials<double>& found) { psi_[k] = found.psi, u_[k] = found.inverse_density; }

  void update(int z, int r, const Rates<double>& rates, double kept) {
    const double u = u_[node(z, r)];
    const Conditions<double, double> at{force(z, r), u, kappa_of(fluid_, u), rates};
    stream<Potential>(collide<true>(fluid_, sums(z, r), at, h(r), no_gravity), kept,
                      [&](int i, double value) { next_[index(i, z + c_z(i), r + c_r(i))] = value; });
  }

  Potential fluid_;
  double viscosity_;
  int side_, pitch_, plane_;
  std::vector<double> psi_, u_, f_, next_;
};

}  // namespace axilb::detail
