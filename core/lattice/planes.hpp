/// The lattice's fields. Rows and columns count from this rank's first cell, and are negative in the ghost cells.
#pragma once

#include "lattice/d2q9.hpp"
#include "lattice/lanes.hpp"
#include "lattice/pitch.hpp"
#include "parallel/views.hpp"
#include "support/interval.hpp"

namespace axilb::detail {

/// The nine values around some columns. Each is loaded when it is asked for, which spares registers.
template <class Real, class Column>
struct Around {
  const Real* middle;
  std::ptrdiff_t pitch;
  Column z;

  KOKKOS_FORCEINLINE_FUNCTION RealAt<Real, Column> operator[](int i) const {
    return load(middle + c_r(i) * pitch + c_z(i), z);
  }
};

/// A row of a Plane, with its surroundings.
template <class Real>
struct PlaneRow {
  Real* values;
  std::ptrdiff_t pitch;

  KOKKOS_FORCEINLINE_FUNCTION Real& operator[](int column) const { return values[column]; }
  template <bool Whole>
  KOKKOS_FORCEINLINE_FUNCTION Pack<Real> operator[](Lanes<Real, Whole> z) const {
    return load(values, z);
  }
  template <class Column>
  KOKKOS_FORCEINLINE_FUNCTION void set(Column z, RealAt<Real, Column> value) const {
    store(values, z, value);
  }

  KOKKOS_FORCEINLINE_FUNCTION Real& operator()(Cell offset) const { return values[offset.row * pitch + offset.column]; }

  /// The values z columns after a cell.
  template <class Column>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION RealAt<Real, Column> at(Cell offset, Column z) const {
    return load(&(*this)(offset), z);
  }
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION PlaneRow shifted(int rows) const { return {values + rows * pitch, pitch}; }

  /// The values at x + c_i.
  template <class Column>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Around<Real, Column> around(Column z) const {
    return {values, pitch, z};
  }
};

/// Values for each cell, in memory that may hold other values between their rows. Halos, checkpoints and the health
/// check see every part of a model's state in this form.
template <class Real>
struct CellArray {
  static constexpr int lead = cache_line / sizeof(Real);  ///< the ghost cells before a row

  View<Real**> values;
  int ghost_rows = 0;
  int components = 1;
  std::ptrdiff_t offsets[2][directions] = {};  ///< of the first cell's components, before a step of each parity

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION std::ptrdiff_t pitch() const { return values.extent(1); }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real& at(int parity, int component, Cell x) const {
    return values.data()[x.row * pitch() + x.column + offsets[parity][component]];
  }

  /// The memory of these rows, which is contiguous.
  [[nodiscard]] auto memory(Rows rows) const {
    return flat_part(values, (rows.begin + ghost_rows) * pitch(), (rows.end + ghost_rows) * pitch());
  }
};

/// A scalar field with two layers of ghost cells.
template <class Real>
class Plane {
 public:
  static constexpr int ghost_rows = 2;

  Plane() = default;

  /// Column 0 lies at this offset in each row of the View.
  Plane(const View<Real**>& values, std::ptrdiff_t offset) : values_(values), offset_(offset) {}

  KOKKOS_FORCEINLINE_FUNCTION Real& operator()(Cell cell) const {
    return values_(cell.row + ghost_rows, cell.column + offset_);
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION PlaneRow<Real> row(int index) const {
    return {&(*this)({index, 0}), static_cast<std::ptrdiff_t>(values_.extent(1))};
  }

  /// The plane that lies so many values on in each row.
  [[nodiscard]] Plane shifted(std::ptrdiff_t values) const { return {values_, offset_ + values}; }

  [[nodiscard]] CellArray<Real> array() const {
    CellArray<Real> array{values_, ghost_rows};
    array.offsets[0][0] = array.offsets[1][0] = ghost_rows * array.pitch() + offset_;
    return array;
  }

 private:
  View<Real**> values_;
  std::ptrdiff_t offset_ = 0;
};

/// Where the nodes of one row find their populations in this step.
template <class Real>
struct PopulationRow {
  Real* at[directions];

