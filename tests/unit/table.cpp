#include "axilb/table.hpp"

#include <cmath>
#include <limits>
#include <random>

#include "catch.hpp"
#include "io/csv.hpp"
#include "io/json.hpp"
#include "support/numbers.hpp"

using namespace axilb;
using namespace axilb::detail;

TEST_CASE("A table fills what its rows leave out") {
  Table table({"step"});
  table.append({{"step", 0}});
  table.append({{"step", 100000}, {"tip", 0.1}});
  table.append({{"tip", -2.5e-7}});
  CHECK(std::isnan(table.at(0, "tip")));
  CHECK(table.last("tip") == -2.5e-7);
  CHECK_THROWS_AS(table.column("tail"), std::out_of_range);
  CHECK_THROWS_AS(Table({"step"}).last("step"), std::out_of_range);
  CHECK(to_csv(table) == "step,tip,format_version\n0,nan,1\n100000,0.1,1\nnan,-2.5e-07,1\n");
}

TEST_CASE("A table writes codes as words, quoted where need be") {
  Table table;
  table.label("fate, at the end", {"left", "a \"merger\""});
  for (const double code : {1, 0, 2}) table.append({{"fate, at the end", code}});
  CHECK(to_csv(table, true) ==
        "\"fate, at the end\",SI_units,format_version\n\"a \"\"merger\"\"\",1,1\nleft,1,1\n2,1,1\n");
}

TEST_CASE("Numbers pass through text without loss") {
  std::mt19937 dice(1);
  std::uniform_real_distribution<double> fraction(-1.0, 1.0);
  for (int exponent = -1000; exponent <= 1000; ++exponent) {
    const double value = std::ldexp(fraction(dice), exponent);
    REQUIRE(to_number(exact_text(value)) == value);
  }
  CHECK(to_number("+3") == 3.0);
  for (const char* text : {"", "nan", "inf", "1e999", "1,5", "3 cells", "+-3", "0x10"}) CHECK(!to_number(text));
}

TEST_CASE("JSON keeps the first of two keys, and has null for what is not finite") {
  const Summary summary = {{"b", 1.5}, {"a", std::numeric_limits<double>::quiet_NaN()}, {"b", 2.0}};
  CHECK(to_json(summary) == "{\n  \"b\": 1.5,\n  \"a\": null\n}\n");
  const Dictionary awkward = {{"title", "\"a\"\n\\ µ"}};
  CHECK(dictionary_from_json(to_json(awkward)) == awkward);
}
