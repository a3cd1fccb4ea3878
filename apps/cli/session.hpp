/// The start and end of MPI and Kokkos in a program. The library itself starts neither.
#pragma once

#include <limits>
#include <memory>
#include <string>
#include <vector>

namespace axilb::app {

/// GCC's OpenMP lets a waiting thread spin for milliseconds, on a core that another program may need. It reads a lower
/// limit only as it loads, so this starts the program again with one, unless the user has set their own.
void limit_spinning(char** argv);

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

  /// Unless the user has chosen their number, it starts a thread for each core, but no more than `most_threads`.
  /// Throws InputError for a flag that Kokkos does not know.
  void start(int most_threads = std::numeric_limits<int>::max()) const;

 private:
  std::vector<std::string> flags_;
};

}  // namespace axilb::app
