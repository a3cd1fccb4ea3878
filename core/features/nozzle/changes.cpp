#include "features/nozzle/changes.hpp"

#include <algorithm>
#include <cmath>

namespace axilb::detail {

Changes::Changes(const Nozzle& nozzle)
    : count(nozzle.waveform.count), period(nozzle.waveform.period), are_endless(nozzle.waveform.is_endless()) {
  const Waveform& waveform = nozzle.waveform;
  std::vector<Waveform::Point> points = {{0.0, nozzle.head ? waveform(0.0) : 0.0}};
  for (const double knot : waveform.knots()) {
    if (knot > 0) points.push_back({knot, waveform(std::nextafter(knot, 0.0))});
    points.push_back({knot, waveform(knot)});
  }
  for (const auto& point : points) noise = std::max(noise, 0.05 * std::abs(point.value - points[0].value));

  double level = points[0].value;
  for (std::size_t k = 1; k < points.size(); ++k) {
    if (std::abs(points[k].value - level) <= noise) continue;
    list.push_back({points[k - 1].time, points[k].time, level, points[k].value});
    level = points[k].value;
  }
}

bool Changes::lie_between(double first, double last) const {
  if (list.empty()) return false;
  if (are_endless && last > list.back().end) return true;
  const auto playing_at = [&](double time) {
    return count > 1 ? static_cast<int>(std::clamp(std::floor(time / period), 0.0, count - 1.0)) : 0;
  };
  for (int playing = playing_at(first); playing <= playing_at(last); ++playing) {
    const double origin = playing * period;
    const auto is_over = [&](const Change& change) { return origin + change.end < first; };
    const auto next = std::partition_point(list.begin(), list.end(), is_over);
    if (next != list.end() && origin + next->start <= last) return true;
  }
  return false;
}

}  // namespace axilb::detail
