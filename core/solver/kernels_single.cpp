/// Compiles the kernels in single precision.
#include "solver/kernels.hpp"

namespace axilb::detail {

template std::unique_ptr<Stepper> stepper_in<float>(const CellMap&, const FlatInterface&, const Plan&, bool);

}  // namespace axilb::detail
