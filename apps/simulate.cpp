/// Runs a user's own case, described in SI units in a TOML file: see docs/case-files.md and the examples in cases/.
#include "case/observation.hpp"
#include "case/report.hpp"

namespace {

using namespace axilb;
using namespace axilb::run;

class Simulate : public App {
 public:
  void declare(Flags& flags) override {
    // A restart compares the values that the case holds, wherever they were written.
    flags.positional("CASE.toml", file_, "The case, such as apps/cases/inkjet.toml").not_a_setting();
    flags.repeated("--set", overrides_, "KEY=VALUE", "Replace a value of the case, as in --set liquid.viscosity=8cP")
        .not_a_setting();
    flags.toggle("--check", check_only_, "Run nothing: print the case's numbers, resolution and cost").not_a_setting();
  }

  Experiment describe(Setup setup) override {
    study_ = make_study(read_case(file_, overrides_), std::move(setup));
    return study_.experiment;
  }

  std::optional<std::string> dry_run(const Experiment& /*experiment*/, const Execution& execution) override {
    require_runnable(study_, execution);
    return check_only_ ? std::optional(report_on(study_, execution)) : std::nullopt;
  }

  Row sample(Solver& solver, Records& records) override { return observe(study_, solver, records); }

  Summary conclude(Solver& solver, Records& records) override { return summarise(study_, solver, records); }

 private:
  std::string file_;
  std::vector<std::string> overrides_;
  bool check_only_ = false;
  Study study_;
};

}  // namespace

int main(int argc, char** argv) {
  Simulate app;
  return axilb::run::main(app, "simulate", "Runs a case that a TOML file describes in SI units.", argc, argv);
}
