/// A run that starts from the fields of another.
#pragma once

#include "run/context.hpp"

namespace axilb::detail {

/// Gives the experiment the start that the options name, and the warnings about it. Every rank reads the file.
/// Throws FileError and InputError.
void start_from_file(RunContext& context);

}  // namespace axilb::detail
