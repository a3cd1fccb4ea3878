#include "analysis/tracker.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace axilb::detail {
namespace {

constexpr double missing = std::numeric_limits<double>::quiet_NaN();

bool is_free(const Drop& body) { return !body.fed && !body.endless; }

/// One step of the tracker: the drops of the last sample, moved on to where they should be, meet the new bodies.
class Update {
 public:
  Update(const Tracker& tracker, Table& drops, const std::vector<Drop>& bodies, double time, double elapsed)
      : tracker_(tracker), drops_(drops), bodies_(bodies), time_(time), near_(bodies.size()), ids_(bodies.size(), 0) {
    for (std::size_t body = 0; body < bodies.size(); ++body) {
      const double length = bodies[body].z_max - bodies[body].z_min + tracker.tolerance;
      by_length_[std::exp2(std::ceil(std::log2(length)))].emplace(bodies[body].z_min, body);
    }
    for (std::size_t row = 0; row < drops.size(); ++row) {
      if (fate_of(drops, row) != Fate::present && fate_of(drops, row) != Fate::leaving) continue;
      // A drop that flies farther than its length between two samples may have slowed down on the way.
      const double way = drops.at(row, "velocity") * elapsed;
      const double doubt = std::abs(way) > drops.at(row, "z_max") - drops.at(row, "z_min") ? std::abs(way) / 3 : 0.0;
      Drop expected;
      expected.volume = drops.at(row, "volume");
      expected.z_min = drops.at(row, "z_min") + way - doubt;
      expected.z_max = drops.at(row, "z_max") + way + doubt;
      known_.push_back({row, expected, bodies_near(expected)});
      for (const std::size_t body : known_.back().near) near_[body].push_back(known_.size() - 1);
    }
  }

  void run() {
    pair_off();
    for (std::size_t body = 0; body < bodies_.size(); ++body) {
      if (ids_[body] == 0 && is_free(bodies_[body])) admit(body);
    }
    for (const Known& drop : known_) {
      if (!drop.is_found) retire(drop);
    }
  }

 private:
  struct Known {
    std::size_t row;
    Drop expected;
    std::vector<std::size_t> near;  ///< the bodies that it may overlap
    bool is_found = false;
  };

  [[nodiscard]] std::vector<std::size_t> bodies_near(const Drop& drop) const {
    std::set<std::size_t> found;
    for (const auto& [length, starts] : by_length_) {
      for (const double shift : {-tracker_.period, 0.0, tracker_.period}) {
        const auto last = starts.upper_bound(drop.z_max + shift + tracker_.tolerance);
        for (auto one = starts.lower_bound(drop.z_min + shift - length); one != last; ++one) found.insert(one->second);
      }
    }
    return {found.begin(), found.end()};
  }

  /// The part of one's length that the other covers.
  [[nodiscard]] double covered(const Drop& one, const Drop& other) const {
    const double apart = (one.z_min + one.z_max - other.z_min - other.z_max) / 2.0;
    const double shift = tracker_.period > 0.0 ? tracker_.period * std::round(apart / tracker_.period) : 0.0;
    const double common = std::min(one.z_max, other.z_max + shift) - std::max(one.z_min, other.z_min + shift);
    return std::max(0.0, common + tracker_.tolerance) / (one.z_max - one.z_min + tracker_.tolerance);
  }

  /// Gives each drop to the body with which it shares the most liquid, the largest shares first.
  void pair_off() {
    struct Pair {
      double shared;
      Known* drop;
      std::size_t body;
    };
    std::vector<Pair> pairs;
    for (Known& drop : known_) {
      for (const std::size_t body : drop.near) {
        const double of_drop = covered(drop.expected, bodies_[body]);
        const double of_body = covered(bodies_[body], drop.expected);
        if (!is_free(bodies_[body]) || std::max(of_drop, of_body) < 0.5) continue;
        pairs.push_back(
            {std::max(of_drop, of_body) * std::min(drop.expected.volume, bodies_[body].volume), &drop, body});
      }
    }
    std::stable_sort(pairs.begin(), pairs.end(), [](auto& one, auto& other) { return one.shared > other.shared; });
    for (const Pair& pair : pairs) {
      if (pair.drop->is_found || ids_[pair.body] != 0) continue;
      pair.drop->is_found = true;
      ids_[pair.body] = pair.drop->row + 1;
      follow(pair.drop->row, bodies_[pair.body]);
    }
  }

  void follow(std::size_t row, const Drop& body) {
    drops_.at(row, "z_min") = body.z_min;
    drops_.at(row, "z_max") = body.z_max;
    if (tracker_.is_at_outlet(body)) set_fate(row, Fate::leaving);
    if (fate_of(drops_, row) == Fate::present) measure(row, body);
  }

