/// State of the boundaries that lies in cells beside the fluid. Halos carry it along with its planes, and checkpoints
/// keep it as a list.
#pragma once

#include <numeric>

#include "boundaries/state.hpp"
#include "models/two_fluid/boundary_links.hpp"
#include "models/two_fluid/lattice.hpp"

namespace axilb::detail::two_fluid {

/// Copies between some places and a list.
template <class Places>
struct CopyPlaces {
  Places places;
  View<double*> list;
  bool reads;

  KOKKOS_FUNCTION void operator()(int item) const {
    auto& value = places[item];
    if (reads) {
      list(item) = value;
    } else {
      value = static_cast<std::remove_reference_t<decltype(value)>>(list(item));
    }
  }
};

/// `places[k]` is the k-th of a rank's own values. The list has those of all ranks, so its calls are collective.
template <class Places>
struct Remembered {
  const char* key;
  Places places;
  int count;
  Communicator ranks;

  void set(const std::vector<double>& mine) const { copy(to_device("axilb::boundaries::list", mine), false); }

  void remember(BoundaryState& state) const {
    const View<double*> list("axilb::boundaries::list", count);
    copy(list, true);
    if (auto all = ranks.gather(to_host(list, 0, count)); !all.empty()) state.lists[key] = std::move(all);
  }

  /// Returns false if the state has no such list.
  [[nodiscard]] bool recall(const BoundaryState& state) const {
    const auto found = state.lists.find(key);
    if (found == state.lists.end() || found->second.empty()) return false;
    const std::vector<int> counts = ranks.gather(std::vector{count});
    require(found->second.size() == std::accumulate(counts.begin(), counts.end(), std::size_t{0}),
            "the stored state has other walls or sides than this setup; restore it with those that it was saved with");
    const auto first = found->second.begin() + std::accumulate(counts.begin(), counts.begin() + ranks.rank(), 0);
    set({first, first + count});
    return true;
  }

  void copy(const View<double*>& list, bool reads) const {
    Kokkos::parallel_for("axilb::boundaries::copy", Kokkos::RangePolicy<Device>(0, count),
                         CopyPlaces<Places>{places, list, reads});
    Kokkos::fence();
  }
};

/// J̄ of the open links.
template <class Real>
struct MeanFluxes {
  struct Link {
    Cell home;
    int direction;
    bool is_at_end;
  };

  View<Link*> links;
  Lattice<Real> lattice;

  KOKKOS_FUNCTION Real& operator[](int item) const {
    return *lattice.mean_flux(links(item).home, links(item).direction, links(item).is_at_end);
  }

  /// Takes the present flow for a steady one.
  KOKKOS_FUNCTION void operator()(int item) const {
    const Row<Real> at = lattice.row(0);
    const Link link = links(item);
    (*this)[item] = Real(6 * weight(link.direction)) *
                    along<Real>(link.direction, {at.velocity_z(link.home), at.velocity_r(link.home)});
  }

  void start() const {
    Kokkos::parallel_for("axilb::boundaries::start", Kokkos::RangePolicy<Device>(0, links.size()), *this);
  }
};

template <class Real>
Remembered<MeanFluxes<Real>> mean_fluxes(const CellMap& cells, const Lattice<Real>& lattice,
                                         const BoundaryLinks& links) {
  std::vector<typename MeanFluxes<Real>::Link> mine;
  for (const BoundaryLink& link : links.all) {
    if (link.open < 0 || !cells.partition().owned.contains(link.home.row)) continue;
    const Place place = links.open[link.open].place;
    mine.push_back({link.home, link.direction, place == Place::z_min || place == Place::z_max});
  }
  return {"mean_fluxes",
          {to_device("axilb::links::open", mine), lattice},
          static_cast<int>(mine.size()),
          cells.partition().ranks};
}

}  // namespace axilb::detail::two_fluid
