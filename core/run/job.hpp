/// One run of an app, as the command line has described it.
#pragma once

#include <string>

#include "io/provenance.hpp"
#include "lattice/communicator.hpp"
#include "run/app.hpp"
#include "run/options.hpp"
#include "run/stopwatch.hpp"

namespace axilb::run {

struct Job {
  std::string name;  ///< of the app
  Options options;
  Experiment experiment;  ///< with --steps and --snapshot-every applied
  detail::Provenance provenance;
  detail::Communicator ranks;
  Stopwatch age;  ///< runs from the start of the program

  [[nodiscard]] double nodes() const { return double(experiment.setup.grid.nz) * experiment.setup.grid.nr; }
};

}  // namespace axilb::run
