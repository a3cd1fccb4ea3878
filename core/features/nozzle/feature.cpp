#include "features/nozzle/feature.hpp"

#include "features/nozzle/bore_pressure.hpp"
#include "models/two_fluid/assembly.hpp"
#include "models/two_fluid/sides/boundary_links.hpp"
#include "parallel/launch.hpp"

namespace axilb::detail {
namespace two_fluid {

struct BoreSums {
  double compression = 0.0;  ///< S: the volume by which the pressure beyond P ψ has compressed it, weighted with ψ
  int first_gas = 0;         ///< the first column that it does not fill
};

/// Of the liquid in the bore.
template <class Number>
struct CompressionOfRow {
  Lattice<Number> lattice;
  BoreRamp<Number> bore;
  double carried;
  View<BoreSums*> sums;

  KOKKOS_FUNCTION void operator()(int row) const {
    const Planes<Number> at = lattice.row(row);
    const Number* ramp = bore.lines.row(row);
    double sum = 0.0;
    int first_gas = bore.length;
    for (int z = 0; z < bore.length; ++z) {
      if (ramp[z] == 0) continue;
      if (fed_share(at.share[z], at.fluids) <= Number(0.99)) {
        first_gas = z < first_gas ? z : first_gas;
        continue;
      }
      sum += ramp[z] * (at.pressure[z] - carried * ramp[z] / at.density[z]);
    }
    sums(row) = {6 * pi * sum / at.inverse_radius, first_gas};
  }
};

template <class Number>
class SteeredBore final : public BorePressure {
 public:
  SteeredBore(const CellMap& cells, NodeStage<Number>& nodes)
      : BorePressure(cells),
        nodes_(nodes),
        partition_(cells.partition()),
        sums_("axilb::nozzle::row_sums", partition_.rows) {
    nodes.bore = {{"axilb::lattice::handed", partition_.rows, [&](int row) { return ramp_along(cells, row); }},
                  length()};
  }

  void pause(std::int64_t step) override {
    if (!listens_at(step)) return;
    const Rows rows = partition_.owned;
    launch("axilb::nozzle::compression", Kokkos::RangePolicy<Device>(rows.begin, rows.end),
           CompressionOfRow<Number>{nodes_.lattice, nodes_.bore, handed_pressure(), sums_});
    BoreSums all{0.0, length()};
    for (const BoreSums& one : partition_.ranks.gather(to_host(sums_, rows.begin, rows.end)))
      all = {all.compression + one.compression, std::min(all.first_gas, one.first_gas)};
    hear(all.compression, all.first_gas);
  }

 private:
  const NodeStage<Number>& nodes_;
  Partition partition_;
  View<BoreSums*> sums_;
};

}  // namespace two_fluid

bool NozzleFeature::is_in(const Setup& setup) { return two_fluid::bore_length_of(setup.sides.z_min) >= 0.5; }

void NozzleFeature::build(Assembly& step) const {
  if (step.setup().grid.nz == 0) return;
  two_fluid::in_its_precision(step, [](auto& own) {
    using Real = typename std::decay_t<decltype(own)>::Real;
    own.parts.added.couplings.push_back(
        std::make_shared<two_fluid::SteeredBore<Real>>(own.parts.cells, own.parts.nodes));
  });
}

}  // namespace axilb::detail
