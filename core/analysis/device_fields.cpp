#include "analysis/device_fields.hpp"

#include "analysis/sums.hpp"
#include "axilb/fields.hpp"
#include "support/require.hpp"
#include "support/strings.hpp"

namespace axilb::detail {
namespace {

struct GatherNodes {
  static constexpr int count = 5;

  const double* arrays[count];
  std::size_t first;
  std::size_t pitch;
  int width;

  KOKKOS_FUNCTION void operator()(int item, double* values) const {
    for (int k = 0; k < count; ++k) values[count * item + k] = arrays[k][first + item / width * pitch + item % width];
  }
};

}  // namespace

DeviceFields on_device(const Fields& fields) {
  require(fields.density.size() > 0, "these fields are empty; take them from Solver::fields() or read_fields");
  const Grid& grid = fields.setup.grid;
  const Communicator ranks = fields.distributed ? Communicator::world() : Communicator();
  const Rows rows =
      ranks.size() > 1 ? Rows{fields.first_row, fields.first_row + fields.density.extent_int(0)} : Rows{0, grid.nr};
  const auto array = [&](const auto& view) {
    require(view.extent_int(0) == rows.count() && view.extent_int(1) == grid.nz,
            "a View of these fields has {} x {} cells, but their grid needs {} x {}; give all Views its size",
            view.extent(1), view.extent(0), grid.nz, rows.count());
    return view.data();
  };
  const FieldArrays arrays{
      &fields.setup,
      fields.phases,
      ranks,
      rows,
      fields.step,
      fields.time,
      array(fields.density),
      array(fields.velocity_z),
      array(fields.velocity_r),
      array(fields.pressure),
      array(fields.liquid_fraction),
      array(fields.solid),
      fields.mirrors ? fields.mirrors : std::make_shared<Mirrors>(),
      fields.phases.liquid_density,
      fields.phases.vapour_density,
      fields.phases.surface_density,
      fields.threads.size() == static_cast<std::size_t>(grid.nz) ? fields.threads.data() : nullptr};
  const TwoFluid* fluid = arrays.two_fluid();
  if (fluid == nullptr) return {arrays, {arrays.density}};
  return marked(arrays, fluid->fill == Phase::gas ? Phase::liquid : Phase::gas);
}

DeviceFields marked(const FieldArrays& fields, Phase phase) {
  DeviceFields result{fields, {fields.liquid_fraction, fields.solid, phase == Phase::gas}};
  result.inside = 1.0;
  result.outside = 0.0;
  result.surface = 0.5;
  if (fields.two_fluid() != nullptr && phase == fields.two_fluid()->fill) result.threads = nullptr;
  return result;
}

std::vector<Node> nodes_in(const DeviceFields& fields, const Window& window) {
  const Rows rows = window.rows & fields.rows;
  const Interval columns = window.columns & Interval{0, fields.nz()};
  const int count = rows.empty() || columns.empty() ? 0 : rows.count() * columns.count();
  std::vector<double> values(static_cast<std::size_t>(GatherNodes::count) * count);
  update_on_device(
      fields, count, values,
      GatherNodes{{fields.density, fields.velocity_z, fields.velocity_r, fields.pressure, fields.liquid_fraction},
                  fields.index(rows.begin, columns.begin),
                  static_cast<std::size_t>(fields.nz()),
                  columns.count()});
  std::vector<Node> mine;
  for (int item = 0; item < count; ++item) {
    const double* own = &values[static_cast<std::size_t>(GatherNodes::count) * item];
    const Cell cell{rows.begin + item / columns.count(), columns.begin + item % columns.count()};
    mine.push_back({{cell.column + 0.5, fields.radius(cell.row)}, own[0], {own[1], own[2]}, own[3], own[4]});
  }
  return fields.ranks.gather(mine);
}

}  // namespace axilb::detail

namespace axilb {

Fields::View<double> Fields::operator[](const std::string& name) const {
  std::map<std::string, View<double>> all = {{"density", density},
                                             {"velocity_z", velocity_z},
                                             {"velocity_r", velocity_r},
                                             {"pressure", pressure},
                                             {"liquid_fraction", liquid_fraction}};
  all.insert(named.begin(), named.end());
  if (const auto found = all.find(name); found != all.end()) return found->second;
  std::vector<std::string> names;
  for (const auto& entry : all) names.push_back(entry.first);  // NOLINT(performance-inefficient-vector-operation)
  detail::refuse("there is no field '{}'; take one of {}", name, detail::joined(names, ", "));
}

}  // namespace axilb
