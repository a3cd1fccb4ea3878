#include "features/thin_threads/feature.hpp"

#include "features/thin_threads/stages.hpp"
#include "models/two_fluid/assembly.hpp"
#include "models/two_fluid/time_step.hpp"

namespace axilb::detail {
namespace two_fluid {

/// Owns the lines, and shows the threads' radii.
template <class Real>
class ThinThreads final : public Coupling {
 public:
  ThinThreads(const CellMap& cells, const Plane<Real>& state)
      : partition_(cells.partition()),
        state_(state.array()),
        columns_(cells.nz()),
        has_polymer_(std::get<TwoFluid>(cells.setup().fluid).polymer.viscosity > 0),
        tension_(Mixture(cells.setup()).tension),
        memory_("axilb::thin_threads::lines", ThreadLines<Real>::lines + 1, row_pitch(columns_, sizeof(Real))) {
    if (partition_.first > 0) return;
    std::vector<Real> is_free(columns_, 1);
    for (int row = 0; row < core_rows; ++row) {
      for (int z = 0; z < columns_; ++z) is_free[z] = cells.is_solid({row, z}) ? 0 : is_free[z];
    }
    overwrite(memory_, ThreadLines<Real>::is_free * memory_.extent(1) + CellArray<Real>::lead, is_free.data(),
              columns_);
  }

  [[nodiscard]] ThreadCore<Real> core() const {
    return {memory_.data() + CellArray<Real>::lead, memory_.extent_int(1), partition_.first == 0 ? core_rows : 0};
  }

  [[nodiscard]] std::vector<double> threads() const override {
    const std::size_t first = state_.offsets[0][0] + kept::radius * state_.pitch();
    const std::vector<Real> radii =
        partition_.ranks.gather(to_host(state_.values, first, first + (partition_.ranks.is_root() ? columns_ : 0)));
    if (std::count(radii.begin(), radii.end(), Real(0)) == columns_) return {};
    return {radii.begin(), radii.end()};
  }

  /// A polymer bears the stress 2γ/h in a thread, which must stay under its cap.
  [[nodiscard]] double steps_needed() const override {
    double needed = 0.0;
    for (const double radius : has_polymer_ ? threads() : std::vector<double>()) {
      if (radius > 0) needed = std::max(needed, std::sqrt(2 * tension_ / radius / followed_stress));
    }
    return needed;
  }

 private:
  Partition partition_;
  CellArray<Real> state_;
  int columns_;
  bool has_polymer_;
  double tension_;  ///< for a beat
  View<Real**> memory_;
};

}  // namespace two_fluid

bool ThinThreadFeature::is_in(const Setup& setup) {
  const auto* fluid = std::get_if<TwoFluid>(&setup.fluid);
  const bool has_room = setup.grid.nr > two_fluid::core_rows || setup.grid.nz == 0;
  return fluid != nullptr && fluid->outer_density <= 0.1 && fluid->outer_viscosity <= 0.1 && has_room &&
         setup.geometry == Geometry::axisymmetric && setup.grid.inner_radius == 0;
}

void ThinThreadFeature::declare(const Setup& /*setup*/, Needs& needs) const {
  needs.fields.emplace_back(Field{plane}).is_internal = true;
  needs.tied_rows = two_fluid::core_rows;
}

void ThinThreadFeature::build(Assembly& step) const {
  if (step.setup().grid.nz == 0) return;
  two_fluid::in_its_precision(step, [](auto& own) {
    using namespace two_fluid;
    using Real = typename std::decay_t<decltype(own)>::Real;
    Additions<Real>& added = own.parts.added;
    const Lattice<Real>& lattice = own.parts.nodes.lattice;
    const auto threads = std::make_shared<ThinThreads<Real>>(own.parts.cells, own.plane(plane));
    added.couplings.push_back(threads);
    added.core = threads->core();
    if (added.core.rows == 0) return;
    const ThreadLines<Real> lines(added.core, own.plane(plane), own.setup());
    const bool has_polymer = std::get<TwoFluid>(own.setup().fluid).polymer.viscosity > 0;
    added.in(Slot::properties)
        .push_back(on_columns(
            SumColumns<Real>{lines, lattice.plane("fraction_ahead"), has_polymer ? kept::rows : kept::along}));
    added.in(Slot::properties).push_back(on_columns(CarryColumns<Real>{lines, lattice}));
  });
}

}  // namespace axilb::detail
