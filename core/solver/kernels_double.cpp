/// Compiles the kernels in double precision.
#include "solver/kernels.hpp"

namespace axilb::detail {

template std::unique_ptr<Stepper> stepper_in<double>(const CellMap&, const FlatInterface&, const Plan&, bool);

}  // namespace axilb::detail
