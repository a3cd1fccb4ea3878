/// @file
/// A user's own case, described in SI or capillary units in a TOML file. docs/case-files.md gives its keys.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "axilb/run.hpp"

namespace axilb {

namespace detail {
struct LatticeCase;
}

/// A case file, read and put on the lattice. Give its experiment() to run().
class Case {
 public:
  /// Reads the file, and chooses the resolution. Each override is "key=value". Kokkos must be initialised.
  /// Throws FileError, or one InputError that lists all mistakes.
  explicit Case(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});

  /// Reads the text of such a file, with the same errors. Paths in it start at the working folder.
  static Case from_text(const std::string& toml, const std::vector<std::string>& overrides = {});

  /// A number with or without a unit, such as "4 cP", in SI units or degrees. Throws InputError.
  static double in_si_units(const std::string& quantity);

  /// As in_si_units(), for a value of one of the summary's results, whose kind the unit must suit.
  [[nodiscard]] double result_in_si_units(const std::string& name, const std::string& quantity) const;

  /// All that was read, and the defaults of what was left out, by dotted keys. Numbers are in SI units, and a list is a
  /// digest. Cases with the same values have the same results.
  [[nodiscard]] std::map<std::string, std::string> values() const;

  /// A case file that has the overrides in it, and the whole path of each file that it names. It has no remarks.
  [[nodiscard]] std::string text() const;

  /// The resolution, as the file gives it or as it was chosen.
  [[nodiscard]] double cells_per_radius() const;

  /// A rough guess at the time that one core, or one GPU, takes to run it.
  [[nodiscard]] double estimated_seconds() const;

  /// The case on the lattice, with its measurements, ready for `run`.
  [[nodiscard]] Experiment experiment() const;

  /// A report on its dimensionless numbers, its resolution and its cost. Throws InputError if it cannot be run.
  [[nodiscard]] std::string check(const std::optional<Execution>& execution = {}) const;

 private:
  explicit Case(std::shared_ptr<const detail::LatticeCase> lattice) : lattice_(std::move(lattice)) {}

  std::shared_ptr<const detail::LatticeCase> lattice_;
};

}  // namespace axilb
