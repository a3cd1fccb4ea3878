#include "case/ringing/viscous_layers.hpp"

#include <cmath>

#include "case/cost.hpp"
#include "case/ringing/ringing.hpp"
#include "features/case_keys.hpp"
#include "support/bisection.hpp"

namespace axilb::detail {
namespace {

constexpr double aimed_error = 0.05;
constexpr double tolerated_error = 0.1;

/// With so many, four periods take about two CPU minutes. It does not depend on the case's own length or box.
constexpr double affordable_cells = 128;

constexpr double least_ohnesorge = 0.003;

/// A mode in the units of the inner fluid.
class Layers {
 public:
  Layers(const FluidPair& fluids, int degree, const Oscillation& mode) : degree_(degree) {
    const double density = fluids.outer_over_inner_density;
    const double viscosity = fluids.ohnesorge * fluids.outer_over_inner_viscosity;
    const double inner = std::sqrt(2 * fluids.ohnesorge / mode.frequency);
    const double outer = std::sqrt(2 * viscosity / density / mode.frequency);
    const double inner_drag = std::sqrt(fluids.ohnesorge);
    const double outer_drag = std::sqrt(viscosity * density);
    // Miller and Scriven's (1968) leading term
    const double by_sliding = std::pow(2 * degree + 1, 2) * std::sqrt(mode.frequency / 8) * inner_drag * outer_drag /
                              ((degree * density + degree + 1) * (inner_drag + outer_drag));
    sliding_share_ = std::min(1.0, by_sliding / mode.decay_rate);
    sliding_layer_ = (inner * outer_drag + outer * inner_drag) / (inner_drag + outer_drag);
    dense_layer_ = density > 1 ? outer : inner;
    free_factor_ = density > 1 ? 0.27 : 0.035;
  }

  /// Of the decay rate. The factors are fitted to runs of modes 2 to 8, with 16 to 99 cells.
  [[nodiscard]] double error(double cells) const {
    const double too_slow = 0.363 * sliding_share_ / std::pow(cells * sliding_layer_, 1.07);
    const double too_fast = (1 - sliding_share_) * free_factor_ / std::pow(cells * dense_layer_, 3);
    return std::max(too_slow, too_fast + 0.6 * std::pow(degree_ / cells, 2));
  }

  [[nodiscard]] double cells_for(double wanted) const {
    return std::ceil(bisect(1, 1e6, [&](double cells) { return error(cells) > wanted; }));
  }

 private:
  int degree_;
  double sliding_share_;  ///< of the decay, that comes from the two fluids' sliding past each other
  double sliding_layer_;
  double dense_layer_;
  double free_factor_;
};

/// A body that creeps back to its shape has none.
std::optional<Layers> layers_of(const CaseFile& input, double radius) {
  const int degree = is_lone_drop(input) ? ringing_mode(input) : 0;
  if (degree == 0) return std::nullopt;
  const FluidPair fluids = fluid_pair_of(input, radius);
  const Oscillation mode = exact_ringing(input, radius);
  return mode.frequency > mode.decay_rate ? std::optional(Layers(fluids, degree, mode)) : std::nullopt;
}

}  // namespace

std::optional<Limit> limit_of_viscous_layers(const CaseFile& input, double radius) {
  const std::optional<Layers> layers = layers_of(input, radius);
  const double cells = layers ? layers->cells_for(aimed_error) : 0.0;
  if (cells <= usual_cells || cells > affordable_cells) return std::nullopt;
  return Limit{"viscous layers", "the decay rate is within about 5%", cells, 0.0};
}

void warn_of_viscous_layers(LatticeCase& lattice) {
  const CaseFile& input = lattice.input;
  const double cells = lattice.resolution.cells_per_radius();
  if (const std::optional<Layers> layers = layers_of(input, lattice.resolution.radius)) {
    const double error = layers->error(cells);
    const double needed = layers->cells_for(aimed_error);
    if (error <=
        (needed > affordable_cells && cells == lattice.resolution.automatic_cells ? aimed_error : tolerated_error))
      return;
    lattice.warn(
        {"viscous layers",
         fmt::format("the grid does not resolve the viscous layers, so the decay rate will be {} off",
                     error < 0.5 ? fmt::format("about {:.0f}%", 100 * error) : "over 50%"),
         fmt::format("for 5%, set resolution.cells_per_radius to {}, which takes about {} on one core", rounded(needed),
                     spoken_duration(seconds_on_one_core(lattice) * std::pow(needed / cells, 3.5)))});
    return;
  }
  const auto is_drop = [](const Liquid& body) { return !std::holds_alternative<Polygon>(body.shape); };
  const bool has_drops = scale_of(input) || std::any_of(input.initial.begin(), input.initial.end(), is_drop);
  if (!has_drops || lattice.ohnesorge() >= least_ohnesorge) return;
  lattice.warn({"viscous layers",
                fmt::format("the Ohnesorge number is {}, and under {} the grid does not resolve the viscous layers",
                            rounded(lattice.ohnesorge()), least_ohnesorge),
                "do not rely on decay rates, or on whether a thin neck closes"});
}

}  // namespace axilb::detail
