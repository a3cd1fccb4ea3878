/// The one place that picks a model for a setup.
#pragma once

#include "features/all.hpp"
#include "models/fluids.hpp"
#include "models/shan_chen/model.hpp"
#include "models/srivastava/model.hpp"
#include "models/two_fluid/model.hpp"
#include "solver/stepper_for.hpp"

namespace axilb::detail {

template <class Model, class... Arguments>
std::unique_ptr<Stepper> stepper_for(const Arguments&... arguments) {
  return std::make_unique<StepperFor<Model>>(arguments...);
}

template <class Real>
std::unique_ptr<Stepper> stepper_in(const CellMap& cells, const FlatInterface& flat, const Plan& plan,
                                    bool gpu_aware_mpi) {
  const Fluid& fluid = cells.setup().fluid;
  if (cells.setup().scheme != Scheme::conservative)
    return stepper_for<srivastava::Model<Real>>(cells, flat, plan, gpu_aware_mpi);
  if (is_two_fluid(fluid))
    return stepper_for<two_fluid::Model<Real>>(cells, flat, plan, gpu_aware_mpi, features_of(cells.setup()));
  if (is_real_fluid(fluid)) return stepper_for<ShanChenModel<Isotherm, Real>>(cells, flat, plan, gpu_aware_mpi);
  return stepper_for<ShanChenModel<ShanChen, Real>>(cells, flat, plan, gpu_aware_mpi);
}

}  // namespace axilb::detail
