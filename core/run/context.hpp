/// What the parts of a run share.
#pragma once

#include "axilb/run.hpp"
#include "io/provenance.hpp"
#include "parallel/communicator.hpp"

namespace axilb::detail {

struct RunContext {
  Experiment experiment;  ///< without its own snapshots, if the options have some
  RunOptions options;
  Execution execution;
  Provenance provenance;
  Communicator ranks;

  void report(Notice kind, const std::string& text) const {
    if (options.report) options.report(kind, text);
  }
};

}  // namespace axilb::detail
