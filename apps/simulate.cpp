/// Runs a user's own case, described in SI units in a TOML file: see docs/case-files.md and the examples in cases/.
#include "axilb/app/app.hpp"
#include "axilb/case.hpp"

namespace axilb::app {
namespace {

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
    if (setup.scheme != Scheme::conservative) {
      throw InputError("the schemes published and corrected are for the fluid shan-chen only; leave out --scheme");
    }
    return case_.emplace(file_, overrides_).experiment();
  }

  std::optional<std::string> dry_run(const Execution& execution) override {
    const std::string report = case_->check(execution);
    return check_only_ ? std::optional(report) : std::nullopt;
  }

 private:
  std::string file_;
  std::vector<std::string> overrides_;
  bool check_only_ = false;
  std::optional<Case> case_;
};

}  // namespace
}  // namespace axilb::app

int main(int argc, char** argv) {
  axilb::app::Simulate app;
  return axilb::app::main(app, "simulate", "Runs a case that a TOML file describes in SI units.", argc, argv);
}
