/// How the host's threads share a loop.
#pragma once

#include <cstdint>
#include <functional>

namespace axilb::detail {

/// Whether the calling thread takes the loops that follow alone. That lapses after a moment, unless it is said again,
/// so it ends with the run that has asked for it.
void let_threads_give_way(bool gives_way);

/// Calls `work(first, last)` for parts that make up [begin, end), and returns when all are done.
void share_among_threads(const char* label, std::int64_t begin, std::int64_t end,
                         const std::function<void(std::int64_t, std::int64_t)>& work);

}  // namespace axilb::detail
