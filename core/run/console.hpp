/// What a run says: results on standard output, all else on standard error. Only the root rank speaks.
#pragma once

#include <cstdint>
#include <set>
#include <string>

#include "io/json.hpp"
#include "run/stopwatch.hpp"

namespace axilb::run {

/// A number to so many significant digits.
std::string short_text(double value, int digits);

class Console {
 public:
  Console(std::string program, bool is_root, bool quiet);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { erase_bar(); }

  /// What --quiet leaves out.
  void inform(const std::string& text);

  /// What the user must not miss.
  void notify(const std::string& text);

  /// Shows each text once.
  void warn(const std::string& text);

  /// The steps that are to come, on a grid of so many nodes.
  void start_progress(std::int64_t first, std::int64_t last, double nodes);

  /// Redraws a bar on a terminal, and adds a line to a log now and then. It is cheap to call often.
  void show_progress(std::int64_t step);

  void print_results(const detail::Summary& results);

 private:
  [[nodiscard]] std::string progress_text(std::int64_t step, double fraction) const;
  void draw_bar(const std::string& text, double fraction);
  void erase_bar();

  std::string program_;
  bool is_root_;
  bool quiet_;
  bool on_terminal_;
  std::set<std::string> warnings_;

  std::int64_t first_ = 0;
  std::int64_t last_ = 0;
  double nodes_ = 0.0;
  Stopwatch since_start_;
  Stopwatch since_shown_;
  double shown_fraction_ = 0.0;
  bool has_bar_ = false;
};

}  // namespace axilb::run
