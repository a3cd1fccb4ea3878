/// The flags of every app.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "axilb/solver.hpp"
#include "run/flags.hpp"

namespace axilb::run {

struct Options {
  std::string output;
  std::optional<std::int64_t> steps;
  Scheme scheme = Scheme::conservative;
  Execution execution;
  std::optional<std::int64_t> snapshot_every;
  std::optional<std::int64_t> checkpoint_every;
  std::optional<double> max_wall_time;  ///< in seconds
  bool restart = false;
  bool quiet = false;
  bool version = false;
};

void declare_options(Flags& flags, Options& options);

/// --schedule, --precision and --gpu-aware-mpi, which `declare_options` includes.
void declare_execution(Flags& flags, Execution& execution);

std::string name_of(Schedule schedule);

}  // namespace axilb::run
