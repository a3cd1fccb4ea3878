#include "cli/signals.hpp"

#include <fmt/core.h>

#include <atomic>
#include <csignal>
#include <ctime>

namespace axilb::app {
namespace {

std::atomic<int> first_signal{0};
std::atomic<std::time_t> first_time{0};

void note(int signal) {
  const std::time_t now = std::time(nullptr);
  if (first_signal == 0) {
    first_time = now;
    first_signal = signal;
  } else if (signal == SIGINT && now - first_time >= 2) {
    // One Ctrl-C can arrive twice in a moment: from the terminal, and from a script that passes it on.
    std::signal(SIGINT, SIG_DFL);
    std::raise(SIGINT);
  }
}

}  // namespace

void catch_signals() {
  struct sigaction action {};
  action.sa_handler = note;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM, SIGUSR1}) sigaction(signal, &action, nullptr);

  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);  // nohup keeps its meaning.

  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file sizes then gives an error, as a full disk does.
  std::signal(SIGPIPE, SIG_IGN);  // A run outlives the reader of its log.
}

int caught_signal() { return first_signal; }

std::string signal_name(int signal) {
  switch (signal) {
    case SIGINT:
      return "SIGINT";
    case SIGTERM:
      return "SIGTERM";
    case SIGUSR1:
      return "SIGUSR1";
    case SIGHUP:
      return "SIGHUP";
    default:
      return fmt::format("signal {}", signal);
  }
}

}  // namespace axilb::app
