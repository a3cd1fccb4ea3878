/// Compiles the kernels in single precision.
#include "solver/typed_engine.hpp"

namespace axilb::detail {

template std::unique_ptr<Engine> make_engine<float>(const Blueprint& blueprint);

}  // namespace axilb::detail
