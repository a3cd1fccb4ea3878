/// The [inlet] and the [printhead] of a case file.
#pragma once

#include <vector>

#include "features/case_keys.hpp"
#include "features/nozzle/bore.hpp"
#include "features/print_head/print_head.hpp"
#include "input/waveform/drive.hpp"
#include "input/waveform/waveform.hpp"

namespace axilb::detail {

/// An inlet, the bore behind it, and what drives the liquid through them.
struct Nozzle {
  Bore bore;
  Drive drive = drive::velocity;
  Waveform waveform;
  std::string source;  ///< what the waveform was read from
  double inlet_radius = 0.0;
  double profile_exponent = 2.0;
  std::optional<PrintHead> head;  ///< if the drive is a voltage
  std::optional<double> standoff;

  /// Whether it fires drops, and not a steady jet. Any change of a voltage is a pulse.
  [[nodiscard]] bool is_pulsed() const { return head || waveform.is_pulsed(); }

  /// That of the waveform in the case.
  [[nodiscard]] std::string key() const;
};

/// What the bore is found from. It is left out if reading it has failed.
struct Housing {
  std::vector<Solid> solids;
  double length = 0.0;
  double radius = 0.0;
};

Nozzle read_nozzle(Section inlet, std::optional<Section> head, const std::optional<Housing>& housing);

class NozzleKeys final : public CaseKeys {
 public:
  bool feeds(Section& root, CaseFile& input) override;
  void read(Section& root, const CaseFile& input, bool is_domain_sound) override;
  void read_output(Section& output, const CaseFile& input) override;
  void read_time(Section& time, CaseFile& input) override;
  void complete(const CaseFile& input) override;
  [[nodiscard]] std::optional<Scale> scale(const CaseFile& input) const override;
  [[nodiscard]] std::optional<Limit> limit_cells(const CaseFile& input, double radius) const override;
  void limit_step(LatticeCase& lattice) const override;
  void add_to_setup(LatticeCase& lattice, Setup& setup) const override;
  [[nodiscard]] std::optional<Course> course(const LatticeCase& lattice) const override;
  [[nodiscard]] std::string report(const LatticeCase& lattice) const override;
  Row observe(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies,
              Records& records) const override;
  [[nodiscard]] double driven_until() const override { return nozzle ? nozzle->waveform.end() : 0.0; }
  [[nodiscard]] bool is_finished(const LatticeCase& lattice, const Records& records) const override;
  Summary summarise(const LatticeCase& lattice, Records& records) const override;

  std::optional<Nozzle> nozzle;

 private:
  std::optional<Section> inlet_;  ///< while the case is read
};

/// The case must have one.
const Nozzle& nozzle_of(const CaseFile& input);

}  // namespace axilb::detail
