#include "bandwidth.hpp"

#include <Kokkos_Core.hpp>

#include "timing.hpp"

namespace axilb::perf {

double measure_bandwidth(const detail::Communicator& ranks) {
  const int count = (1 << 27) / ranks.size();
  const Kokkos::View<double*> array("axilb::perf::array", count);
  double* const values = array.data();
  const auto increment = KOKKOS_LAMBDA(int i) { values[i] += 1.0; };
  const double seconds = best_time(ranks, 10, [&] {
    Kokkos::parallel_for("axilb::perf::update", Kokkos::RangePolicy<Kokkos::IndexType<int>>(0, count), increment);
    Kokkos::fence();
  });
  return 2.0 * sizeof(double) * count * ranks.size() / seconds;
}

}  // namespace axilb::perf
