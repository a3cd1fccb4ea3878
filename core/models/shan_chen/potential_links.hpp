/// The cells around the fluid, in which the force needs ψ.
#pragma once

#include "boundaries/links.hpp"

namespace axilb::detail {

struct PotentialLink {
  Cell home;
  Cell to;
  Outside::Kind kind = Outside::Kind::copy;
  double value = 0.0;  ///< the ambient density, or cos θ of a wall next to the `neighbours`
  int neighbour_count = 0;
  Cell neighbours[4] = {};

  [[nodiscard]] std::optional<RunKey> run_key() const {
    if (kind == Outside::Kind::wetting) return std::nullopt;
    return RunKey{to.row, to.column - home.column, static_cast<int>(kind)};
  }
};

std::vector<PotentialLink> potential_links(const CellMap& cells, const Phases& phases);

}  // namespace axilb::detail
