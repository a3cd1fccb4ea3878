/// A closed surface exerts no net force, however its tension varies. On the grid it exerts a small one, which a drop in
/// air hardly resists. This measures that force for each body, and cancels it with a κ that rises along z.
#pragma once

#include "boundaries/coupling.hpp"
#include "models/two_fluid/lattice.hpp"
#include "parallel/launch.hpp"

namespace axilb::detail::two_fluid {

constexpr int steps_between_weighings = 32;

/// What a node adds to the push of its links: to κ, M₁ and M₂.
template <class Real>
struct SurfaceLoad {
  Real pressure, normal, shear;
};

template <class Number>
struct NetForcePlanes {
  Plane<Number> force, response;  ///< each node's force along z, and that of a κ of 1 there
  const Number* remedy;           ///< the κ that each column gets, for a beat

  template <class Real, class Column>
  KOKKOS_FORCEINLINE_FUNCTION void note(const Planes<Number>& at, const LinkLoads<Number>& loads, int row, Column z,
                                        const SurfaceLoad<Real>& load, Number scale) const {
    const auto share = at.share.around(z);
    Real pushed = 0, unit = 0;
    for (int c = 0; c < directions; ++c) {
      if (c_z(c) == 0) continue;
      const Real reach = Number(c_z(c) * weight(c)) * (1 + Number(c_r(c)) * at.inverse_radius / 2);
      const Real part = reach * (share[c] - share[resting]);
      const Real borne =
          reach * (loads.template bearing<Real>(share[c]) - loads.template bearing<Real>(share[resting]));
      pushed = mul_add(part, load.pressure, mul_add(borne, stress_along(c, load.normal, load.shear), pushed));
      unit = unit + part;
    }
    force.row(row).set(z, Real(scale) * pushed), response.row(row).set(z, unit);
  }
};

/// The sums are whole numbers of a small unit, so the order of the ranks does not matter.
struct ColumnLoad {
  std::int64_t force = 0, response = 0;
  int crossings = 0;  ///< its nodes in an interface
  int contacts = 0;   ///< and those of them beside a wall or a side
};

template <class Number>
struct WeighColumn {
  NetForcePlanes<Number> net;
  Plane<Number> share;
  View<double*> radii;
  View<unsigned char*> is_rim;
  Rows rows;
  View<ColumnLoad*> found;

  KOKKOS_FUNCTION void operator()(int z) const {
    constexpr double unit = 0x1p36;
    ColumnLoad sums;
    for (Cell cell{rows.begin, z}; cell.row < rows.end; ++cell.row) {
      const bool is_at_rim = is_rim(cell.row * found.extent(0) + z) != 0;
      const int is_mixed = share(cell) > 0 && share(cell) < 1 ? 1 : 0;
      sums.crossings += is_mixed;
      sums.contacts += is_at_rim ? is_mixed : 0;
      if (net.response(cell) == 0 && net.force(cell) == 0) continue;
      const double weight = is_at_rim ? 0 : unit * radii(cell.row);
      sums.force += static_cast<std::int64_t>(weight * net.force(cell));
      sums.response += static_cast<std::int64_t>(weight * net.response(cell));
      net.force(cell) = net.response(cell) = 0;  // A CPU will not write them again once the node is calm.
    }
    found(z) = sums;
  }
};

/// For each column, the κ that cancels the force of its body. A body is a run of columns with an interface, and gets
/// none if it touches a wall or a side.
std::vector<double> remedies_for(const std::vector<ColumnLoad>& columns);

template <class Number>
class NetForce final : public Coupling {
 public:
  NetForce(const CellMap& cells, const Plane<Number>& force, const Plane<Number>& response, const Plane<Number>& share)
      : ranks_(cells.partition().ranks),
        remedies_(cells.nz(), 0.0),
        on_device_("axilb::marangoni::remedy", cells.nz() + Lanes<Number>::count),
        weigh_{{force, response, on_device_.data()},
               share,
               {},
               {},
               cells.partition().owned,
               View<ColumnLoad*>("axilb::marangoni::columns", cells.nz())} {
    std::vector<double> radii(cells.partition().rows);
    for (int row = 0; row < cells.partition().rows; ++row) radii[row] = cell_volume(cells.setup(), cells.radius(row));
    std::vector<unsigned char> is_rim(radii.size() * cells.nz(), 0);
    cells.for_each_rim_cell([&](Cell cell) {
      for (int c = 0; c < directions; ++c) {
        const Cell end{cell.row + c_r(c), cell.column + c_z(c)};
        const bool is_across_axis = cells.setup().geometry == Geometry::axisymmetric && cells.radius(end.row) < 0;
        if (!cells.is_fluid(end) && !is_across_axis)
          is_rim[static_cast<std::size_t>(cell.row) * cells.nz() + cell.column] = 1;
      }
    });
    weigh_.radii = to_device("axilb::marangoni::radii", radii);
    weigh_.is_rim = to_device("axilb::marangoni::rim", is_rim);
  }

  [[nodiscard]] const NetForcePlanes<Number>& planes() const { return weigh_.net; }

  void pause(std::int64_t step) override {
    if (step % steps_between_weighings != 0) return;
    launch("axilb::marangoni::weigh", Kokkos::RangePolicy<Device>(0, remedies_.size()), weigh_);
    std::vector<ColumnLoad> columns(remedies_.size());
    std::size_t index = 0;
    for (const ColumnLoad& one : ranks_.gather(to_host(weigh_.found, 0, columns.size()))) {
      ColumnLoad& sum = columns[index++ % columns.size()];
      sum = {sum.force + one.force, sum.response + one.response, sum.crossings + one.crossings,
             sum.contacts + one.contacts};
    }
    adopt(remedies_for(columns));
  }

  void move_window(int columns) override {
    std::vector<double> moved = remedies_;
    std::rotate(moved.begin(), moved.begin() + wrap(columns, static_cast<int>(moved.size())), moved.end());
    adopt(moved);
  }

  void remember(BoundaryState& state) const override { state.lists["net_force"] = remedies_; }
  void recall(const BoundaryState& state) override { adopt(state.lists.at("net_force")); }

 private:
  void adopt(std::vector<double> remedies) {
    remedies.resize(remedies_.size());
    remedies_ = std::move(remedies);
    const std::vector<Number> rounded(remedies_.begin(), remedies_.end());
    overwrite(on_device_, 0, rounded.data(), rounded.size());
  }

  Communicator ranks_;
  std::vector<double> remedies_;
  View<Number*> on_device_;
  WeighColumn<Number> weigh_;
};

}  // namespace axilb::detail::two_fluid
