#include "features/azimuthal/start.hpp"

#include "features/azimuthal/causes.hpp"
#include "features/azimuthal/planes.hpp"

namespace axilb::detail::two_fluid::azimuthal {

/// A copy on the host of the planes that share a View.
template <class Number>
struct HostPlanes {
  HostPlanes(const Plane<Number>& first, int columns)
      : array(first.array()),
        spacing(row_pitch(columns, sizeof(Number))),
        values(to_host(array.values, 0, array.values.size())) {}

  Number& operator()(std::ptrdiff_t plane, Cell cell) {
    return values[array.offsets[0][0] + cell.row * array.pitch() + plane * spacing + cell.column];
  }
  Number& operator()(std::string_view name, Cell cell) {
    return (*this)(std::find(state_names.begin(), state_names.end(), name) - state_names.begin(), cell);
  }

  CellArray<Number> array;
  std::ptrdiff_t spacing;
  std::vector<Number> values;
};

/// A node and its fluid neighbours.
class Neighbourhood {
 public:
  using Field = std::function<double(Cell)>;

  Neighbourhood(const CellMap& cells, Cell cell) : cells_(cells), cell_(cell) {}

  /// The image across the axis counts as a neighbour.
  [[nodiscard]] Vector gradient(const Field& field) const {
    const auto slope = [&](int i) {
      const Cell ahead = beside(i), behind = beside(opposite(i));
      const bool has_image = c_r(i) != 0 && cells_.radius(cell_.row) == 0.5;
      const int apart = ahead.row - behind.row + ahead.column - behind.column + (has_image ? 1 : 0);
      return apart > 0 ? (field(ahead) - field(behind)) / apart : 0.0;
    };
    return {slope(direction_of(1, 0)), slope(direction_of(0, 1))};
  }

  /// The derivative of one field by another, by least squares.
  [[nodiscard]] double derivative(const Field& field, const Field& by) const {
    double product = 0.0, square = 0.0;
    for (int i = 0; i < directions; ++i) {
      const double change = by(beside(i)) - by(cell_);
      product += change * (field(beside(i)) - field(cell_));
      square += change * change;
    }
    return square > 0 ? product / square : 0.0;
  }

 private:
  /// It is the node itself if there is no fluid there.
  [[nodiscard]] Cell beside(int i) const {
    const Cell next{cell_.row + c_r(i), cell_.column + c_z(i)};
    return cells_.is_fluid(next) ? next : cell_;
  }

  const CellMap& cells_;
  Cell cell_;
};

// The pressure and the momentum of a start go with the share, so they move along with it.
template <class Number>
void start_perturbation(const CellMap& cells, const Plane<Number>& flow, const Plane<Number>& slopes) {
  using Both = Dual<double>;
  HostPlanes<Number> old(flow, cells.nz()), made(slopes, cells.nz());
  std::fill(made.values.begin(), made.values.end(), Number(0));
  const Mixture fluids(cells.setup());
  const double inner = fluids.outer_fraction == 0 ? 1 : -1;
  const auto field = [&](const char* name) { return [&old, name](Cell x) -> double { return old(name, x); }; };
  Causes causes(cells);
  for (int row = cells.partition().owned.begin; row < cells.partition().owned.end; ++row) {
    causes.go_to(row);
    for (Cell cell{row, 0}; cell.column < cells.nz(); ++cell.column) {
      const double value = old("fraction", cell), profile = value * (1 - value);
      if (profile < 1e-12) continue;
      const Neighbourhood around(cells, cell);
      const Vector rise = around.gradient(field("level"));
      const double displacement = causes.displacement(cell.column, {-inner * width * rise.z, -inner * width * rise.r});
      const Both fraction(value, inner * profile * displacement / width), share = share_of(fraction);
      const Both density(old("density", cell), fluids.contrast * share.slope);
      const auto per_mass = [&](const char* name) {
        const auto per_volume = [&](Cell x) { return old("density", x) * field(name)(x); };
        return Both(per_volume(cell), around.derivative(per_volume, field("share")) * share.slope) / density;
      };
      const Both pressure = per_mass("specific_pressure");
      const Vec<Both> velocity{per_mass("velocity_z"), per_mass("velocity_r")};
      const std::pair<const char*, Both> planes[] = {{"fraction", fraction},        {"fraction_ahead", fraction},
                                                     {"level", level_of(fraction)}, {"share", share},
                                                     {"density", density},          {"specific_pressure", pressure},
                                                     {"velocity_z", velocity.z},    {"velocity_r", velocity.r}};
      for (const auto& [name, x] : planes) made(name, cell) = Number(x.slope);
      const Nine<Both> g = unstressed<Both>(pressure, velocity, 1 / cells.radius(row));
      for (int i = 0; i < directions; ++i)
        made(std::ptrdiff_t{state_names.size()} + own::populations + i, cell) = Number(g[i].slope);
    }
  }
  overwrite(made.array.values, 0, made.values.data(), made.values.size());
}

template void start_perturbation(const CellMap&, const Plane<float>&, const Plane<float>&);
template void start_perturbation(const CellMap&, const Plane<double>&, const Plane<double>&);

}  // namespace axilb::detail::two_fluid::azimuthal
