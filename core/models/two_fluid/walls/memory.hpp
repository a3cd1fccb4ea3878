/// With hysteresis or the dynamic angle, θ in the face cells is part of the state. Halos carry it along with its plane.
#pragma once

#include <numeric>

#include "boundaries/state.hpp"
#include "models/two_fluid/start_profile.hpp"
#include "models/two_fluid/walls/stages.hpp"

namespace axilb::detail::two_fluid {

/// Copies between the face cells and a list.
template <class Real>
struct CopyLevels {
  RowList<FaceCell> faces;
  Plane<Real> level;
  int first;
  View<double*> list;
  bool reads;

  KOKKOS_FUNCTION void operator()(int item) const {
    Real& value = level(faces[first + item].to);
    if (reads) {
      list(item) = value;
    } else {
      value = Real(list(item));
    }
  }
};

/// Its lists hold the face cells of the whole grid, in the order of their homes. Its calls are collective.
template <class Real>
class WallMemory {
 public:
  WallMemory(const CellMap& cells, const std::vector<FaceCell>& faces, const FaceStage<Real>& stage)
      : ranks_(cells.partition().ranks),
        stage_(stage),
        is_needed_(stage.mobility > 0 || has_hysteresis(cells.setup())) {
    if (!is_needed_) return;
    owned_ = stage.links.within(cells.partition().owned);
    const std::vector<FaceCell> mine(faces.begin() + owned_.begin, faces.begin() + owned_.end);
    copy(to_device("axilb::walls::levels", levels_at_start(cells, mine)), false);
  }

  void remember(BoundaryState& state) const {
    if (!is_needed_) return;
    const View<double*> list("axilb::walls::levels", owned_.count());
    copy(list, true);
    state.lists[key] = ranks_.gather(to_host(list, 0, list.size()));
  }

  void recall(const BoundaryState& state) const {
    if (!is_needed_) return;
    const std::vector<double>& levels = state.lists.at(key);
    const std::vector<int> counts = ranks_.gather(std::vector{owned_.count()});
    require(levels.size() == std::accumulate(counts.begin(), counts.end(), std::size_t{0}),
            "the stored state has other walls than this setup; restore it with those that it was saved with");
    const auto first = levels.begin() + std::accumulate(counts.begin(), counts.begin() + ranks_.rank(), 0);
    copy(to_device("axilb::walls::levels", std::vector<double>(first, first + owned_.count())), false);
  }

 private:
  static constexpr const char* key = "wall_levels";

  void copy(const View<double*>& list, bool reads) const {
    Kokkos::parallel_for("axilb::walls::levels", Kokkos::RangePolicy<Device>(0, owned_.count()),
                         CopyLevels<Real>{stage_.links, stage_.level, owned_.begin, list, reads});
    Kokkos::fence();
  }

  Communicator ranks_;
  FaceStage<Real> stage_;
  bool is_needed_;
  Interval owned_;
};

}  // namespace axilb::detail::two_fluid
