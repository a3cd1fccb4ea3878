/// What the parts of a run share.
#pragma once

#include "axilb/run.hpp"
#include "io/provenance.hpp"
#include "parallel/communicator.hpp"

namespace axilb::detail {

struct RunContext {
  Experiment experiment;  ///< with the options' steps and snapshots in place of its own
  RunOptions options;
  Execution execution;
  Provenance provenance;
  Communicator ranks;

  void report(Notice kind, const std::string& text) const {
    if (options.report) options.report(kind, text);
  }
};

}  // namespace axilb::detail
