/// The one place that picks a model for a setup.
#pragma once

#include "models/fluids.hpp"
#include "models/shan_chen/model.hpp"
#include "models/srivastava/model.hpp"
#include "models/two_fluid/model.hpp"
#include "solver/stepper_for.hpp"

namespace axilb::detail {

/// Walks through the fluids by their index. From within std::visit, Clang 14 leaves the stepper's functions undefined.
template <class Real, std::size_t Index = 0, class... Arguments>
std::unique_ptr<Stepper> stepper_for_fluid(std::size_t index, const Arguments&... arguments) {
  if constexpr (Index + 1 < std::variant_size_v<Fluid>) {
    if (index != Index) return stepper_for_fluid<Real, Index + 1>(index, arguments...);
  }
  using Kind = std::variant_alternative_t<Index, Fluid>;
  using Model = std::conditional_t<std::is_same_v<Kind, TwoFluid>, two_fluid::Model<Real>, ShanChenModel<Kind, Real>>;
  return std::make_unique<StepperFor<Model>>(arguments...);
}

template <class Real>
std::unique_ptr<Stepper> stepper_in(const CellMap& cells, const FlatInterface& flat, const Plan& plan,
                                    bool gpu_aware_mpi) {
  const Setup& setup = cells.setup();
  if (setup.scheme == Scheme::conservative)
    return stepper_for_fluid<Real>(setup.fluid.index(), cells, flat, plan, gpu_aware_mpi);
  return std::make_unique<StepperFor<srivastava::Model<Real>>>(cells, flat, plan, gpu_aware_mpi);
}

}  // namespace axilb::detail
