#include "input/waveform/waveform.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "input/syntax/text.hpp"
#include "support/math.hpp"
#include "support/quantity.hpp"

namespace axilb::detail {
namespace {

/// The first point after this time.
Waveform::Line::const_iterator point_after(const Waveform::Line& line, double time) {
  const auto is_before = [](double when, const Waveform::Point& point) { return when < point.time; };
  return std::upper_bound(line.begin(), line.end(), time, is_before);
}

double value_of(const Waveform::Line& line, double time) {
  const auto next = point_after(line, time);
  if (next == line.begin()) return 0.0;
  const Waveform::Point& last = *(next - 1);
  if (next == line.end()) return last.value;
  return last.value + (next->value - last.value) * (time - last.time) / (next->time - last.time);
}

double value_of(const Waveform::Sine& sine, double time) {
  const double cycles = (time - sine.start) / sine.period;
  if (cycles <= 0.0 || (cycles >= 0.5 && !sine.endless)) return 0.0;
  return sine.amplitude * std::sin(2.0 * pi * cycles);
}

}  // namespace

Waveform::Waveform(std::vector<Line> lines, std::vector<Sine> sines)
    : lines_(std::move(lines)), sines_(std::move(sines)) {
  constexpr double never = std::numeric_limits<double>::infinity();
  const auto add = [this](const Part& part) {
    if (part.end > part.start) parts_[std::exp2(std::ceil(std::log2(part.end - part.start) + 0.01))].push_back(part);
  };
  for (std::size_t k = 0; k < lines_.size(); ++k) {
    const Line& line = lines_[k];
    if (line.empty() || std::isnan(line.back().time)) continue;  // It could not be read.
    add({line.front().time, line.back().time, k});
    held_.push_back(line.back());
    duration_ = std::max(duration_, line.back().time);
  }
  for (std::size_t k = 0; k < sines_.size(); ++k) {
    add({sines_[k].start, sines_[k].endless ? never : sines_[k].end(), lines_.size() + k});
    duration_ = std::max(duration_, sines_[k].end());
  }
  for (auto& [length, parts] : parts_)
    std::stable_sort(parts.begin(), parts.end(), [](const Part& a, const Part& b) { return a.start < b.start; });
  std::stable_sort(held_.begin(), held_.end(), [](const Point& a, const Point& b) { return a.time < b.time; });
  for (std::size_t k = 1; k < held_.size(); ++k) held_[k].value += held_[k - 1].value;
}

double Waveform::operator()(double time) const {
  if (count > 1) time -= period * std::clamp(std::floor(time / period), 0.0, count - 1.0);
  const auto ended = point_after(held_, time);
  double sum = ended == held_.begin() ? 0.0 : (ended - 1)->value;
  for (const auto& [length, parts] : parts_) {
    const auto is_earlier = [](const Part& part, double when) { return part.start < when; };
    for (auto part = std::lower_bound(parts.begin(), parts.end(), time - length, is_earlier);
         part != parts.end() && part->start <= time; ++part) {
      if (time >= part->end) continue;
      sum += part->index < lines_.size() ? value_of(lines_[part->index], time)
                                         : value_of(sines_[part->index - lines_.size()], time);
    }
  }
  return sum;
}

bool Waveform::is_endless() const {
  return std::any_of(sines_.begin(), sines_.end(), [](const Sine& sine) { return sine.endless; });
}

double Waveform::end() const {
  return is_endless() ? std::numeric_limits<double>::infinity() : (count - 1) * period + duration_;
}

std::vector<double> Waveform::knots() const {
  constexpr int per_cycle = 128;
  constexpr std::size_t many = 16;  // Where so many sines may overlap, they share their knots.
  std::vector<std::pair<double, double>> wanted = {{0.0, 0.0}, {period * (1.0 + 1e-12), 0.0}};  // A repeat may jump.
  const auto cover = [&](double start, double cycle, int knots) {
    const double slack = sines_.size() > many ? cycle / per_cycle / 2 : 0.0;
    for (int k = 0; k <= knots; ++k) wanted.emplace_back(start + cycle * k / per_cycle, slack);
  };
  for (const Line& line : lines_) {
    for (const Point& point : line) wanted.emplace_back(point.time, 0.0);
  }
  for (const Sine& sine : sines_) {
    cover(sine.start, sine.period, sine.endless ? per_cycle : per_cycle / 2);
    if (sine.endless) cover(duration_, sine.period, 4 * per_cycle);
  }
  std::sort(wanted.begin(), wanted.end());
  std::vector<double> times;
  for (const auto& [time, slack] : wanted) {
    if (times.empty() || time > times.back() + slack) times.push_back(time);
  }
  return times;
}

Waveform::Stroke Waveform::stroke() const {
  const double spread = 1 / std::sqrt(12.0);  // Gauss's rule
  std::vector<double> times = knots();
  for (const Line& line : lines_) {  // The positive part has a corner where a line crosses 0.
    for (std::size_t k = 1; k < line.size(); ++k) {
      const auto [a, b] = std::pair(line[k - 1], line[k]);
      if (a.value * b.value < 0) times.push_back(a.time + (b.time - a.time) * a.value / (a.value - b.value));
    }
  }
  std::sort(times.begin(), times.end());
  Stroke sum;
  double last = 0.0;
  for (const double knot : times) {
    const double span = std::min(knot, duration_) - last;
    for (const double share : {0.5 - spread, 0.5 + spread}) {
      const double part = (*this)(last + share * span) * span / 2;
      sum = {sum.net + part, sum.forwards + std::max(part, 0.0)};
    }
    last += span;
  }
  return sum;
}

double Waveform::peak() const {
  double largest = 0.0;
  for (const double time : knots()) {
    const double just_before = std::nextafter(time, -1.0);  // The waveform may jump at a knot.
    largest = std::max({largest, std::abs((*this)(time)), std::abs((*this)(just_before))});
  }
  return largest;
}

bool Waveform::is_pulsed() const {
  const double height = peak();
  bool has_risen = false;
  for (const double time : knots()) {
    has_risen = has_risen || std::abs((*this)(std::nextafter(time, -1.0))) > height / 2.0;
    if (has_risen && (*this)(time) < height / 4.0) return true;
  }
  return false;
}

std::string Waveform::digest() const {
  std::vector<double> numbers;
  for (const Line& line : lines_) {
    numbers.push_back(static_cast<double>(line.size()));
    for (const Point& point : line) numbers.insert(numbers.end(), {point.time, point.value});
  }
  for (const Sine& sine : sines_) {
    numbers.insert(numbers.end(), {sine.start, sine.period, sine.amplitude, sine.endless ? 1.0 : 0.0});
  }
  return digest_of(numbers);
}

std::string objection_to(const Waveform::Point& point, const Waveform::Line& line) {
  if (!line.empty() && point.time < line.back().time) {
    return fmt::format("the time {} comes after {}; the times must not fall, and time is the first column",
                       with_prefix(point.time, "s"), with_prefix(line.back().time, "s"));
  }
  return "";
}

}  // namespace axilb::detail
