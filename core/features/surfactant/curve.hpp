/// The fit of a bubble-pressure tensiometer's curve.
#pragma once

#include <optional>

#include "input/waveform/waveform.hpp"

namespace axilb::detail {

struct CurveFit {
  double final_tension = 0.0, age = 0.0, exponent = 0.0;
  double misfit = 0.0;  ///< the root of the mean square
};

/// Hua and Rosen's law, by least squares, for tensions over ages above 0. A final tension that is given stays.
CurveFit fit_ageing(const Waveform::Line& curve, double clean, std::optional<double> final_tension);

}  // namespace axilb::detail
