/// All that the bindings need of Kokkos, so that only one of their files includes it.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "axilb/setup.hpp"

namespace axilb {
struct Fields;
}

namespace axilb::python {

/// Each does nothing if it has been done.
void start_kokkos();
void stop_kokkos();

/// A copy of some fields, which keeps their values and their memory.
struct HeldFields {
  explicit HeldFields(const Fields& from);

  std::shared_ptr<const Fields> fields;
  Grid grid;
  std::int64_t step;
  double time;
  double origin;
};

/// A field on the host, by rows. On a CPU it is the View's own memory.
std::shared_ptr<const double> field_on_host(const Fields& fields, const std::string& name);
std::shared_ptr<const unsigned char> solid_on_host(const Fields& fields);

}  // namespace axilb::python
