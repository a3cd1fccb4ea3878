/// A model's memory. The model declares what it needs here, and so describes itself to the solver.
#pragma once

#include <algorithm>
#include <limits>
#include <string>
#include <vector>

#include "lattice/planes.hpp"

namespace axilb::detail {

/// No population or velocity of a sound run comes near it.
constexpr double bound_of_models = 50;

template <class Real>
class State {
 public:
  struct Part {
    std::string name;  ///< of its dataset in a checkpoint
    CellArray<Real> array;
    double bound = bound_of_models;
    bool is_shown = false;     ///< among the named Fields
    bool is_optional = false;  ///< a checkpoint may be older than it
  };

  State(int rows, int columns) : rows_(rows), columns_(columns) {}

  /// The populations last from step to step. A model whose step starts with its links keeps those that have just left
  /// each node, and so runs its nodes with the other parity.
  Populations<Real> populations(bool leaving = false) {
    Populations<Real> populations(rows_, columns_);
    CellArray<Real> array = populations.array();
    if (leaving) {
      for (auto& offsets : array.offsets) std::reverse(std::begin(offsets), std::end(offsets));
    }
    parts_.push_back({"populations", array});
    values_per_node_ += directions;
    return populations;
  }

  /// Planes that each step computes afresh. Their rows alternate in one View, and so spread over the cache.
  std::vector<Plane<Real>> scratch(const std::string& name, int count) {
    const std::ptrdiff_t pitch = row_pitch(columns_, sizeof(Real));
    const auto values =
        zeroed_rows<Real**>("axilb::lattice::" + name, rows_ + 2 * Plane<Real>::ghost_rows, count * pitch);
    std::vector<Plane<Real>> planes;
    planes.reserve(count);
    for (int index = 0; index < count; ++index) planes.emplace_back(values, index * pitch + CellArray<Real>::lead);
    values_per_node_ += count;
    return planes;
  }

  /// Planes that last from step to step.
  std::vector<Plane<Real>> planes(const std::vector<std::string>& names) {
    std::vector<Plane<Real>> planes = scratch("state", static_cast<int>(names.size()));
    for (std::size_t index = 0; index < names.size(); ++index) parts_.push_back({names[index], planes[index].array()});
    return planes;
  }

  /// The same for planes that a model can find again from the others.
  std::vector<Plane<Real>> optional_planes(const std::vector<std::string>& names) {
    std::vector<Plane<Real>> made = planes(names);
    for (auto part = parts_.end() - names.size(); part != parts_.end(); ++part) {
      part->bound = std::numeric_limits<float>::max();
      part->is_optional = true;
    }
    return made;
  }

  /// Makes a plane of scratch last.
  void keep(const Part& part) { parts_.push_back(part); }

  /// All that lasts: ranks exchange it, checkpoints keep it, and the health check examines it.
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }

  [[nodiscard]] int values_per_node() const { return values_per_node_; }

 private:
  int rows_;
  int columns_;
  int values_per_node_ = 0;
  std::vector<Part> parts_;
};

}  // namespace axilb::detail
