/// The step of the two-fluid model as features put it together. axilb's own see more of it than a user's.
#pragma once

#include "axilb/stage.hpp"
#include "boundaries/coupling.hpp"
#include "boundaries/openings.hpp"
#include "models/two_fluid/general_stage.hpp"
#include "models/two_fluid/sides/boundary_links.hpp"
#include "models/two_fluid/sides/side_ghosts.hpp"
#include "schedule/any_stage.hpp"

namespace axilb::detail::two_fluid {

/// What the features have added.
template <class Real>
struct Additions {
  std::vector<AnyStage> walls;   ///< in place of the stage of the face cells
  std::vector<AnyStage> faces;   ///< beside that stage
  std::vector<AnyStage> ghosts;  ///< beside that of the ghost cells
  std::vector<AnyStage> nodes;   ///< just before the nodes' own, whose neighbours' links they may read
  std::vector<AnyStage> slots[3];
  std::vector<AnyStage> last;   ///< they may read their neighbours' results of the slot `after`
  std::vector<AnyStage> start;  ///< once, on the first state, when θ has its ghosts
  Fluids streamed;              ///< as for LinkStage
  bool pauses_columns = false;
  Hooks<Real> hooks;
  std::vector<std::shared_ptr<Coupling>> couplings;
  ThreadCore<Real> core{};
  View<double*> radii;                ///< of the rows, for users' stages
  std::vector<Plane<Real>> stresses;  ///< the two normal ones of a feature, which a following step keeps small

  std::vector<AnyStage>& in(Slot slot) { return slots[static_cast<int>(slot)]; }
  [[nodiscard]] const std::vector<AnyStage>& in(Slot slot) const { return slots[static_cast<int>(slot)]; }
};

template <class Real>
struct RimStages;

/// A user's stage, as a sweep on a CPU sees it.
struct UserStage {
  const NodeWork& work;

  struct Cells {
    const NodeWork& work;
    Tick step;
    int row;

    void along(Interval columns) const { work.along(step, row, columns.begin, columns.end); }
  };

  [[nodiscard]] Cells row(const Step& step, int j) const { return {work, {step.time, step.duration}, j}; }
};

template <class Number>
class AssemblyOf final : public Assembly {
 public:
  using Real = Number;

  /// All must outlive the step that is built, but for the cells and the faces.
  struct Parts {
    const CellMap& cells;
    const std::vector<FaceCell>& faces;
    const Openings& openings;
    const ShapeStage<Real>& shape;
    NodeStage<Real>& nodes;
    Additions<Real>& added;
    State<Real>& state;
  };

  AssemblyOf(const Parts& its_parts, const BoundaryLinks& links, const RimStages<Real>& its_rim,
             const std::vector<AnyFeature>& features)
      : parts(its_parts), rim(its_rim), links_(links) {
    std::vector<double> radii(parts.cells.partition().rows);
    for (std::size_t row = 0; row < radii.size(); ++row) radii[row] = parts.cells.radius(static_cast<int>(row));
    parts.added.radii = to_device("axilb::lattice::radii", radii);
    for (const AnyFeature& feature : features) allocate(feature, parts.state);
    for (const AnyFeature& feature : features) feature->build(*this);
    fill_ghosts_of_users();
  }

  [[nodiscard]] const Setup& setup() const override { return parts.cells.setup(); }

  FieldView field(const std::string& name) override {
    used_.emplace(name, plane(name));
    return view_of(plane(name));
  }

  /// A feature's planes of one life lie side by side in memory, in the order in which it has declared them.
  [[nodiscard]] const Plane<Real>& plane(const std::string& name) const {
    require(planes_.count(name) > 0, "no feature has declared the field '{}'; add it to the fields of its Needs", name);
    return planes_.at(name);
  }

  /// Only while the step is built.
  [[nodiscard]] const BoundaryLinks& links() const { return links_; }

  /// As `plane.row(0)`, which only a kernel may call.
  static PlaneRow<Real> first_row_of(const Plane<Real>& plane) {
    const CellArray<Real> array = plane.array();
    return {array.values.data() + array.offsets[0][0], static_cast<std::ptrdiff_t>(array.pitch())};
  }

  /// For a feature that sets some of them. Stages that are added after it see that.
  LinkLoads<Real>& loads() {
    LinkLoads<Real>& loads = parts.nodes.lattice.loads;
    loads.share = first_row_of(parts.nodes.lattice.plane("share"));
    loads.first_radius = Real(parts.cells.radius(0));
    return loads;
  }

