/// The tension of an interface, as Table I of Srivastava et al. (2013) has it.
#pragma once

#include "axilb/analysis.hpp"

namespace axilb::detail {

/// (G/18) Σψψ″ + ΣσF²/ρ along r in the first column, with the five-point ψ″ that gives the paper's figures.
/// It is not the tension in Laplace's law, which is Phases::surface_tension.
double paper_tension(const Fields& fields);

}  // namespace axilb::detail