  void measure(std::size_t row, const Drop& body) {
    drops_.at(row, "time") = time_;
    drops_.at(row, "volume") = body.volume;
    drops_.at(row, "velocity") = body.velocity.z;
    drops_.at(row, "position") = body.centre.z;
    if (std::isnan(body.offset)) return;
    drops_.add_column("offset"), drops_.add_column("sideways_velocity");
    drops_.at(row, "offset") = body.offset;
    drops_.at(row, "sideways_velocity") = body.sideways_velocity;
  }

  /// A new body has split from a drop, or has come from the inlet or the start.
  void admit(std::size_t index) {
    const Drop& body = bodies_[index];
    const bool at_outlet = tracker_.is_at_outlet(body);
    const double enough = at_outlet ? 0.0 : 0.5;  // The outlet speeds a drop up, beyond what was expected.
    const Known* parent = nullptr;
    for (const std::size_t k : near_[index]) {
      if (parent == nullptr && known_[k].is_found && covered(body, known_[k].expected) > enough) parent = &known_[k];
    }
    if (parent != nullptr && fate_of(drops_, parent->row) == Fate::leaving) {
      if (at_outlet) {  // The outlet tears a drop, whose shreds are still that drop.
        drops_.at(parent->row, "z_min") = std::min(drops_.at(parent->row, "z_min"), body.z_min);
        drops_.at(parent->row, "z_max") = std::max(drops_.at(parent->row, "z_max"), body.z_max);
        return;
      }
      drops_.at(parent->row, "volume") -= body.volume;
    }
    if (time_ > 0 && body.volume < tracker_.speck && (body.on_wall || at_outlet)) return;
    const std::size_t row = drops_.size();
    drops_.append({{"id", id_of(row)},
                   {"birth_time", time_},
                   {"fate", static_cast<double>(Fate::present)},
                   {"parent", parent == nullptr ? 0.0 : id_of(parent->row)},
                   {"birth_volume", at_outlet ? missing : body.volume},
                   {"birth_velocity", at_outlet ? missing : body.velocity.z},
                   {"birth_position", body.centre.z}});
    measure(row, body);
    follow(row, body);
    ids_[index] = row + 1;
  }

  /// A drop that is not found again has left, has run into another body, or has evaporated.
  void retire(const Known& drop) {
    const auto is_heir = [&](std::size_t body) { return covered(drop.expected, bodies_[body]) >= 0.5; };
    const auto heir = std::find_if(drop.near.begin(), drop.near.end(), is_heir);
    const bool has_heir = heir != drop.near.end();
    const std::size_t heirs_id = has_heir ? ids_[*heir] : 0;
    if (fate_of(drops_, drop.row) == Fate::leaving || tracker_.is_at_outlet(drop.expected) ||
        (heirs_id != 0 && fate_of(drops_, heirs_id - 1) == Fate::leaving)) {
      set_fate(drop.row, Fate::left);
    } else if (has_heir) {
      set_fate(drop.row, Fate::merged);
      drops_.at(drop.row, "merged_into") = static_cast<double>(heirs_id);
    } else {
      set_fate(drop.row, Fate::evaporated);
    }
  }

  void set_fate(std::size_t row, Fate fate) { drops_.at(row, "fate") = static_cast<double>(fate); }
  static double id_of(std::size_t row) { return static_cast<double>(row + 1); }

  const Tracker& tracker_;
  Table& drops_;
  const std::vector<Drop>& bodies_;
  double time_;
  std::map<double, std::multimap<double, std::size_t>> by_length_;  ///< the bodies, by a bound on it and by z_min
  std::vector<Known> known_;
  std::vector<std::vector<std::size_t>> near_;  ///< by body: the known drops that it may overlap
  std::vector<std::size_t> ids_;                ///< by body: its row plus one, or 0
};

}  // namespace

void Tracker::update(Table& drops, const std::vector<Drop>& bodies, double time, double elapsed) const {
  Update(*this, drops, bodies, time, elapsed).run();
}

Table drop_table() {
  Table drops({"id", "birth_time", "volume", "velocity", "position", "time", "fate", "parent", "merged_into",
               "birth_volume", "birth_velocity", "birth_position", "z_min", "z_max"});
  drops.label("fate", {"present", "leaving", "left", "merged", "evaporated"});
  return drops;
}

Fate fate_of(const Table& drops, std::size_t row) { return static_cast<Fate>(static_cast<int>(drops.at(row, "fate"))); }

int count_drops(const Table& drops) {
  int count = 0;
  for (std::size_t row = 0; row < drops.size(); ++row) {
    if (fate_of(drops, row) != Fate::merged && fate_of(drops, row) != Fate::evaporated) ++count;
  }
  return count;
}

}  // namespace axilb::detail
