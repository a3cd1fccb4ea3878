#include "axilb/app/flags.hpp"

#include "axilb/errors.hpp"
#include "catch.hpp"

using namespace axilb::app;
using axilb::Range;
using Catch::Matchers::ContainsSubstring;

namespace {

struct Program {
  Program() {
    flags.positional("CASE", file, "The case").not_a_setting();
    flags.number("--G", coupling, Range::between(-7.5, -4.2), "The coupling");
    flags.number("--tau", tau, Range::above(0.5), "The relaxation time").excludes("--nz");
    flags.integer("--nz", nz, Range::at_least(1), "The length");
    flags.choice<int>("--side", side, {{"left", -1}, {"right", 1}}, "The side");
    flags.duration("--limit", limit, "The limit").not_a_setting();
    flags.repeated("--set", changes, "KEY=VALUE", "A change");
    flags.toggle("--check", check, "Run nothing");
  }

  Flags flags;
  std::string file;
  double coupling = -6.0;
  std::optional<double> tau;
  int nz = 8;
  int side = 1;
  std::optional<double> limit;
  std::vector<std::string> changes;
  bool check = false;
};

std::string refusal(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "case.toml");
  try {
    Program().flags.parse(arguments);
  } catch (const axilb::InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace

TEST_CASE("Flags set their variables, and leave the others") {
  Program program;
  program.flags.parse({"--G", "-5", "--set", "a=[1, 2]", "my case", "--nz=1e3", "--set", "b=2", "--check"});
  CHECK(program.file == "my case");
  CHECK(program.changes == std::vector<std::string>{"a=[1, 2]", "b=2"});
  CHECK(!program.tau);
  CHECK(program.flags.given("--G"));
  CHECK(!program.flags.given("--side"));
  const std::map<std::string, std::string> settings = {
      {"--G", "-5"}, {"--nz", "1000"}, {"--side", "right"}, {"--set", "a=[1, 2]; b=2"}, {"--check", "true"}};
  CHECK(program.flags.settings() == settings);
}

TEST_CASE("A refusal gives the flag, the value and what is allowed") {
  CHECK(refusal({"--tau", "0.5"}) == "--tau 0.5 is not allowed: it must be a finite number, above 0.5");
  CHECK_THAT(refusal({"--tau", "inf"}), ContainsSubstring("--tau inf"));
  CHECK_THAT(refusal({"--G", "-nan"}), ContainsSubstring("from -7.5 to -4.2"));
  CHECK_THAT(refusal({"--nz", "2.5"}), ContainsSubstring("a whole number, at least 1"));
  CHECK_THAT(refusal({"--nz", "3000000000"}), ContainsSubstring("from 1 to 2147483647"));
  CHECK_THAT(refusal({"--side", "up"}), ContainsSubstring("one of left, right"));
  CHECK_THAT(refusal({"--nz", "4", "--tau", "1"}), ContainsSubstring("--tau 1 and --nz 4 contradict"));
  CHECK_THAT(refusal({"--nz", "4", "--nz", "5"}), ContainsSubstring("both 4 and 5"));
  CHECK_THAT(refusal({"--nz", "--check"}), ContainsSubstring("--nz needs a value"));
  CHECK_THAT(refusal({"--nz"}), ContainsSubstring("--nz"));
  CHECK_THAT(refusal({"--check=no"}), ContainsSubstring("check"));
  CHECK_THAT(refusal({"second.toml"}), ContainsSubstring("unknown argument 'second.toml'"));
  CHECK_THROWS_WITH(Program().flags.parse({}), ContainsSubstring("CASE"));
}

TEST_CASE("A duration is written in seconds, with a unit, or as on a clock") {
  for (const char* text : {"5400", "5400s", "90m", "1.5h", "90:00", "1:30:00"}) {
    Program program;
    program.flags.parse({"case.toml", "--limit", text});
    CHECK(program.limit == 5400.0);
  }
  for (const char* text : {"0", "-1h", "h", "1:", ":1", "1:1:1:1", "1:-1", "2d"}) {
    CHECK_THAT(refusal({"--limit", text}), ContainsSubstring("a time above 0"));
  }
}

TEST_CASE("The help gives ranges and defaults") {
  CHECK_THAT(Program().flags.help("app", "Does it."), ContainsSubstring("The coupling (from -7.5 to -4.2) [-6]"));
}
