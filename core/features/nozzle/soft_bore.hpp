/// What the model's soft liquid does to the flow at a nozzle's exit, told before a run by the linear acoustics of the
/// bore. All is in SI units. docs/two-fluid.md has the equations.
#pragma once

#include <complex>

#include "features/nozzle/bore_pressure.hpp"
#include "features/nozzle/nozzle.hpp"

namespace axilb::detail {

/// Whether the bore is handed its pressure. A liquid far lighter than the fluid around it cannot bear that.
bool carries_pressure(const CaseFile& input);

/// Whether the inlet feeds a fluid that is far lighter than the one around it, whatever its name.
bool feeds_gas(const CaseFile& input);

class SoftBore {
 public:
  /// The case must have a bore, and outlive this.
  SoftBore(const CaseFile& input, double cell_size);

  /// E: the root mean square of the error in the exit's flow, over that of the flow.
  [[nodiscard]] double error(double time_step) const;

  /// The largest E that leaves a drop as it is.
  [[nodiscard]] double tolerance() const { return nozzle_of(input_).head ? 0.005 : 0.015; }

 private:
  using Complex = std::complex<double>;

  /// One term of the pulse, which goes as exp(st).
  struct Wave {
    Complex s, drive;
    std::vector<Complex> slices;  ///< their impedances
    Complex load;                 ///< that of the meniscus and of what lies beyond the exit
    Complex exact;                ///< the flow of a stiff liquid
  };

  void fit_load(double span);
  [[nodiscard]] Complex exit_flow(const Wave& wave, double time_step) const;

  const CaseFile& input_;
  FilledBore filled_;
  double cell_size_;
  two_fluid::Slices slices_;
  std::vector<Wave> waves_;  ///< none if the drive never changes
};

}  // namespace axilb::detail