  /// Whether the caller is the first to write the force in a step.
  bool claim_force() {
    require(parts.added.hooks.has_force, "a feature adds a force that it has not declared; set `force` in its Needs");
    return !std::exchange(is_force_claimed_, true);
  }

  Parts parts;
  const RimStages<Real>& rim;

 private:
  void allocate(const AnyFeature& feature, State<Real>& state) {
    Needs needs;
    feature->declare(setup(), needs);
    for (const Field::Life life : {Field::Life::state, Field::Life::scratch}) {
      std::vector<Field> group;
      std::copy_if(needs.fields.begin(), needs.fields.end(), std::back_inserter(group),
                   [=](const Field& one) { return one.life == life; });
      if (group.empty()) continue;
      const std::vector<Plane<Real>> planes = state.scratch(group[0].name, static_cast<int>(group.size()));
      for (std::size_t k = 0; k < group.size(); ++k) {
        const auto is_taken = [&](const auto& part) { return part.name == group[k].name; };
        require(std::none_of(state.parts().begin(), state.parts().end(), is_taken) &&
                    planes_.emplace(group[k].name, planes[k]).second,
                "the name of the field '{}' is taken; give it another", group[k].name);
        if (life == Field::Life::state)
          state.keep({group[k].name, planes[k].array(), group[k].bound, !group[k].is_internal, group[k].is_internal});
        if (group[k].initial) fill(planes[k].array(), group[k].initial);
      }
    }
    Hooks<Real>& hooks = parts.added.hooks;
    if (!needs.force || std::exchange(hooks.has_force, true)) return;
    const std::vector<Plane<Real>> force = state.scratch("force", 2);
    hooks.force_z = force[0], hooks.force_r = force[1];
  }

  void fill(const CellArray<Real>& array, const std::function<double(Vector)>& value_at) const {
    const CellMap& cells = parts.cells;
    std::vector<Real> line(cells.nz());
    for (int row = 0; row < cells.partition().rows; ++row) {
      for (int z = 0; z < cells.nz(); ++z)
        line[z] = cells.is_solid({row, z}) ? 0 : Real(value_at(cells.position({row, z})));
      overwrite(array.values, array.offsets[0][0] + row * array.pitch(), line.data(), line.size());
    }
  }

  /// Any stage of a user's may read what one in an earlier slot has written.
  void fill_ghosts_of_users() const {
    for (const auto& entry : used_) {
      const AnyStage copy = AnyStage::on_links(CopyGhostStage<Real>(parts.cells, entry.second));
      parts.added.ghosts.push_back(copy);
      for (const Slot slot : {Slot::properties, Slot::forces}) {
        if (!parts.added.in(slot).empty()) parts.added.in(slot).push_back(copy);
      }
    }
  }

  static FieldView view_of(const Plane<Real>& plane) {
    const CellArray<Real> array = plane.array();
    return {array.values.data() + array.offsets[0][0], array.pitch(), is_single<Real>};
  }

  [[nodiscard]] NodeSource nodes() const override {
    const Lattice<Real>& lattice = parts.nodes.lattice;
    const auto of = [&](const char* name) { return view_of(lattice.plane(name)); };
    return {of("share"),
            of("density"),
            of("specific_pressure"),
            of("velocity_z"),
            of("velocity_r"),
            parts.added.radii.data(),
            Mixture(setup()).liquid_fraction == 1};
  }

  ForcePlanes force_on_both_fluids() override {
    const bool is_first = claim_force();
    Hooks<Real>& hooks = parts.added.hooks;
    hooks.forces_light = true;
    return {view_of(hooks.force_z), view_of(hooks.force_r), is_first};
  }

  void add_work(Slot slot, std::shared_ptr<const NodeWork> work) override {
    parts.added.in(slot).emplace_back([work](auto& sweep, const Step& step, const Window& all) {
      if constexpr (std::is_same_v<decltype(sweep), Wavefront&>) {
        sweep.cells(UserStage{*work}, step, all);
      } else if (const Rows rows = all.rows & sweep.due(); !rows.empty()) {
        work->launch({step.time, step.duration}, rows.begin, rows.end, all.columns.count());
      }
    });
  }

  const BoundaryLinks& links_;
  std::map<std::string, Plane<Real>> planes_, used_;
  bool is_force_claimed_ = false;
};

/// Calls `build` with the assembly in its own precision.
template <class Build>
void in_its_precision(Assembly& step, const Build& build) {
  if (auto* single = dynamic_cast<AssemblyOf<float>*>(&step)) return build(*single);
  build(dynamic_cast<AssemblyOf<double>&>(step));
}

}  // namespace axilb::detail::two_fluid