  /// As Around, for the populations.
  template <class Column>
  struct Arrived {
    const PopulationRow& row;
    Column z;

    KOKKOS_FORCEINLINE_FUNCTION RealAt<Real, Column> operator[](int i) const { return detail::load(row.at[i], z); }
  };

  template <class Column>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Arrived<Column> arrived(Column z) const {
    return {*this, z};
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Nine<Real> load(int z) const {
    return {{at[0][z], at[1][z], at[2][z], at[3][z], at[4][z], at[5][z], at[6][z], at[7][z], at[8][z]}};
  }

  /// Replaces the populations that `load` gives.
  KOKKOS_FORCEINLINE_FUNCTION void store(int z, const Nine<Real>& f) const {
    at[0][z] = f[0], at[1][z] = f[1], at[2][z] = f[2];
    at[3][z] = f[3], at[4][z] = f[4], at[5][z] = f[5];
    at[6][z] = f[6], at[7][z] = f[7], at[8][z] = f[8];
  }

  /// Sends a population to the neighbour: it takes the place of the one that came from there.
  template <class Column>
  KOKKOS_FORCEINLINE_FUNCTION void send(int i, Column z, RealAt<Real, Column> value) const {
    detail::store(at[opposite(i)], z, value);
  }

  KOKKOS_FORCEINLINE_FUNCTION void stream(int z, const Nine<Real>& f) const {
    store(z, {{f[8], f[7], f[6], f[5], f[4], f[3], f[2], f[1], f[0]}});
  }
};

/// The populations, streamed in place by the AA pattern (Bailey et al. 2009).
///
/// Before a step of parity 0, f_i(x) lies in slot i of x. Before one of parity 1, it lies in the opposite slot of the
/// node x − c_i that sent it. A node writes just the nine places that it read, so nodes never collide in memory.
template <class Real>
class Populations {
 public:
  /// Each row of memory holds the nine slots of a row of cells, one after the other. The last row is padding.
  Populations(int rows, int columns)
      : array_{
            zeroed_rows<Real**>("axilb::lattice::populations", rows + 3, directions * row_pitch(columns, sizeof(Real))),
            1, directions} {
    constexpr int lead = CellArray<Real>::lead;
    const std::ptrdiff_t pitch = row_pitch(columns, sizeof(Real));
    const auto slot = [&](int i, int row, int column) { return (directions * (row + 1) + i) * pitch + lead + column; };
    for (int i = 0; i < directions; ++i) {
      array_.offsets[0][i] = slot(i, 0, 0);
      array_.offsets[1][i] = slot(opposite(i), -c_r(i), -c_z(i));
    }
  }

  /// f_i(x), before a step of this parity.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real& arriving(int parity, int i, Cell x) const {
    return array_.at(parity, i, x);
  }

  /// f_i*(x), after a step of this parity.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real& leaving(int parity, int i, Cell x) const {
    return arriving(parity, opposite(i), x);
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION PopulationRow<Real> row(int parity, int index) const {
    const Cell x{index, 0};
    return {{&arriving(parity, 0, x), &arriving(parity, 1, x), &arriving(parity, 2, x),  //
             &arriving(parity, 3, x), &arriving(parity, 4, x), &arriving(parity, 5, x),  //
             &arriving(parity, 6, x), &arriving(parity, 7, x), &arriving(parity, 8, x)}};
  }

  /// All of f*(x), after a step of this parity.
  [[nodiscard]] KOKKOS_INLINE_FUNCTION Nine<Real> all_leaving(int parity, Cell x) const {
    Nine<Real> f{};
    for (int i = 0; i < directions; ++i) f.values[i] = leaving(parity, i, x);
    return f;
  }

  [[nodiscard]] const CellArray<Real>& array() const { return array_; }

 private:
  CellArray<Real> array_;
};

}  // namespace axilb::detail
