#include "cli/console.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <utility>

#include "support/quantity.hpp"
#include "support/strings.hpp"

namespace axilb::app {
namespace {

bool stderr_is_terminal() {
  const char* const kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string(kind) != "dumb");
}

int terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string duration_text(double seconds) {
  const long long whole = std::llround(std::ceil(seconds));
  if (whole < 100) return fmt::format("{} s", whole);
  const long long minutes = (whole + 30) / 60;
  if (minutes < 100) return fmt::format("{} min", minutes);
  return fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

struct ResultText {
  std::string unit;

  std::string operator()(double value) const {
    if (std::isfinite(value) && !unit.empty()) return detail::with_unit(value, unit);
    return std::isfinite(value) ? fmt::format("{:.6g}", value) : "not measured";
  }
  std::string operator()(std::int64_t value) const { return std::to_string(value); }
  std::string operator()(bool value) const { return value ? "yes" : "no"; }
  std::string operator()(const std::string& value) const { return value; }
};

}  // namespace

Console::Console(std::string program, bool is_root, bool quiet, double nodes)
    : program_(std::move(program)),
      is_root_(is_root),
      quiet_(quiet),
      on_terminal_(stderr_is_terminal()),
      nodes_(nodes) {}

void Console::report(Notice kind, const std::string& text) {
  if (!is_root_ || (quiet_ && kind == Notice::news)) return;
  erase_bar();
  std::cerr.clear();  // A log on a disk that was full may take text again.
  std::cerr << fmt::format("{}: {}{}\n", program_, kind == Notice::warning ? "warning: " : "", detail::printable(text));
}

void Console::show_progress(std::int64_t step, std::int64_t last) {
  if (!is_root_ || quiet_) return;
  const double fraction = static_cast<double>(step) / static_cast<double>(last);
  last_ = last;
  if (first_ < 0) {
    first_ = step;
    shown_fraction_ = fraction;
    since_start_.reset();
    since_shown_.reset();
    return;
  }
  const double waited = since_shown_.seconds();
  const bool log_is_due = waited > 60.0 || (waited > 0.5 && fraction >= shown_fraction_ + 0.1);
  if (on_terminal_ ? has_bar_ && waited < 0.1 : !log_is_due) return;
  since_shown_.reset();
  shown_fraction_ = fraction;
  if (on_terminal_) {
    draw_bar(progress_text(step, fraction), fraction);
  } else {
    report(Notice::news, progress_text(step, fraction));
  }
}

std::string Console::progress_text(std::int64_t step, double fraction) const {
  const double steps_per_second = static_cast<double>(step - first_) / since_start_.seconds();
  return fmt::format("{}%, step {} of {}, {} MLUPS, {} left", static_cast<int>(100 * fraction), step, last_,
                     std::llround(1e-6 * nodes_ * steps_per_second),
                     duration_text(static_cast<double>(last_ - step) / steps_per_second));
}

void Console::draw_bar(const std::string& text, double fraction) {
  const int width = terminal_width() - 1;  // A line that wraps cannot be drawn over.
  const int cells = std::clamp(width - 56, 5, 40);
  const int filled = static_cast<int>(fraction * cells);
  const std::string line = fmt::format("[{}{}] {}", std::string(filled, '#'), std::string(cells - filled, '.'), text);
  std::cerr << fmt::format("\r{}\033[K", line.substr(0, width));
  has_bar_ = true;
}

void Console::erase_bar() {
  if (std::exchange(has_bar_, false)) std::cerr << "\r\033[K";
}

void Console::print_results(const Summary& results, const std::map<std::string, std::string>& units) {
  if (!is_root_) return;
  erase_bar();
  std::size_t width = 0;
  for (const auto& entry : results) width = std::max(width, entry.first.size());
  for (const auto& [key, value] : results) {
    std::cout << fmt::format("{:{}}  {}\n", key, width,
                             std::visit(ResultText{units.count(key) > 0 ? units.at(key) : ""}, value));
  }
  std::cout.flush();
}

}  // namespace axilb::app
