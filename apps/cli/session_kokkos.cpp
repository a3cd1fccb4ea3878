#include <fmt/core.h>
#include <unistd.h>

#include <Kokkos_Core.hpp>
#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <thread>

#include "axilb/errors.hpp"
#include "cli/options.hpp"
#include "cli/session.hpp"
#include "parallel/backend.hpp"
#include "support/numbers.hpp"

#ifdef _OPENMP
#include <omp.h>
#endif

namespace axilb::app {
namespace {

bool starts_with(const std::string& text, const std::string& start) { return text.rfind(start, 0) == 0; }

const std::string threads_flag = KOKKOS_VERSION < 30700 ? "--kokkos-threads=" : "--kokkos-num-threads=";

bool is_set(const char* variable) { return std::getenv(variable) != nullptr; }

int free_cores() {
#ifdef _OPENMP
  return omp_get_max_threads();
#else
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
#endif
}

/// Kokkos renamed the flag for threads in 3.7, and some releases abort on a bad count. Both names work here.
std::string checked(const std::string& flag) {
  const std::string name = flag.substr(0, flag.find('='));
  if (name != "--kokkos-threads" && name != "--kokkos-num-threads") return flag;
  const std::string value = flag.substr(std::min(flag.size(), name.size() + 1));
  const double count = detail::to_number(value).value_or(0.0);
  constexpr int most = 4096;
  if (count < 1 || count > most || value.find_first_not_of("0123456789") != std::string::npos) {
    refuse_value(name, value, fmt::format("a whole number, from 1 to {}, as in {}=2", most, name));
  }
  return threads_flag + value;
}

}  // namespace

void limit_spinning([[maybe_unused]] char** argv) {
#if defined(_OPENMP) && !defined(__clang__)
  if (is_set("GOMP_SPINCOUNT") || is_set("OMP_WAIT_POLICY") || free_cores() == 1) return;
  if (omp_get_proc_bind() != omp_proc_bind_false)
    return;  // This thread is pinned now, which a new start would inherit.
  setenv("GOMP_SPINCOUNT", "3000", 1);
  std::error_code unknown;  // The program then goes on as it is.
  execv(std::filesystem::read_symlink("/proc/self/exe", unknown).c_str(), argv);
#endif
}

KokkosSession::KokkosSession(std::vector<std::string>& arguments) {
  const auto first = std::stable_partition(arguments.begin(), arguments.end(),
                                           [](const std::string& word) { return !starts_with(word, "--kokkos-"); });
  std::transform(first, arguments.end(), std::back_inserter(flags_), checked);
  arguments.erase(first, arguments.end());
}

void KokkosSession::start(int most_threads) const {
  std::vector<std::string> flags = flags_;
  const bool is_chosen =
      is_set("OMP_NUM_THREADS") || is_set("KOKKOS_NUM_THREADS") ||
      std::any_of(flags.begin(), flags.end(), [](const std::string& flag) { return starts_with(flag, threads_flag); });
  if (!is_chosen) flags.push_back(threads_flag + std::to_string(std::min(free_cores(), most_threads)));
  flags.insert(flags.begin(), "axilb");

  // Pinned threads gain little, and several runs or ranks that each pinned theirs would pile up on the first cores.
  if (!is_set("OMP_PLACES")) setenv("OMP_PROC_BIND", "false", 0);

  std::vector<char*> words;
  words.reserve(flags.size() + 1);
  for (std::string& flag : flags) words.push_back(flag.data());
  int count = static_cast<int>(words.size());
  words.push_back(nullptr);
  try {
    Kokkos::initialize(count, words.data());
  } catch (const std::runtime_error& error) {
    const std::string reason = error.what();
    throw InputError(
        fmt::format("Kokkos did not start: {}{}", reason.substr(0, reason.find("\nTraceback")),
                    detail::backend_is_gpu()
                        ? "\nThis build needs a GPU: run it on a node that has one, or build with --backend openmp"
                        : ""));
  }
  if (count > 1) throw InputError(fmt::format("Kokkos does not know {}; --kokkos-help lists its flags", words[1]));
}

KokkosSession::~KokkosSession() {
  if (Kokkos::is_initialized()) Kokkos::finalize();
}

}  // namespace axilb::app
