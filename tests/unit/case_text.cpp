#include "axilb/errors.hpp"
#include "case/case_file.hpp"
#include "catch.hpp"
#include "features/nozzle/nozzle.hpp"
#include "input/syntax/text.hpp"
#include "scratch.hpp"
#include "support/strings.hpp"
#include "temporary_file.hpp"

using namespace axilb;
using namespace axilb::detail;
using axilb::testing::TemporaryFile;
using Catch::Matchers::ContainsSubstring;

namespace {

const std::string fixture = source_file("tests/fixtures/case_format_1.toml");

std::string complaint_about(const std::string& text, const std::vector<std::string>& overrides = {}) {
  try {
    read_case_file(TemporaryFile(text).path, overrides);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no complaint";
}

}  // namespace

TEST_CASE("A quantity has the same bits in any decimal unit") {
  for (const char* text : {"15e-6", "15 µm", "15um", "15 \u03BCm", "0.015 mm", "15000 nm", " 15 micron "}) {
    CHECK(parse_quantity(text, kind::length) == 15e-6);
  }
  for (const char* text : {"4 mPa·s", "4 cP", "4mPa.s", "4 mPa s", "4 mPas", "0.004 kg/(m s)", "0.04 P"}) {
    CHECK(parse_quantity(text, kind::viscosity) == 0.004);
  }
  for (const char* text : {"32 dyn/cm", "32 mN/m", "32 mJ/m²", "32 mN m^-1"}) {
    CHECK(parse_quantity(text, kind::tension) == 0.032);
  }
  CHECK(parse_quantity("1.05 g/mL", kind::density) == 1050.0);
  CHECK(parse_quantity("\u22122 m/s", kind::velocity) == -2.0);
  CHECK(parse_quantity("1 rad", kind::angle) == Approx(57.29578));
}

TEST_CASE("A quantity that is not what was asked for is refused") {
  CHECK_THROWS_WITH(parse_quantity("15 µs", kind::length), ContainsSubstring("wrong kind"));
  CHECK_THROWS_WITH(parse_quantity("4 cSt", kind::viscosity), ContainsSubstring("kinematic"));
  CHECK_THROWS_WITH(parse_quantity("3 furlong", kind::length), ContainsSubstring("not known"));
  CHECK_THROWS_WITH(parse_quantity("1,5 mm", kind::length), ContainsSubstring("comma"));
  CHECK_THROWS_WITH(parse_quantity("nan", kind::length), ContainsSubstring("not a number"));
  CHECK_THROWS_WITH(parse_quantity("1e999", kind::length), ContainsSubstring("too large"));
}

TEST_CASE("A case of format 1 keeps its meaning") {
  const CaseFile input = read_case_file(fixture);
  CHECK(input.title == "Format 1");
  CHECK(input.viscosity == 0.004);
  CHECK(input.gas_viscosity == 18e-6);
  CHECK(input.radius == 40e-6);
  CHECK(std::holds_alternative<Outlet>(input.sides.z_max));
  CHECK(input.solids.at(0).contact_angle == 100.0);
  CHECK(std::get<Sphere>(input.initial.at(0).shape).z == 60e-6);
  CHECK(input.initial.at(0).velocity.z == 0.5);
  CHECK(nozzle_of(input).bore.length() == 20e-6);
  const Waveform& velocity = nozzle_of(input).waveform;
  CHECK(velocity(2e-6) == Approx(0.5));
  CHECK(velocity(16e-6) == Approx(-0.5));
  CHECK(velocity(35e-6) == Approx(1.0));
  CHECK(velocity(65e-6) == 0.0);
}

TEST_CASE("A case reads the same with a byte-order mark and CRLF") {
  const TemporaryFile file("\xEF\xBB\xBF" + replaced(read_text(fixture), "\n", "\r\n"));
  CHECK(read_case_file(file.path).settings == read_case_file(fixture).settings);
}

TEST_CASE("Overrides replace values, and all but the end and the output are settings") {
  const CaseFile changed = read_case_file(fixture, {"liquid.viscosity=8 cP", "solid.1.contact_angle=45", "title=2"});
  CHECK(changed.viscosity == 0.008);
  CHECK(changed.solids.at(0).contact_angle == 45.0);
  CHECK(changed.title == "2");
  const auto settings = read_case_file(fixture).settings;
  CHECK(changed.settings != settings);
  CHECK(read_case_file(fixture, {"inlet.waveform=[[0, 0], [1e-6, 1]]"}).settings != settings);
  CHECK(read_case_file(fixture, {"time.end=1", "output.frames=9", "liquid.viscosity=0.004"}).settings == settings);
}

TEST_CASE("All mistakes in a case come at once, each with its place") {
  std::string text = replaced(read_text(fixture), "viscosity = \"4 cP\"", "viscocity = \"4 cP\"");
  text = replaced(replaced(text, "\"40um\"", "\"40 us\""), "contact_angle = 100", "contact_angle = 200");
  const std::string message = complaint_about(text, {"time.end=-1"});
  CHECK_THAT(message, ContainsSubstring("5 problems"));
  CHECK_THAT(message, ContainsSubstring(":7: liquid.viscocity: unknown key; did you mean 'liquid.viscosity'?"));
  CHECK_THAT(message, ContainsSubstring(":16: domain.radius: the unit of '40 us' is of the wrong kind; give a length"));
  CHECK_THAT(message, ContainsSubstring(":25: solid.1.contact_angle: '200' is out of range"));
  CHECK_THAT(message, ContainsSubstring("--set time.end: '-1' is out of range"));
}

TEST_CASE("A value that is not TOML does not hide the other mistakes") {
  const std::string text = replaced(replaced(read_text(fixture), "\"4 cP\"", "4 cP"), "9.81", "9,81");
  const std::string message = complaint_about(text, {"time.end=soon"});
  CHECK_THAT(message, ContainsSubstring("3 problems"));
  CHECK_THAT(message, ContainsSubstring(":7: 'viscosity = 4 cP' is not valid TOML"));
  CHECK_THAT(message, ContainsSubstring(":17: 'gravity = 9,81' is not valid TOML"));
  CHECK_THAT(complaint_about("format = 1\nformat = 1\n"), ContainsSubstring(":2: 'format = 1' is not valid TOML"));
}

TEST_CASE("A case that contradicts itself is refused") {
  const auto [assignment, cause] = GENERATE(table<std::string, std::string>({
      {"format=3", "newer axilb"},
      {"gravity=9.81", "did you mean 'domain.gravity'"},
      {"domain.z_min=wall", "must be \"inlet\""},
      {"domain.z_max=periodic", "both z_min and z_max"},
      {"domain.length=15um", "make domain.length longer"},
      {"initial.1.radius=12", "too wide"},
      {"initial.1.z=60", "lies outside"},
      {"inlet.radius=11um", "wider than the opening"},
      {"inlet.period=15um", "wrong kind"},
      {"inlet.period=15us", "shorter than the waveform"},
      {"inlet.waveform.1.ramp=6us", "at most half"},
      {"solid.1.points=[[0, 0], [2e-5, 0], [2e-5, 1]]", "closes the bore"},
      {"solid.2.contact_angle=90", "from 1 to 1"},
      {"resolution.cell_size=1um", "this or cells_per_radius"},
  }));
  CHECK_THAT(complaint_about(read_text(fixture), {assignment}), ContainsSubstring(cause));
}

TEST_CASE("A polygon may have 100000 points and no more") {
  const std::string points = replaced(std::string(100'001, 'x'), "x", "[0, 1],");
  CHECK_THAT(complaint_about(read_text(fixture) + "[[solid]]\npoints = [" + points + "]\n"),
             ContainsSubstring("solid.2.points: has 100001 points"));
}

TEST_CASE("A file that is not there is a file error") {
  CHECK_THROWS_AS(read_case_file(fixture + ".missing"), FileError);
  CHECK_THROWS_AS(read_case_file(fixture, {"inlet.waveform=missing.csv"}), FileError);
}

TEST_CASE("Units may be written as data sheets write them") {
  for (const char* text : {"10³ kg/m³", "10^3 kg/m3", "1 g/cc", "1×10³ kg·m⁻³", "0.1 x 10^4 kg m-3", "1·10⁻³ kg/cm³"})
    CHECK(parse_quantity(text, kind::density) == 1000.0);
  for (const char* text : {"4 cps", "4 cp", "4 mPa-s", "4 centipoise", "4×10⁻³ Pa s"})
    CHECK(parse_quantity(text, kind::viscosity) == 0.004);
  for (const char* text : {"90 degree", "90 degrees", "90º", "90°"}) CHECK(parse_quantity(text, kind::angle) == 90.0);
  for (const char* text : {"15 microns", "15 micrometres"}) CHECK(parse_quantity(text, kind::length) == 15e-6);
  CHECK(parse_quantity("32 dynes/cm", kind::tension) == 0.032);
  CHECK(parse_quantity("10⁻¹² m", kind::length) == 1e-12);
  for (const char* text : {"2³ m", "1 000 m", "15-20 um", "1.5² mm", "3 x 10 mm"})
    CHECK_THROWS_AS(parse_quantity(text, kind::length), InputError);
}

TEST_CASE("A title is text, whatever it looks like") {
  CHECK(read_case_file(fixture, {"title=[draft] run"}).title == "[draft] run");
  const std::string reversal = {'\xE2', '\x80', '\xAE'};
  CHECK(cited("a\x1B[2J\u009B" + reversal + "é") == "'a [2J  é'");
}

TEST_CASE("Deep nesting is refused, and dots in text are not") {
  const std::string part = GENERATE("a.", "\"a,\".", "1 . ", "'='.");
  const std::string key = replaced(std::string(100'000, 'x'), "x", part) + "b";
  CHECK_THAT(complaint_about("format = 1\n" + key + " = 1\n"),
             ContainsSubstring(":2: keys and lists may be nested 16 deep"));
  CHECK_THAT(complaint_about("[" + key + "]\n"), ContainsSubstring("nested 16 deep"));
  CHECK_THAT(complaint_about(read_text(fixture), {"gas={" + key + "=1}"}), ContainsSubstring("nested 16 deep"));
  const std::string dots(100, '.');
  CHECK(complaint_about(replaced(read_text(fixture), "\"Format 1\"", "'''" + dots + "''' # " + dots)) ==
        "no complaint");
}
