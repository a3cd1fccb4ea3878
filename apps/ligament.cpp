/// A filament with round ends contracts from rest, and may pinch off drops as it does.
#include <algorithm>
#include <cmath>
#include <cstdint>

#include "axilb/app/two_phase_benchmark.hpp"
#include "axilb/thread.hpp"

namespace axilb::app {
namespace {

class Ligament : public TwoPhaseBenchmark {
 public:
  Ligament() : TwoPhaseBenchmark({TwoFluid{}, 20.0, 0.1}) {}

  void declare(Flags& flags) override {
    declare_shared(flags, "The filament's radius, in cells");
    flags.number("--half-length", half_length_, Range::between(1, 1000),
                 "From the centre to a tip, in radii. One half is computed, beside a mirror, unless --nz is given");
    flags.number("--end-time", end_time_, Range::above(0, 1e4), "How long to run, in capillary times").not_a_setting();
  }

  Experiment describe(Setup setup) override {
    const double tip = half_length_ * radius();
    const double sphere = radius() * std::cbrt(1.5 * half_length_ - 0.5);  // into which it would contract
    size_grid(setup, {(mirrored() ? 1 : 2) * (tip + clearance), sphere + clearance},
              {tip + 2 * radius(), 1.5 * sphere + radius()});
    setup.sides.z_min = setup.sides.z_max = FreeSlip{};
    centre_ = mirrored() ? 0.0 : 0.5 * setup.grid.nz;
    setup.liquid = {Capsule{centre_, tip, radius()}};

    Experiment experiment = begin(setup, "A contracting ligament");
    set_pace(experiment, end_time_, end_time_);
    return experiment;
  }

  Row sample(Solver& solver, Records& records) override {
    const Fields& fields = solver.fields();
    const auto axis = row_of(fields, 0);
    const double tip = surface_along(fields, axis).z - centre_;
    // The census is dear, and is needed only if there is vapour on the axis between the tips.
    const bool whole = tip > 0 && std::none_of(axis.begin(), axis.end(), [&](const Node& node) {
                         return node.liquid_fraction < 0.5 && std::abs(node.position.z - centre_) < tip - 1;
                       });
    const Row row = {{"tip", tip / radius()},
                     {"drop_count", whole ? 1.0 : static_cast<double>(count_drops(fields))},
                     {"neck_radius", neck_radius(fields)}};
    return with_energies(row, fields, units(), records.history);
  }

  Summary conclude(Solver& solver, Records& records) override {
    const Table& history = records.history;
    return with_shared_keys({{"drop_count", count_drops(solver.fields())},
                             {"breakup_time", value_in(history, first_row_above(history, "drop_count", 1), "time")},
                             {"tip", history.last("tip")},
                             {"mirrored", mirrored()}});
  }

 private:
  [[nodiscard]] bool mirrored() const { return !asked_nz(); }

  /// The least radius between the centre and the bulb at the tip, which is the widest place.
  [[nodiscard]] double neck_radius(const Fields& fields) const {
    const std::vector<double> radii = thread_radii(fields, centre_);
    const auto centre = radii.begin() + static_cast<std::ptrdiff_t>(centre_);
    return *std::min_element(centre, std::max_element(centre, radii.end()) + 1) / radius();
  }

  /// A drop that the mirror does not cut has a twin behind it.
  [[nodiscard]] std::int64_t count_drops(const Fields& fields) const {
    std::int64_t count = 0;
    for (const Drop& drop : find_drops(fields)) count += mirrored() && drop.z_min >= 0 ? 2 : 1;
    return count;
  }

  double half_length_ = 15.0;
  double end_time_ = 10.0;
  double centre_ = 0.0;
};

}  // namespace
}  // namespace axilb::app

int main(int argc, char** argv) {
  axilb::app::Ligament app;
  return axilb::app::main(app, "ligament", "A liquid filament contracts.", argc, argv);
}
