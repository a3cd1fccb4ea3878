/// What Fields carry for axilb's own use: the setup that they are of, and their mirrors on the host.
#pragma once

#include "axilb/fields.hpp"
#include "solver/host_fields.hpp"

namespace axilb::detail {

struct Frame {
  template <class Value>
  using Mirror = Kokkos::View<const Value**, Kokkos::LayoutRight, Kokkos::HostSpace>;

  /// The fields as a user gets them, and the way back. Fields that come from no solver have no frame.
  static Fields fields_of(const std::shared_ptr<const Frame>& frame) {
    Fields fields = frame->device;
    fields.frame_ = frame;
    return fields;
  }
  static const Frame* of(const Fields& fields) { return fields.frame_.get(); }

  Setup setup;
  Fields device;            ///< the solver's own Views, whatever a user assigns to a copy of the fields
  mutable HostFields host;  ///< its pointers are null until `on_host` fills the mirrors
  mutable Mirror<double> density, velocity_z, velocity_r;
  mutable Mirror<unsigned char> solid;
};

}  // namespace axilb::detail
