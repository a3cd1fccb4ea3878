/// State of the boundaries that lies in cells beside the fluid. Halos carry it along with its planes, and checkpoints
/// keep it as a list.
#pragma once

#include <numeric>

#include "boundaries/coupling.hpp"
#include "models/two_fluid/lattice.hpp"
#include "models/two_fluid/sides/boundary_links.hpp"
#include "parallel/launch.hpp"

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

/// `places[k]` is the k-th of a rank's own values, and the list has those of all ranks. `places.start()` gives them
/// values from the fields, if a checkpoint has none. `Places::are_rates` says whether they go as the step's length.
template <class Places>
class Remembered final : public Coupling {
 public:
  Remembered(const char* key, const Places& places, int count, const Communicator& ranks)
      : key_(key), places_(places), count_(count), ranks_(ranks) {}

  void start() const { places_.start(); }
  void set(const std::vector<double>& mine) const { copy(to_device("axilb::boundaries::list", mine), false); }

  void change_step(double ratio, double /*duration*/) override {
    if (!Places::are_rates) return;
    std::vector<double> values = mine();
    for (double& value : values) value *= ratio;
    set(values);
  }

  void remember(BoundaryState& state) const override {
    if (auto all = ranks_.gather(mine()); !all.empty()) state.lists[key_] = std::move(all);
  }

  void recall(const BoundaryState& state) override {
    const auto found = state.lists.find(key_);
    if (found == state.lists.end() || found->second.empty()) return start();
    const std::vector<int> counts = ranks_.gather(std::vector{count_});
    require(found->second.size() == std::accumulate(counts.begin(), counts.end(), std::size_t{0}),
            "the stored state has other walls or sides than this setup; restore it with those that it was saved with");
    const auto first = found->second.begin() + std::accumulate(counts.begin(), counts.begin() + ranks_.rank(), 0);
    set({first, first + count_});
  }

 private:
  [[nodiscard]] std::vector<double> mine() const {
    const View<double*> list("axilb::boundaries::list", count_);
    copy(list, true);
    return to_host(list, 0, count_);
  }

  void copy(const View<double*>& list, bool reads) const {
    launch("axilb::boundaries::copy", Kokkos::RangePolicy<Device>(0, count_), CopyPlaces<Places>{places_, list, reads});
    Kokkos::fence();
  }

  const char* key_;
  Places places_;
  int count_;
  Communicator ranks_;
};

/// J̄ of the open links.
template <class Real>
struct MeanFluxes {
  static constexpr bool are_rates = true;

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
    const Planes<Real> at = lattice.row(0);
    const Link link = links(item);
    (*this)[item] = Real(6 * weight(link.direction)) *
                    along<Real>(link.direction, {at.velocity_z(link.home), at.velocity_r(link.home)});
  }

  void start() const { launch("axilb::boundaries::start", Kokkos::RangePolicy<Device>(0, links.size()), *this); }
};

template <class Real>
auto mean_fluxes(const CellMap& cells, const Lattice<Real>& lattice, const BoundaryLinks& links, const char* key) {
  std::vector<typename MeanFluxes<Real>::Link> mine;
  for (const BoundaryLink& link : links.all) {
    if (link.open < 0 || !cells.partition().owned.contains(link.home.row)) continue;
    const Place place = links.open[link.open].place;
    mine.push_back({link.home, link.direction, place == Place::z_min || place == Place::z_max});
  }
  const MeanFluxes<Real> places{to_device("axilb::links::open", mine), lattice};
  return std::make_shared<Remembered<MeanFluxes<Real>>>(key, places, static_cast<int>(mine.size()),
                                                        cells.partition().ranks);
}

}  // namespace axilb::detail::two_fluid
