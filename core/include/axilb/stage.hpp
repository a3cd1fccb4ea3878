/// @file
/// A feature's own stages: functions of one node, which run on the device in each step. All is in lattice units.
/// Compile them with -ffp-contract=off if they must give the same bits on every schedule.
#pragma once

#include <Kokkos_Core.hpp>
#include <cstdint>

#include "axilb/feature.hpp"
#include "axilb/measures.hpp"

namespace axilb {

/// A fluid node as a stage sees it. Its `liquid_fraction` is the liquid's share in its density.
struct StageNode : Node {
  int row = 0;  ///< on this rank
  int column = 0;
  double step = 0.0;      ///< the time, in the beats of the setup's Pace
  double duration = 1.0;  ///< of this step, in beats
};

/// A field as a stage sees it, in the solver's precision.
struct FieldView {
  void* first = nullptr;
  std::ptrdiff_t pitch = 0;
  bool is_single = false;

  /// The value at a node, or up to one cell from it. It is 0 in walls, and mirrored or copied beyond other sides.
  KOKKOS_FORCEINLINE_FUNCTION double operator()(const StageNode& at, int along_z = 0, int along_r = 0) const {
    const std::ptrdiff_t index = (at.row + along_r) * pitch + at.column + along_z;
    return is_single ? static_cast<const float*>(first)[index] : static_cast<const double*>(first)[index];
  }

  /// Writes the value at a node. No stage in the same slot may read this field at a neighbour.
  KOKKOS_FORCEINLINE_FUNCTION void set(const StageNode& at, double value) const {
    const std::ptrdiff_t index = at.row * pitch + at.column;
    if (is_single) {
      static_cast<float*>(first)[index] = static_cast<float>(value);
    } else {
      static_cast<double*>(first)[index] = value;
    }
  }
};

/// The places in a step at which stages run, in order.
enum class Slot {
  properties,  ///< first: what follows from the state
  forces,      ///< with the forces
  after,       ///< last, when the nodes have their new values
};

namespace detail {

struct Tick {
  double time, duration;
};

struct NodeSource {
  FieldView share, density, specific_pressure, velocity_z, velocity_r;
  const double* radii = nullptr;
  bool is_liquid_heavy = true;

  /// A solid's density is 0.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION StageNode at(Tick step, int row, int column) const {
    StageNode node;
    node.row = row, node.column = column, node.step = step.time, node.duration = step.duration;
    node.position = {column + 0.5, radii[row]};
    node.density = density(node);
    const double rate = 1 / step.duration;
    node.velocity = {rate * velocity_z(node), rate * velocity_r(node)};
    node.pressure = rate * rate * node.density * specific_pressure(node);
    node.liquid_fraction = is_liquid_heavy ? share(node) : 1 - share(node);
    return node;
  }
};

/// Hides the type of a user's function.
class NodeWork {
 public:
  virtual ~NodeWork() = default;

  /// On a CPU, for fluid cells that follow each other in a row; and on any device, for whole rows.
  virtual void along(Tick step, int row, int first_column, int last_column) const = 0;
  virtual void launch(Tick step, int first_row, int last_row, int columns) const = 0;
};

template <class Function>
struct EachNode {
  Function function;
  NodeSource source;
  Tick step;
  int columns;

  KOKKOS_FUNCTION void operator()(std::int64_t item) const {
    const StageNode node = source.at(step, static_cast<int>(item / columns), static_cast<int>(item % columns));
    if (node.density != 0) function(node);
  }
};

template <class Function>
class NodeWorkOf final : public NodeWork {
 public:
  NodeWorkOf(const Function& function, const NodeSource& source) : function_(function), source_(source) {}

  void along(Tick step, int row, int first_column, int last_column) const override {
    for (int column = first_column; column < last_column; ++column) function_(source_.at(step, row, column));
  }

  void launch(Tick step, int first_row, int last_row, int columns) const override {
    using Cells = Kokkos::RangePolicy<Kokkos::IndexType<std::int64_t>>;
    Kokkos::parallel_for("axilb::feature::stage",
                         Cells(std::int64_t{first_row} * columns, std::int64_t{last_row} * columns),
                         EachNode<Function>{function_, source_, step, columns});
  }

 private:
  Function function_;
  NodeSource source_;
};

/// The first force in a step replaces what the planes hold, and the others add to it.
struct ForcePlanes {
  FieldView z, r;
  bool is_first = true;
};

template <class Function>
struct Pushing {
  Function function;
  ForcePlanes sum;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const StageNode& at) const {
    const Vector given = function(at, at.step);
    const Vector force{at.duration * at.duration * given.z, at.duration * at.duration * given.r};
    sum.z.set(at, sum.is_first ? force.z : sum.z(at) + force.z);
    sum.r.set(at, sum.is_first ? force.r : sum.r(at) + force.r);
  }
};

}  // namespace detail

/// The step that a solver is putting together.
class Assembly {
 public:
  virtual ~Assembly() = default;

  /// That of the solver.
  [[nodiscard]] virtual const Setup& setup() const = 0;

  /// A field that a feature has declared. Throws InputError if none has.
  virtual FieldView field(const std::string& name) = 0;

  /// Runs `function(const StageNode&)` on the device, for each fluid node in each step. It may change only its own
  /// node's fields, since ranks compute some nodes twice.
  template <class Function>
  void add(Slot slot, const Function& function) {
    add_work(slot, std::make_shared<detail::NodeWorkOf<Function>>(function, nodes()));
  }

  /// Adds a force per volume, which `function(node, step)` returns as a Vector. The feature must set Needs::force.
  template <class Function>
  void add_force(const Function& function) {
    add(Slot::forces, detail::Pushing<Function>{function, force_on_both_fluids()});
  }

 private:
  [[nodiscard]] virtual detail::NodeSource nodes() const = 0;
  virtual detail::ForcePlanes force_on_both_fluids() = 0;
  virtual void add_work(Slot slot, std::shared_ptr<const detail::NodeWork> work) = 0;
};

/// A force per volume, from a KOKKOS_LAMBDA of a Node and the step.
template <class Function>
class BodyForce final : public Feature {
 public:
  explicit BodyForce(const Function& function) : function_(function) {}

  void declare(const Setup& /*setup*/, Needs& needs) const override { needs.force = true; }
  void build(Assembly& step) const override { step.add_force(function_); }

 private:
  Function function_;
};

}  // namespace axilb
