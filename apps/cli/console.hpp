/// What a run says: results on standard output, all else on standard error. Only the root rank speaks.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "axilb/run.hpp"
#include "support/stopwatch.hpp"

namespace axilb::app {

class Console {
 public:
  /// The grid has so many nodes.
  Console(std::string program, bool is_root, bool quiet, double nodes);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { erase_bar(); }

  /// --quiet leaves out the news.
  void report(Notice kind, const std::string& text);

  /// Redraws a bar on a terminal, and adds a line to a log now and then. It is cheap to call often.
  void show_progress(std::int64_t step, std::int64_t last);

  void print_results(const Summary& results, const std::map<std::string, std::string>& units);

 private:
  [[nodiscard]] std::string progress_text(std::int64_t step, double fraction) const;
  void draw_bar(const std::string& text, double fraction);
  void erase_bar();

  std::string program_;
  bool is_root_;
  bool quiet_;
  bool on_terminal_;
  double nodes_;

  std::int64_t first_ = -1;  ///< the step of the first progress
  std::int64_t last_ = 0;

  detail::Stopwatch since_start_;
  detail::Stopwatch since_shown_;
  double shown_fraction_ = 0.0;
  bool has_bar_ = false;
};

}  // namespace axilb::app
