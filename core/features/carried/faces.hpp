/// Where a field in the bulk meets walls and sides. Each list comes sorted by its home cells.
#pragma once

#include "axilb/carried.hpp"
#include "boundaries/links.hpp"

namespace axilb::detail::two_fluid {

/// A face of a fluid cell that has no fluid cell behind it.
struct OuterFace {
  enum class Kind : std::uint8_t {
    closed,  ///< nothing crosses it
    held,    ///< a wall has the value
    open,    ///< what enters has it
  };

  Cell home;
  Cell outwards;
  Kind kind = Kind::closed;
  double value = 0.0;
  int stretch = 0;  ///< the same for faces with the same value

  [[nodiscard]] std::optional<RunKey> run_key() const {
    if (outwards.row == 0) return std::nullopt;
    return RunKey{outwards.row, static_cast<int>(kind), stretch};
  }
};

/// A wall cell takes the mean of the fluid across its faces, or else across its corners.
struct WallValue {
  Cell home;
  Cell to;
  int count = 0;
  Cell from[4] = {};
};

/// What the user has given of a field.
struct BulkValues {
  std::string name;
  Given given;
  double origin = 0.0;                 ///< the value that the field counts from
  std::optional<double> plain_wall{};  ///< that of a wall without its own; by default, nothing crosses such a wall

  [[nodiscard]] double initial_at(Vector position) const {
    return given.initial + (given.profile ? given.profile(position) : 0.0);
  }
};

/// Their values count from the origin.
std::vector<OuterFace> outer_faces(const CellMap& cells, const BulkValues& values);

std::vector<WallValue> wall_values(const CellMap& cells);

}  // namespace axilb::detail::two_fluid
