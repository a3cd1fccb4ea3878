/// The moments of as many nodes as fill a CPU's vector register.
#pragma once

#include "lattice/d2q9.hpp"

namespace axilb::detail {

#if defined(__AVX512F__)
constexpr int vector_bytes = 64;
#elif defined(__AVX__)
constexpr int vector_bytes = 32;
#else
constexpr int vector_bytes = 16;
#endif

/// Each moment has an array of its own, which the compiler keeps in one register.
template <class Real>
class MomentLanes {
 public:
  static constexpr int count = vector_bytes / sizeof(Real);

  [[nodiscard]] Moments<Real> get(int lane) const {
    return {m_[lane], {j_z_[lane], j_r_[lane]}, {a_zz_[lane], a_rr_[lane], a_zr_[lane]}, {q_z_[lane], q_r_[lane]}};
  }

  void set(int lane, const Moments<Real>& moments) {
    m_[lane] = moments.m;
    j_z_[lane] = moments.j.z, j_r_[lane] = moments.j.r;
    a_zz_[lane] = moments.a.zz, a_rr_[lane] = moments.a.rr, a_zr_[lane] = moments.a.zr;
    q_z_[lane] = moments.q.z, q_r_[lane] = moments.q.r;
  }

 private:
  Real m_[count], j_z_[count], j_r_[count], a_zz_[count], a_rr_[count], a_zr_[count], q_z_[count], q_r_[count];
};

}  // namespace axilb::detail
