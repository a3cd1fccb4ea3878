#include "solver/frame.hpp"
#include "solver/message.hpp"

namespace axilb::detail {

const HostFields& on_host(const Fields& fields) {
  require(Frame::of(fields) != nullptr, "these fields are empty; take them from Solver::fields()");
  const Frame& frame = *Frame::of(fields);
  if (frame.host.density == nullptr) {
    const auto mirror = [](auto& kept, const auto& view) {
      kept = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), view);
      return kept.data();
    };
    frame.host.density = mirror(frame.density, frame.device.density);
    frame.host.velocity_z = mirror(frame.velocity_z, frame.device.velocity_z);
    frame.host.velocity_r = mirror(frame.velocity_r, frame.device.velocity_r);
    frame.host.solid = mirror(frame.solid, frame.device.solid);
  }
  return frame.host;
}

void for_each_row(const HostFields& fields, const std::function<void(int row)>& visit) {
  constexpr std::size_t worth_threads = 10000;
  if (fields.index(fields.rows.end, 0) < worth_threads) {
    for (int row = fields.rows.begin; row < fields.rows.end; ++row) visit(row);
    return;
  }
  const Kokkos::RangePolicy<Kokkos::DefaultHostExecutionSpace> rows(fields.rows.begin, fields.rows.end);
  Kokkos::parallel_for("axilb::analysis::rows", rows, [&](int row) { visit(row); });
  Kokkos::DefaultHostExecutionSpace().fence();
}

}  // namespace axilb::detail
