#include "analysis/host_fields.hpp"

#include <algorithm>

#include "analysis/device_fields.hpp"
#include "axilb/fields.hpp"
#include "models/two_fluid/mixture.hpp"
#include "parallel/mirrors.hpp"
#include "parallel/threads.hpp"

namespace axilb::detail {

namespace {

/// Turns a marker into an array.
HostFields with_marker(const DeviceFields& fields) {
  HostFields host{fields, fields.marker.values};
  if (!fields.marker.is_complement) return host;
  host.own_marker = std::make_shared<std::vector<double>>(host.index(host.rows.end, 0));
  for (std::size_t node = 0; node < host.own_marker->size(); ++node) (*host.own_marker)[node] = fields.marker[node];
  host.marker = host.own_marker->data();
  return host;
}

HostFields mirrored(const Fields& fields, bool whole) {
  DeviceFields copy = on_device(fields);
  const auto mirror = [&](const auto& view) {
    return whole || view.data() == copy.marker.values ? copy.mirrors->of(view) : nullptr;
  };
  copy.density = mirror(fields.density);
  copy.velocity_z = mirror(fields.velocity_z);
  copy.velocity_r = mirror(fields.velocity_r);
  copy.pressure = mirror(fields.pressure);
  copy.liquid_fraction = mirror(fields.liquid_fraction);
  copy.solid = copy.marker.solid = copy.mirrors->of(fields.solid);
  copy.marker.values = copy.two_fluid() != nullptr ? copy.liquid_fraction : copy.density;
  return with_marker(copy);
}

}  // namespace

HostFields on_host(const Fields& fields) { return mirrored(fields, true); }
HostFields marker_on_host(const Fields& fields) { return mirrored(fields, false); }
HostFields HostFields::marking(Phase phase) const { return with_marker(marked(*this, phase)); }

HostFields HostFields::with_threads_drawn() const {
  HostFields drawn = *this;
  if (threads == nullptr || std::none_of(threads, threads + nz(), [](double radius) { return radius > 0; }))
    return drawn;
  drawn.own_marker = std::make_shared<std::vector<double>>(marker, marker + index(rows.end, 0));
  drawn.marker = drawn.own_marker->data();
  for (int column = 0; column < nz(); ++column) {
    const double edge = std::max(threads[column], least_drawn_thread);
    for (int row = rows.begin; threads[column] > 0 && row < rows.end && radius(row) < edge + 1; ++row)
      (*drawn.own_marker)[index(row, column)] = 1 / (1 + std::exp((radius(row) - edge) / two_fluid::width));
  }
  return drawn;
}

void for_each_row(const HostFields& fields, const std::function<void(int row)>& visit) {
  constexpr std::size_t worth_threads = 10000;
  const auto visit_part = [&](std::int64_t begin, std::int64_t end) {
    for (auto row = static_cast<int>(begin); row < end; ++row) visit(row);
  };
  if (fields.index(fields.rows.end, 0) < worth_threads) return visit_part(fields.rows.begin, fields.rows.end);
  share_among_threads("axilb::analysis::rows", fields.rows.begin, fields.rows.end, visit_part);
}

}  // namespace axilb::detail
