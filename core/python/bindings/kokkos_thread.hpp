/// The one thread on which axilb uses Kokkos.
///
/// Kokkos works only on the thread that started it, while Python may call from any. Callers wait without the
/// interpreter's lock, and the main thread keeps hearing Ctrl-C.
#pragma once

#include <functional>
#include <optional>

namespace axilb::python {

/// Whether the work should end as soon as it can.
using IsCancelled = std::function<bool()>;

/// Starts the thread and Kokkos if need be. Throws what the work throws, or the error that a signal has raised.
void run_on_kokkos_thread(const std::function<void(const IsCancelled&)>& work);

/// For work that is short, and has a result.
template <class Work>
auto with_kokkos(const Work& work) {
  std::optional<decltype(work())> result;
  run_on_kokkos_thread([&](const IsCancelled& /*is_cancelled*/) { result.emplace(work()); });
  return std::move(*result);
}

/// For Python's atexit: cancels all work, waits for it, and refuses more.
void close_kokkos_thread();

}  // namespace axilb::python
