#include "bandwidth.hpp"

#include <Kokkos_Core.hpp>

#include "timing.hpp"

namespace axilb::perf {

double measure_bandwidth(const detail::Communicator& ranks, double bytes) {
  constexpr double most = 1 << 30;
  const int count = static_cast<int>(std::min(bytes, most) / sizeof(double) / ranks.size());
  const int passes = 1 + static_cast<int>(most / 16 / bytes);
  const Kokkos::View<double*> array("axilb::perf::array", count);
  double* const values = array.data();
  const auto increment = KOKKOS_LAMBDA(int i) { values[i] += 1.0; };
  const double seconds = best_time(ranks, 10, [&] {
    for (int pass = 0; pass < passes; ++pass)
      Kokkos::parallel_for("axilb::perf::update", Kokkos::RangePolicy<Kokkos::IndexType<int>>(0, count), increment);
    Kokkos::fence();
  });
  return 2.0 * sizeof(double) * count * passes * ranks.size() / seconds;
}

}  // namespace axilb::perf
