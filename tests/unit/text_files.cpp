/// Files are read as UTF-8, and as nothing else.
#include "axilb/errors.hpp"
#include "catch.hpp"
#include "input/syntax/text.hpp"
#include "temporary_file.hpp"

using axilb::detail::read_text;
using axilb::testing::TemporaryFile;
using Catch::Matchers::ContainsSubstring;

TEST_CASE("UTF-8 is read whole, without its byte-order mark and CRs") {
  CHECK(read_text(TemporaryFile("\uFEFF5 µm\r\n“jet” \U0001F4A7\rend").path) == "5 µm\n“jet” \U0001F4A7\nend");
  CHECK(read_text(TemporaryFile("x").path) == "x");
  CHECK(read_text(TemporaryFile("").path).empty());
}

TEST_CASE("Any other file is refused with its line, its byte and the remedy") {
  const auto [bytes, place] = GENERATE(table<std::string, std::string>({
      {"one\r\ntwo\r5 \xB5m\n", ":3: the byte 0xB5"},                // Windows-1252
      {{'\xFF', '\xFE', 'a', '\0'}, ":1: the byte 0xFF"},            // UTF-16
      {{'a', '\0', '\n', '\0', '\xB5', '\0'}, ":1: the byte 0x00"},  // the same without its mark
      {"µ\n\xE2\x80", ":2: the byte 0xE2"},                          // cut short
  }));
  const TemporaryFile file(bytes);
  CHECK_THROWS_AS(read_text(file.path), axilb::InputError);
  CHECK_THROWS_WITH(read_text(file.path), ContainsSubstring(place) && ContainsSubstring("save the file as UTF-8"));
}
