/// The flags that several programs share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "axilb/app/flags.hpp"
#include "axilb/run.hpp"
#include "support/parameters.hpp"

namespace axilb::app {

/// Those of every app.
struct Options {
  RunOptions run;
  std::string output;
  std::string start_from;
  Scheme scheme = Scheme::conservative;
  Execution execution;
  std::optional<double> max_wall_time;  ///< in seconds
  bool quiet = false;
  bool version = false;
};

void declare_options(Flags& flags, Options& options);

/// --schedule, --precision and --gpu-aware-mpi, which `declare_options` includes.
void declare_execution(Flags& flags, Execution& execution);

/// --fluid, which sets an index into these fluids, and a flag for each of their parameters. Returns the first.
Flag& declare_fluids(Flags& flags, std::vector<Fluid>& fluids, std::size_t& chosen);

/// Throws InputError if a parameter of another fluid was given.
Fluid chosen_fluid(Flags& flags, std::vector<Fluid>& fluids, std::size_t chosen);

std::string flag_for(const detail::Parameter& parameter);

/// Throws the InputError that names a flag, its value and what it must be.
[[noreturn]] void refuse_value(const std::string& name, const std::string& value, const std::string& allowed);

}  // namespace axilb::app
