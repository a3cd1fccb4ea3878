/// A constant for each cell, where most rows are like the one before.
#pragma once

#include "lattice/lanes.hpp"
#include "parallel/views.hpp"

namespace axilb::detail {

template <class Number>
class SharedLines {
 public:
  /// `line_of(row)` gives the values of a row.
  template <class LineOf>
  SharedLines(const std::string& label, int rows, const LineOf& line_of) {
    std::vector<Number> values;
    std::vector<std::size_t> starts;
    std::vector<double> previous;
    for (int row = 0; row < rows; ++row) {
      std::vector<double> line = line_of(row);
      if (line != previous) values.insert(values.end(), line.begin(), line.end());
      starts.push_back(values.size() - line.size());
      previous = std::move(line);
    }
    values.resize(values.size() + Lanes<Number>::count);  // The last pack is read whole.
    values_ = to_device(label, values);
    starts_ = to_device(label + "::starts", starts);
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION const Number* row(int index) const { return &values_(starts_(index)); }

 private:
  View<Number*> values_;
  View<std::size_t*> starts_;
};

}  // namespace axilb::detail
