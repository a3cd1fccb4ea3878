/// The start and end of MPI and Kokkos in a program. The library itself starts neither.
#pragma once

#include <memory>
#include <string>
#include <vector>

namespace axilb::app {

/// Starts MPI only under a launcher such as mpirun, so that a plain run starts at once and opens no socket.
class MpiSession {
 public:
  MpiSession();
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;
  ~MpiSession();

  /// Throws InputError if a launcher has started several copies that MPI has not joined.
  static void require_support();

  /// Prints an error once, however many ranks have met it, and returns the status.
  /// If some ranks have not met it within seconds, it ends them all instead.
  [[nodiscard]] int fail(const std::string& program, const std::string& message, int status) const;

 private:
  class Ranks;

  std::unique_ptr<Ranks> ranks_;
};

class KokkosSession {
 public:
  /// Takes the --kokkos-* flags out of the arguments.
  explicit KokkosSession(std::vector<std::string>& arguments);
  KokkosSession(const KokkosSession&) = delete;
  KokkosSession& operator=(const KokkosSession&) = delete;
  ~KokkosSession();

  /// Throws InputError for a flag that Kokkos does not know.
  void start() const;

 private:
  std::vector<std::string> flags_;
};

}  // namespace axilb::app
