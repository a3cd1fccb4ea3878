/// The engine for one scheme, fluid and precision, and the one place that picks among them.
#pragma once

#include "schedule/halo.hpp"
#include "schedule/pipelined.hpp"
#include "schedule/staged.hpp"
#include "solver/conservative_scheme.hpp"
#include "solver/paper_scheme.hpp"
#include "stages/population_links.hpp"

namespace axilb::detail {

template <template <class, class> class SchemeOf, class Model, class Real>
class TypedEngine final : public Engine {
 public:
  TypedEngine(const Blueprint& blueprint, const Model& fluid)
      : Engine(blueprint),
        lattice_{{band.rows, setup.grid.nz},
                 {"axilb::lattice::potential", band.rows, setup.grid.nz},
                 over_radius("axilb::lattice::inverse_radius", 1.0, blueprint.domain)},
        scheme_(blueprint, lattice_, fluid, reach),
        links_{{"axilb::links::populations", blueprint.boundaries.links, band.rows},
               lattice_.populations,
               to_device("axilb::ports::values", blueprint.boundaries.ports),
               entered,
               outlet_velocity,
               over_radius("axilb::ports::mass_shift", Stages::mass_shift, blueprint.domain)},
        examine_{{lattice_.populations}, health},
        halo_(band.ranks, band.owned, band.halo, band.below, band.above, blueprint.gpu_aware_mpi) {}

  void copy(Rows rows, const View<double*>& canonical, Copy direction) const override {
    const Rows local{rows.begin - band.first, rows.end - band.first};
    const CanonicalStage<Real> stage{lattice_.populations, canonical, local.begin,
                                     static_cast<std::size_t>(setup.grid.nz), direction};
    staged().cells(stage, {direction == Copy::to_canonical ? parity : 0}, {local, everywhere.columns});
  }

 private:
  using Stages = SchemeOf<Model, Real>;

  static View<Real*> over_radius(const char* label, double numerator, const Domain& domain) {
    std::vector<Real> values(domain.band().rows, 0);
    if (domain.setup().geometry == Geometry::axisymmetric) {
      for (int row = 0; row < domain.band().rows; ++row) values[row] = Real(numerator / domain.radius(row));
    }
    return to_device(label, values);
  }

  [[nodiscard]] Staged staged() const { return {fluid_cells, plan().shape, computed}; }

  /// Runs a chain of stages, whose last lag is at most `lag`, in the plan's schedule.
  template <class Chain>
  void schedule(int lag, const Chain& chain) const {
    if constexpr (device_is_cpu) {
      if (plan().shape == LoopShape::pipelined) {
        return Pipeline(fluid_cells, plan(), setup.grid.nz, cache_line / sizeof(Real))
            .run(chain, lag, computed, band.owned);
      }
    }
    Staged run = staged();
    chain(run);
  }

  void sweep(const std::vector<Clock>& clocks, bool examine) override {
    schedule(reach * static_cast<int>(clocks.size()), [&](auto& run) {
      for (const Clock& clock : clocks) {
        scheme_.prepare(run, clock, everywhere);
        scheme_.collide(run, clock, everywhere);
        run.behind(1);
        run.links(links_, clock);
      }
      if (examine) run.cells(examine_, {parity, clocks.back().step + 1}, owned);
    });
  }

  void observe_into(const Observed& target, const Window& window) override {
    const Window around{everywhere.rows,
                        everywhere.columns & Interval{window.columns.begin - 1, window.columns.end + 1}};
    const auto observer = scheme_.observer(target);
    schedule(reach, [&](auto& run) {
      scheme_.prepare(run, {parity}, around);
      run.cells(observer, {parity}, window);
    });
  }

  /// The populations depend on the force, and ψ is found from populations. So a first pass, while ψ is still 0,
  /// sets the densities.
  void start_from_fields() override {
    const auto starter = scheme_.starter(fields);
    Staged run = staged();
    run.cells(starter, {parity}, owned);
    exchange_halos();
    scheme_.prepare(run, {parity}, everywhere);
    run.cells(starter, {parity}, owned);
    exchange_halos();
  }

  void exchange_halos() override { halo_.exchange(lattice_.populations); }

  Lattice<Real> lattice_;
  Stages scheme_;
  PopulationLinkStage<Real> links_;
  HealthStage<RestingPopulations<Real>> examine_;
  Halo<Real> halo_;
};

/// Walks through the fluids by their index. From within std::visit, Clang 14 leaves the engine's functions undefined.
template <class Real, std::size_t Index = 0>
std::unique_ptr<Engine> conservative_engine(const Blueprint& blueprint, const Fluid& fluid) {
  if constexpr (Index + 1 < std::variant_size_v<Fluid>) {
    if (fluid.index() != Index) return conservative_engine<Real, Index + 1>(blueprint, fluid);
  }
  using Model = FluidModel<std::variant_alternative_t<Index, Fluid>, Real>;
  return std::make_unique<TypedEngine<ConservativeScheme, Model, Real>>(blueprint, Model(std::get<Index>(fluid)));
}

template <class Real>
std::unique_ptr<Engine> make_engine(const Blueprint& blueprint) {
  const Setup& setup = blueprint.domain.setup();
  if (setup.scheme == Scheme::conservative) return conservative_engine<Real>(blueprint, setup.fluid);
  using Model = FluidModel<ShanChen, Real>;
  return std::make_unique<TypedEngine<PaperScheme, Model, Real>>(blueprint, Model(std::get<ShanChen>(setup.fluid)));
}

}  // namespace axilb::detail
