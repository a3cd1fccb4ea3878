#include "run/console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <utility>

namespace axilb::run {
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
  if (whole < 100) return std::to_string(whole) + " s";
  const long long minutes = (whole + 30) / 60;
  if (minutes < 100) return std::to_string(minutes) + " min";
  return std::to_string(minutes / 60) + " h " + std::to_string(minutes % 60) + " min";
}

struct ResultText {
  std::string operator()(double value) const { return std::isfinite(value) ? short_text(value, 6) : "not measured"; }
  std::string operator()(std::int64_t value) const { return std::to_string(value); }
  std::string operator()(bool value) const { return value ? "yes" : "no"; }
  std::string operator()(const std::string& value) const { return value; }
};

}  // namespace

std::string short_text(double value, int digits) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.*g", digits, value);
  return text.data();
}

Console::Console(std::string program, bool is_root, bool quiet)
    : program_(std::move(program)), is_root_(is_root), quiet_(quiet), on_terminal_(stderr_is_terminal()) {}

void Console::inform(const std::string& text) {
  if (!quiet_) notify(text);
}

void Console::notify(const std::string& text) {
  if (!is_root_) return;
  erase_bar();
  std::cerr.clear();  // A log on a disk that was full may take text again.
  std::cerr << program_ + ": " + text + "\n";
}

void Console::warn(const std::string& text) {
  if (warnings_.insert(text).second) notify("warning: " + text);
}

void Console::start_progress(std::int64_t first, std::int64_t last, double nodes) {
  first_ = first;
  last_ = last;
  nodes_ = nodes;
  shown_fraction_ = static_cast<double>(first) / static_cast<double>(last);
  since_start_.reset();
  since_shown_.reset();
}

void Console::show_progress(std::int64_t step) {
  if (!is_root_ || quiet_) return;
  const double fraction = static_cast<double>(step) / static_cast<double>(last_);
  const double waited = since_shown_.seconds();
  const bool log_is_due = waited > 60.0 || (waited > 0.5 && fraction >= shown_fraction_ + 0.1);
  if (on_terminal_ ? has_bar_ && waited < 0.1 : !log_is_due) return;
  since_shown_.reset();
  shown_fraction_ = fraction;
  if (on_terminal_) {
    draw_bar(progress_text(step, fraction), fraction);
  } else {
    notify(progress_text(step, fraction));
  }
}

std::string Console::progress_text(std::int64_t step, double fraction) const {
  const double steps_per_second = static_cast<double>(step - first_) / since_start_.seconds();
  return std::to_string(static_cast<int>(100 * fraction)) + "%, step " + std::to_string(step) + " of " +
         std::to_string(last_) + ", " + std::to_string(std::llround(1e-6 * nodes_ * steps_per_second)) + " MLUPS, " +
         duration_text(static_cast<double>(last_ - step) / steps_per_second) + " left";
}

void Console::draw_bar(const std::string& text, double fraction) {
  const int width = terminal_width() - 1;  // A line that wraps cannot be drawn over.
  const int cells = std::clamp(width - 56, 5, 40);
  const int filled = static_cast<int>(fraction * cells);
  const std::string line = '[' + std::string(filled, '#') + std::string(cells - filled, '.') + "] " + text;
  std::cerr << '\r' + line.substr(0, width) + "\033[K";
  has_bar_ = true;
}

void Console::erase_bar() {
  if (std::exchange(has_bar_, false)) std::cerr << "\r\033[K";
}

void Console::print_results(const detail::Summary& results) {
  if (!is_root_) return;
  erase_bar();
  std::size_t width = 0;
  for (const auto& entry : results) width = std::max(width, entry.first.size());
  for (const auto& [key, value] : results) {
    std::cout << key << std::string(width + 2 - key.size(), ' ') << std::visit(ResultText{}, value) << '\n';
  }
  std::cout.flush();
}

}  // namespace axilb::run
