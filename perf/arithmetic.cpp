#include "arithmetic.hpp"

#include "lattice/lanes.hpp"
#include "parallel/views.hpp"
#include "timing.hpp"

namespace axilb::perf {

/// Independent chains of multiply-adds, enough to keep two units with a delay of six cycles busy. The last `Adds`
/// of them only add, for processors whose adders are units of their own.
template <class Number, int Adds>
struct MultiplyAdds {
  using Column = std::conditional_t<detail::device_is_cpu, detail::Lanes<Number>, int>;
  static constexpr int lanes = detail::device_is_cpu ? detail::Lanes<Number>::count : 1;
  static constexpr int chains = 14;
  static constexpr int rounds = 4096;

  Number* values;

  KOKKOS_FUNCTION void operator()(int item) const {
    using Real = detail::RealAt<Number, Column>;
    using detail::mul_add;
    const Column z{item * lanes};
    const Real start = detail::load(values, z);
    Real x[chains];
    for (int k = 0; k < chains; ++k) x[k] = start + Number(k);
    for (int round = 0; round < rounds; ++round) {
      for (int k = 0; k < chains; ++k) x[k] = k < chains - Adds ? mul_add(x[k], Real(0.5), Real(1)) : x[k] + Real(1);
    }
    for (int k = 1; k < chains; ++k) x[0] = x[0] + x[k];
    detail::store(values, z, x[0]);
  }
};

template <class Number, int Adds>
double multiply_adds_per_second(const detail::Communicator& ranks) {
  using Work = MultiplyAdds<Number, Adds>;
  const int items = Kokkos::DefaultExecutionSpace().concurrency() * (detail::device_is_cpu ? 2048 : 4);
  const Kokkos::View<Number*> values("axilb::perf::values", std::size_t{Work::lanes} * items);
  const double seconds = best_time(ranks, 10, [&] {
    Kokkos::parallel_for("axilb::perf::multiply_adds", Kokkos::RangePolicy<Kokkos::IndexType<int>>(0, items),
                         Work{values.data()});
    Kokkos::fence();
  });
  return 1.0 * ranks.size() * items * Work::lanes * Work::chains * Work::rounds / seconds;
}

template <class Number>
double peak(const detail::Communicator& ranks) {
  return std::max(multiply_adds_per_second<Number, 0>(ranks), multiply_adds_per_second<Number, 6>(ranks));
}

double measure_arithmetic(const detail::Communicator& ranks, Precision precision) {
  return precision == Precision::float32 ? peak<float>(ranks) : peak<double>(ranks);
}

}  // namespace axilb::perf
