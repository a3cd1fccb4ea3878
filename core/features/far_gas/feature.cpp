#include "features/far_gas/feature.hpp"

#include "models/two_fluid/assembly.hpp"
#include "parallel/launch.hpp"

namespace axilb::detail {
namespace two_fluid {

/// Columns pause and go on in blocks of so many, which are whole packs. No liquid crosses one between two looks.
constexpr int block_width = 32;
constexpr int steps_between_surveys = 32;

/// A work item is one block of one row.
template <class Real>
struct FindLiquid {
  Plane<Real> share;
  View<unsigned char*> is_active;
  int first_row, columns;
  View<unsigned char*> found;

  KOKKOS_FUNCTION void operator()(int item) const {
    const int block = item % is_active.extent_int(0);
    const PlaneRow<Real> row = share.row(first_row + item / is_active.extent_int(0));
    const int end = is_active(block) == 0 ? 0 : at_most(columns, (block + 1) * block_width);
    int wet = 0;
    for (int z = block * block_width; z < end; ++z) wet += row[z] > 0 ? 1 : 0;
    found(item) = wet > 0 ? 1 : 0;
  }
};

/// Brings the gas in some cells to rest.
template <class Real>
struct StillGas {
  Lattice<Real> lattice;
  CellsOf cells;
  int parity;

  KOKKOS_FUNCTION void operator()(std::int64_t item) const {
    const Cell cell = cells[item];
    const Planes<Real> at = lattice.row(0);
    if (at.density(cell) == 0) return;  // It is solid.
    at.velocity_z(cell) = at.velocity_r(cell) = at.pressure(cell) = 0;
    at.density(cell) = at.fluids.light_density;
    for (int i = 0; i < directions; ++i) lattice.populations.leaving(parity, i, cell) = 0;
    for (int link = 0; link < own_links; ++link) at.shift[link](cell) = 0;
  }
};

template <class Real>
class FarGas final : public Coupling {
 public:
  /// The couplings must outlive it.
  FarGas(const CellMap& cells, const Lattice<Real>& lattice, const std::vector<std::shared_ptr<Coupling>>& couplings)
      : couplings_(couplings),
        partition_(cells.partition()),
        lattice_(lattice),
        columns_(cells.nz()),
        reach_((cells.setup().gas_reach + block_width - 1) / block_width),
        is_active_((columns_ + block_width - 1) / block_width, 1),
        find_{lattice.plane("share"), to_device("axilb::far_gas::active", is_active_), partition_.owned.begin, columns_,
              View<unsigned char*>("axilb::far_gas::found", is_active_.size() * partition_.owned.count())} {}

  bool amend(const Step& next) override {
    if (next.number % steps_between_surveys != 0) return false;
    const std::vector<unsigned char> wanted = near_liquid();
    if (wanted == is_active_) return false;
    for (int block = 0; block < static_cast<int>(wanted.size()); ++block) {
      if (wanted[block] == is_active_[block]) continue;
      const CellsOf cells{{{0, partition_.rows}, columns_of(block)}};
      launch("axilb::far_gas::still", cells.items(), StillGas<Real>{lattice_, cells, next.parity});
      for (const auto& coupling : couplings_) coupling->bring_to_rest(columns_of(block));
    }
    adopt(wanted);
    return true;
  }

  [[nodiscard]] std::vector<Interval> active_columns() const override {
    std::vector<Interval> parts;
    for (int block = 0; block < static_cast<int>(is_active_.size()); ++block) {
      if (is_active_[block] == 0) continue;
      if (block == 0 || is_active_[block - 1] == 0) parts.push_back(columns_of(block));
      parts.back().end = columns_of(block).end;
    }
    return parts;
  }

  void remember(BoundaryState& state) const override {
    state.lists["active_blocks"].assign(is_active_.begin(), is_active_.end());
  }

  void recall(const BoundaryState& state) override {
    std::vector<unsigned char> blocks;  // Those of which a checkpoint says nothing are active.
    if (const auto stored = state.lists.find("active_blocks"); stored != state.lists.end())
      blocks.assign(stored->second.begin(), stored->second.end());
    blocks.resize(is_active_.size(), 1);
    adopt(blocks);
  }

 private:
  [[nodiscard]] Interval columns_of(int block) const {
    return Interval{block * block_width, (block + 1) * block_width} & Interval{0, columns_};
  }

  /// Collective. The first block counts as wet, since an inlet may feed it.
  [[nodiscard]] std::vector<unsigned char> near_liquid() const {
    const int blocks = static_cast<int>(is_active_.size());
    launch("axilb::far_gas::find", Kokkos::RangePolicy<Device>(0, find_.found.size()), find_);
    const std::vector<unsigned char> found = partition_.ranks.gather(to_host(find_.found, 0, find_.found.size()));
    std::vector<unsigned char> is_wet(blocks, 0), wanted(blocks, 0);
    is_wet[0] = 1;
    for (std::size_t first = 0; first < found.size(); first += blocks) {
      for (int block = 0; block < blocks; ++block) is_wet[block] |= found[first + block];
    }
    for (int block = 0; block < blocks; ++block) {
      const Interval around = Interval{block - reach_, block + reach_ + 1} & Interval{0, blocks};
      if (is_wet[block] != 0) std::fill(wanted.begin() + around.begin, wanted.begin() + around.end, 1);
    }
    return wanted;
  }

  void adopt(const std::vector<unsigned char>& blocks) {
    is_active_ = blocks;
    overwrite(find_.is_active, 0, blocks.data(), blocks.size());
  }

  const std::vector<std::shared_ptr<Coupling>>& couplings_;
  Partition partition_;
  Lattice<Real> lattice_;
  int columns_;
  int reach_;  ///< in blocks
  std::vector<unsigned char> is_active_;
  FindLiquid<Real> find_;
};

}  // namespace two_fluid

bool FarGasFeature::is_in(const Setup& setup) {
  const auto* fluid = std::get_if<TwoFluid>(&setup.fluid);
  const auto is_in_gas = [](const Dye& dye) { return dye.phase == Phase::gas; };
  return setup.gas_reach > 0 && fluid != nullptr && fluid->fill == Phase::gas && fluid->outer_density <= 0.01 &&
         has_nature(&setup.sides.r_max, nature::vents) && !is_a<Periodic>(&setup.sides.z_min) && !setup.follow &&
         !setup.heat && !setup.swirl && std::none_of(setup.dyes.begin(), setup.dyes.end(), is_in_gas) &&
         setup.features.empty();
}

void FarGasFeature::build(Assembly& step) const {
  two_fluid::in_its_precision(step, [](auto& own) {
    using Real = typename std::decay_t<decltype(own)>::Real;
    own.parts.added.pauses_columns = true;
    own.parts.added.couplings.push_back(
        std::make_shared<two_fluid::FarGas<Real>>(own.parts.cells, own.parts.nodes.lattice, own.parts.added.couplings));
  });
}

}  // namespace axilb::detail
