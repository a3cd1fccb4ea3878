#include "device.hpp"

#include <Kokkos_Core.hpp>
#include <cstdlib>

#include "axilb/errors.hpp"
#include "axilb/fields.hpp"

namespace axilb::python {
namespace {

template <class Value>
std::shared_ptr<const Value> on_host(const Fields::View<Value>& view) {
  using OnHost = Kokkos::View<const Value**, Kokkos::LayoutRight, Kokkos::HostSpace>;
  const auto held = std::make_shared<OnHost>(Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), view));
  return {held, held->data()};
}

}  // namespace

void start_kokkos() {
  if (Kokkos::is_initialized()) return;
  if (std::getenv("OMP_PLACES") == nullptr) setenv("OMP_PROC_BIND", "false", 0);  // Else Kokkos warns.
  try {
    Kokkos::initialize();
  } catch (const std::runtime_error& error) {
    throw InputError(std::string("Kokkos did not start: ") + error.what());
  }
}

void stop_kokkos() {
  if (Kokkos::is_initialized()) Kokkos::finalize();
}

HeldFields::HeldFields(const Fields& from)
    : fields(std::make_shared<Fields>(from)),
      grid(from.setup.grid),
      step(from.step),
      time(from.time),
      origin(from.origin) {}

std::shared_ptr<const double> field_on_host(const Fields& fields, const std::string& name) {
  return on_host<double>(fields[name]);
}

std::shared_ptr<const unsigned char> solid_on_host(const Fields& fields) {
  return on_host<unsigned char>(fields.solid);
}

}  // namespace axilb::python
