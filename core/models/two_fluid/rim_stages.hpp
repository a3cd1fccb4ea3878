/// The model's stages on the rim of the fluid, for a feature that follows them with its own.
#pragma once

#include "models/two_fluid/sides/boundary_stage.hpp"
#include "models/two_fluid/walls/edge_stages.hpp"
#include "models/two_fluid/walls/stages.hpp"

namespace axilb::detail::two_fluid {

template <class Real>
struct RimStages {
  const FaceStage<Real>& faces;
  const DiagonalStage<Real>& diagonals;
  const GhostStage<Real>& ghosts;
  const Pinning<Real>& pinning;
  const BoundaryStage<Real>& links;
};

}  // namespace axilb::detail::two_fluid
