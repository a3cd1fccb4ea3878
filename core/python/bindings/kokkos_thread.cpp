#include "kokkos_thread.hpp"

#include <nanobind/nanobind.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <thread>

#include "axilb/errors.hpp"
#include "device.hpp"

namespace axilb::python {
namespace {

namespace nb = nanobind;
constexpr std::chrono::milliseconds between_signals(50);

class Worker {
 public:
  Worker() : thread_([this] { serve(); }) {}

  [[nodiscard]] bool is_this_thread() const { return std::this_thread::get_id() == thread_.get_id(); }
  [[nodiscard]] bool is_of_this_process() const { return process_ == getpid(); }

  std::future<void> post(std::function<void()> work) {
    const std::lock_guard lock(guard_);
    std::future<void> done = tasks_.emplace_back(std::move(work)).get_future();
    has_work_.notify_one();
    return done;
  }

 private:
  [[noreturn]] void serve() {
    for (;;) {
      std::unique_lock lock(guard_);
      has_work_.wait(lock, [this] { return !tasks_.empty(); });
      std::packaged_task<void()> task = std::move(tasks_.front());
      tasks_.pop_front();
      lock.unlock();
      task();
    }
  }

  pid_t process_ = getpid();
  std::mutex guard_;
  std::condition_variable has_work_;
  std::deque<std::packaged_task<void()>> tasks_;
  std::thread thread_;
};

Worker* worker = nullptr;  // It is never destroyed, since its thread never ends.
std::atomic<bool> is_closing{false};
std::atomic<int> callers{0};

/// It runs once the interpreter is gone, and so after the last View that Python will ever free.
void finish() {
  if (worker->is_of_this_process()) worker->post(stop_kokkos).wait();
}

}  // namespace

void run_on_kokkos_thread(const std::function<void(const IsCancelled&)>& work) {
  if (is_closing) throw Error("axilb has shut down, since Python is exiting");
  if (worker == nullptr) {
    worker = new Worker;
    Py_AtExit(finish);
  }
  if (!worker->is_of_this_process()) {
    throw Error(
        "this process was forked from one that had used axilb, whose threads it lacks; start it with multiprocessing's "
        "method 'spawn'");
  }
  if (worker->is_this_thread()) return work([] { return is_closing.load(); });  // A user's function has called back.

  std::atomic<bool> is_cancelled{false};
  std::exception_ptr failure;
  const std::future<void> done = worker->post([&] {
    try {
      start_kokkos();
      work([&] { return is_cancelled || is_closing; });
    } catch (...) {
      failure = std::current_exception();
    }
  });
  std::optional<nb::python_error> signal;
  ++callers;
  for (bool is_done = false; !is_done;) {
    {
      const nb::gil_scoped_release unlocked;
      is_done = done.wait_for(between_signals) == std::future_status::ready;
    }
    if (!signal && PyErr_CheckSignals() != 0) {
      signal.emplace();
      is_cancelled = true;
    }
  }
  --callers;
  if (signal) throw nb::python_error(std::move(*signal));
  if (failure) std::rethrow_exception(failure);
  if (is_closing) throw Error("axilb has shut down, since Python is exiting");
}

void close_kokkos_thread() {
  is_closing = true;
  if (worker == nullptr || !worker->is_of_this_process()) return;
  const nb::gil_scoped_release unlocked;
  while (callers > 0) std::this_thread::sleep_for(between_signals);
}

}  // namespace axilb::python
