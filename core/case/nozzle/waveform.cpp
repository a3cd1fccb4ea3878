#include "case/nozzle/waveform.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/math.hpp"
#include "support/quantity.hpp"

namespace axilb::detail {
namespace {

double value_of(const Waveform::Line& line, double time) {
  const auto is_before = [](double when, const Waveform::Point& point) { return when < point.time; };
  const auto next = std::upper_bound(line.begin(), line.end(), time, is_before);
  if (next == line.begin()) return 0.0;
  const Waveform::Point& last = *(next - 1);
  if (next == line.end()) return last.velocity;
  return last.velocity + (next->velocity - last.velocity) * (time - last.time) / (next->time - last.time);
}

double value_of(const Waveform::Sine& sine, double time) {
  const double cycles = (time - sine.start) / sine.period;
  if (cycles <= 0.0 || (cycles >= 0.5 && !sine.endless)) return 0.0;
  return sine.amplitude * std::sin(2.0 * pi * cycles);
}

}  // namespace

double Waveform::operator()(double time) const {
  if (count > 1) time -= period * std::clamp(std::floor(time / period), 0.0, count - 1.0);
  double velocity = 0.0;
  for (const Line& line : lines) velocity += value_of(line, time);
  for (const Sine& sine : sines) velocity += value_of(sine, time);
  return velocity;
}

double Waveform::duration() const {
  double end = 0.0;
  for (const Line& line : lines) end = std::max(end, line.empty() ? 0.0 : line.back().time);
  for (const Sine& sine : sines) end = std::max(end, sine.start + (sine.endless ? 0.0 : sine.period / 2.0));
  return end;
}

std::vector<double> Waveform::knots() const {
  constexpr int per_cycle = 128;
  const double end = duration();
  std::vector<double> times = {0.0, period * (1.0 + 1e-12)};  // Where it starts again, it may jump.
  const auto cover = [&times](double start, double cycle, int knots) {
    for (int k = 0; k <= knots; ++k) times.push_back(start + cycle * k / per_cycle);
  };
  for (const Line& line : lines) {
    for (const Point& point : line) times.push_back(point.time);
  }
  for (const Sine& sine : sines) {
    cover(sine.start, sine.period, sine.endless ? per_cycle : per_cycle / 2);
    if (sine.endless) cover(end, sine.period, 4 * per_cycle);
  }
  std::sort(times.begin(), times.end());
  return times;
}

double Waveform::largest_speed() const {
  double largest = 0.0;
  for (const double time : knots()) {
    const double just_before = std::nextafter(time, -1.0);  // The waveform may jump at a knot.
    largest = std::max({largest, std::abs((*this)(time)), std::abs((*this)(just_before))});
  }
  return largest;
}

bool Waveform::is_pulsed() const {
  const double peak = largest_speed();
  bool has_risen = false;
  for (const double time : knots()) {
    has_risen = has_risen || std::abs((*this)(std::nextafter(time, -1.0))) > peak / 2.0;
    if (has_risen && (*this)(time) < peak / 4.0) return true;
  }
  return false;
}

std::string Waveform::digest() const {
  std::vector<double> numbers;
  for (const Line& line : lines) {
    numbers.push_back(static_cast<double>(line.size()));
    for (const Point& point : line) numbers.insert(numbers.end(), {point.time, point.velocity});
  }
  for (const Sine& sine : sines) {
    numbers.insert(numbers.end(), {sine.start, sine.period, sine.amplitude, sine.endless ? 1.0 : 0.0});
  }
  return digest_of(numbers);
}

std::string objection_to(const Waveform::Point& point, const Waveform::Line& line) {
  if (point.time < 0.0) {
    return fmt::format("the time {} is negative; shift the times so that they start at 0 or later",
                       with_prefix(point.time, "s"));
  }
  if (!line.empty() && point.time < line.back().time) {
    return fmt::format("the time {} comes after {}; the times must not fall, and time is the first column",
                       with_prefix(point.time, "s"), with_prefix(line.back().time, "s"));
  }
  return "";
}

}  // namespace axilb::detail
