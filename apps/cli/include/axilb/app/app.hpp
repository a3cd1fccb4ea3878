/// @file
/// The frame of a program that runs one experiment: flags, Kokkos and MPI, progress, signals and exit statuses.
/// Link axilb::app for it.
#pragma once

#include <optional>
#include <string>

#include "axilb/app/flags.hpp"
#include "axilb/run.hpp"

namespace axilb::app {

constexpr double pi = 3.141592653589793;

/// Derive your program from it, and give that to main(). With MPI, every rank makes every call.
class App {
 public:
  App() = default;
  App(const App&) = delete;
  App& operator=(const App&) = delete;
  virtual ~App() = default;

  /// Declares the app's own flags.
  virtual void declare(Flags& flags) = 0;

  /// Builds the experiment from the parsed flags, on a setup that holds the scheme asked for. Throws InputError.
  virtual Experiment describe(Setup setup) = 0;

  /// Text to print in place of a run, if the flags ask for that.
  virtual std::optional<std::string> dry_run(const Execution& /*execution*/) { return std::nullopt; }
};

/// The whole program. Returns the exit status.
int main(App& app, const std::string& name, const std::string& purpose, int argc, char** argv);

}  // namespace axilb::app
