/// A user's own case, described in SI units in a TOML file. docs/case-files.md gives its keys.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "axilb/run.hpp"

namespace axilb {

namespace detail {
struct LatticeCase;
}

class Case {
 public:
  /// Reads the file, and chooses the resolution. Each override is "key=value". Kokkos must be initialised.
  /// Throws FileError, or one InputError that lists all mistakes.
  explicit Case(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});

  /// The case on the lattice, with its measurements, ready for `run`.
  [[nodiscard]] Experiment experiment() const;

  /// A report on its dimensionless numbers, its resolution and its cost. Throws InputError if it cannot be run.
  [[nodiscard]] std::string check(const std::optional<Execution>& execution = {}) const;

 private:
  std::shared_ptr<const detail::LatticeCase> lattice_;
};

}  // namespace axilb
