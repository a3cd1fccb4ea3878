/// @file
/// Fields from which a simulation starts, in place of its bodies. All values are in lattice units.
/// Solver's constructor throws InputError for a start that does not suit its setup.
#pragma once

#include <filesystem>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace axilb {

struct Fields;

namespace detail {
struct StartOrigin;
}

/// Arrays, or the state of another simulation, for Setup::start.
class Start {
 public:
  /// By name. The value at row j and column i has the index j·nz + i.
  using Arrays = std::map<std::string, std::vector<double>>;

  /// None: the setup's bodies make the start.
  Start() = default;

  /// Arrays on the setup's grid, which are taken as they are. Two phases need `liquid_fraction`, or with a Shan-Chen
  /// fluid `density` in its place. `velocity_z`, `velocity_r` and, for TwoFluid, `pressure` are 0 unless given.
  Start(Arrays arrays, std::shared_ptr<const detail::StartOrigin> origin = {})
      : arrays_(std::make_shared<const Arrays>(std::move(arrays))), origin_(std::move(origin)) {}
  Start(std::initializer_list<Arrays::value_type> arrays) : Start(Arrays(arrays)) {}

  /// The state of another simulation, whose cells are `finer` times as large; without that, the two grids must cover
  /// the same domain. Each body keeps its volume and its Weber number, and gets the profile of the setup's fluid.
  /// With distributed fields, all ranks make the call.
  explicit Start(const Fields& fields, std::optional<double> finer = {});

  /// The same for a snapshot or a checkpoint. Throws FileError.
  explicit Start(const std::filesystem::path& file, std::optional<double> finer = {});

  /// Whether the setup's bodies make the start.
  [[nodiscard]] bool empty() const { return !arrays_; }
  [[nodiscard]] const Arrays& arrays() const { return *arrays_; }  ///< only if the start is not empty

  /// For axilb's own use.
  [[nodiscard]] const detail::StartOrigin* origin() const { return origin_.get(); }

 private:
  std::shared_ptr<const Arrays> arrays_;
  std::shared_ptr<const detail::StartOrigin> origin_;
};

}  // namespace axilb
