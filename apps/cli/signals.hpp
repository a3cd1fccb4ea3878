/// The signals that ask a run to stop with a checkpoint.
#pragma once

#include <string>

namespace axilb::app {

/// From now on SIGINT, SIGTERM, SIGUSR1 and SIGHUP are only noted. A second Ctrl-C ends the program at once.
void catch_signals();

/// The first signal that was noted, or 0.
int caught_signal();

std::string signal_name(int signal);

}  // namespace axilb::app
