/// Compiles the kernels in double precision.
#include "solver/typed_engine.hpp"

namespace axilb::detail {

template std::unique_ptr<Engine> make_engine<double>(const Blueprint& blueprint);

}  // namespace axilb::detail
