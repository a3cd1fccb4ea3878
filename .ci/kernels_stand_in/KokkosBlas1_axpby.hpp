/// y = a x + b y, for ./run check-all kokkos-5.
#pragma once

#include <Kokkos_Core.hpp>

namespace KokkosBlas {

template <class X, class Y>
void axpby(double a, const X& x, double b, const Y& y) {
  Kokkos::parallel_for(y.size(), [=](std::size_t i) { y(i) = a * x(i) + b * y(i); });
}

template <class X, class Y>
void axpy(double a, const X& x, const Y& y) {
  axpby(a, x, 1, y);
}

}  // namespace KokkosBlas
