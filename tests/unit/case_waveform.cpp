#include <cmath>

#include "axilb/errors.hpp"
#include "catch.hpp"
#include "input/waveform/csv.hpp"
#include "support/math.hpp"
#include "temporary_file.hpp"

using namespace axilb;
using namespace axilb::detail;
using axilb::testing::TemporaryFile;
using Catch::Matchers::ContainsSubstring;

namespace {

std::vector<double> numbers_in_csv(const std::string& bytes, const Drive& given = drive::velocity) {
  const TemporaryFile file(bytes);
  Problems problems;
  std::vector<double> numbers;
  for (const auto& [time, velocity] : read_waveform_csv(file.path, given, problems).points) {
    numbers.insert(numbers.end(), {time, velocity});
  }
  problems.throw_if_any();
  return numbers;
}

}  // namespace

TEST_CASE("A waveform reads the same however it was saved") {
  const std::string saved = GENERATE(
      as<std::string>{},  //
      "0,0\n2.5e-6,6.5\n1e-5,-2", "time,velocity\n0,0\n2.5e-6,6.5\n1e-5,-2\n",
      "\xEF\xBB\xBFt (µs),U (m/s)\r\n0,0\r\n2.5,6.5\r\n10,-2\r\n",
      "Pulse 3, measured\n\nt [us];v [m/s]\n0;0\n\n2,5;6,5\n;\n10;-2\n",
      "time_ms\tvelocity_mm_s\n0\t0\n0.0025\t6500\n0.01\t-2000\n",
      "time,velocity\nus,m/s\n0,0\n\"2,5\",\"6,5\"\n10,-2\n", "n,velocity,time (µs)\n1,0,0\n2,6.5,2.5\n3,-2,10\n",
      "TIME\uFF08US\uFF09,VELOCITY (M/S)\n0,0\n2.5,6.5\n10,-2\n", "# t u\n0us   0\n2.5us   6.5\n10us  -2\n",
      "time (us)    velocity (m/s)\n  0    0\n  2.5    6.5\n  10   -2\n", "t [us] u [m/s]\n0 0\n2.5 6.5\n10 -2\n",
      "time in us   mean velocity in m/s\n0 0\n2.5 6.5\n10 -2\n",
      "Time unit,ms\n\nTime,Velocity\n0,0\n0.0025,6.5\n0.01,-2\n",
      "\"Time..ms.\",\"Velocity..m.s.\"\n0,0\n0.0025,6.5\n0.01,-2\n",
      "# time (s), velocity (mm/s)\n0\t0\n2.5e-6\t6500\n1e-5\t-2000\n",
      "time (ms),velocity (m/s)\n# rise time 3 us, by LDV\n0,0\n0.0025,6.5\n0.01,-2\n",
      "time,velocity\nsecond,m/s\n0,0\n0.0000025,6.5\n0.00001,-2\n",
      "Zeit/µs;Geschwindigkeit/(m/s)\n0;0\n2,500;6,5\n10;-2\n", "speed,t_us\n0,0\n6.5,2.5\n-2,10\n",
      "[us],[m/s]\n0,0\n2.5,6.5\n10,-2\n", "t (us),u\n-2,0.01\n-1,-0.02\n0,0\n2.5,6.5\n10,-2\n",
      ",time,velocity\n0,0,0\n1,2.5e-6,6.5\n2,1e-5,-2\n",
      "# the pulse of the nozzle in the test of the station and of the thing\ntime (µs),u\n0,0\n2.5,6.5e0\n10,-2\n");
  CAPTURE(saved);
  CHECK(numbers_in_csv(saved) == std::vector<double>{0, 0, 2.5e-6, 6.5, 1e-5, -2});
}

TEST_CASE("A waveform that is ambiguous or wrong is refused with its cause") {
  CHECK_THROWS_WITH(numbers_in_csv("t,u\n0,0\n2,5,6,5\n"), ContainsSubstring(":3:") && ContainsSubstring("semicolons"));
  CHECK_THROWS_WITH(numbers_in_csv("0;0\n1.000;2,5\n"), ContainsSubstring("ambiguous"));
  CHECK_THROWS_WITH(numbers_in_csv("0,0\n2,1\n1,1\n"), ContainsSubstring("must not fall"));
  CHECK_THROWS_WITH(numbers_in_csv("time (us),drive (V)\n0,0\n1,20\n"),
                    ContainsSubstring("'drive (V)' is not understood"));
  CHECK_THROWS_WITH(numbers_in_csv("0,0\n1,\n2,1\n"), ContainsSubstring("empty"));
  CHECK_THROWS_WITH(numbers_in_csv("0,\n1,1\n2,1\n"), ContainsSubstring(":1: velocity: the cell is empty"));
  CHECK_THROWS_WITH(numbers_in_csv("t,u\n#REF!,0\n1,1\n2,1\n"), ContainsSubstring(":2: time: '#REF!' is not a number"));
  CHECK_THROWS_WITH(numbers_in_csv(""), ContainsSubstring("at least two rows"));
  CHECK_THROWS_WITH(numbers_in_csv(replaced(std::string(2'600'000, 'x'), "x", "0,0\n")), ContainsSubstring("10 MB"));
}

TEST_CASE("A heading that is not understood in full is refused") {
  const std::string start =
      GENERATE("Time,Voltage", "t/µs,displacement/nm", "x-axis,1\nsecond,Volt", "t,V", "Time   Voltage",
               "# time, pressure", "time_ticks,velocity", "time x1000 (s),velocity", "t/10 (s),u",
               "time,normalised velocity", "time (ticks),velocity", "time,velocity (ms)", "a,b", "x,y",
               "Rise,2 ms\nScale,ms\nTime,Velocity", "# all times in us", "time (ms),velocity\nus,m/s",
               "time,velocity\nticks,m/s", "time,flow (uL/s)", "time,velocity (%)");
  CAPTURE(start);
  CHECK_THROWS_WITH(numbers_in_csv(start + "\n0,0\n3,2\n8,0\n"), ContainsSubstring("head the columns 'time (us)'"));
}

TEST_CASE("Numbers that may mean two things are refused") {
  const std::string rows =
      GENERATE("0,0\n3,\"2,000\"\n", "0;0\n3;2.000\n", "0\t0\n3\t-1,500\n", "0.5,0\n3,\"2,000\"\n");
  CHECK_THROWS_WITH(numbers_in_csv(rows), ContainsSubstring("ambiguous"));
  CHECK_THROWS_WITH(numbers_in_csv("-2e-6,0\n-1e-6,3\n0,6\n5e-6,0\n"), ContainsSubstring("add 2 µs to all times"));
}

TEST_CASE("Durations are never taken for instants") {
  const std::string heading = GENERATE("duration (us)", "Dwell time [us]", "dt (us)", "Δt/us", "time_step_us", "hold",
                                       "segment length (us)", "# width (us)");
  const std::string rows = GENERATE("1,0\n3,12\n6,0\n", "1us,0V\n3us,12V\n6us,0V\n");
  CAPTURE(heading, rows);
  CHECK_THROWS_WITH(numbers_in_csv(heading + ",voltage (V)\n" + rows, drive::voltage),
                    ContainsSubstring(":1:") && ContainsSubstring("add up any durations"));
  CHECK(numbers_in_csv("hold (us),time (us),voltage (V)\n1,1,0\n2,3,12\n", drive::voltage) ==
        std::vector<double>{1e-6, 0, 3e-6, 12});
}

TEST_CASE("An instrument's export is read if it can mean one thing") {
  const std::string saved = GENERATE(
      as<std::string>{},
      "Scope,X1\nHorizontal Units,us\nSamples,4\nVertical Units,mV\nNote,\n\nTIME,CH2\n-4,0\n0,0\n4,12000\n8,3000\n",
      "X unit;s\nY unit;Volt\nX;Y\n0;0\n4e-6;12\n8e-6;3\n", "Time Units,us\nLevel Units,V\n0,0\n4,12\n8,3\n",
      "X,CH2,Start,Increment,\nSequence,Volt,-8e-6,4e-6\n0,0,\n1,0,\n2,0,\n3,12,\n4,3,\n",
      "X;CH2;Start;Increment\nSequence;mV;0;4,0e-6\n0;0\n1;12000\n2;3000\n", "Time(s),CH2V\n0,0\n4e-6,12\n8e-6,3\n",
      "x-axis,2\nsecond,Volt\n0,0\n4e-6,12\n8e-6,3\n", "time\tV(n004)\n0\t0\n4e-6\t12\n8e-6\t3\n");
  CAPTURE(saved);
  const std::vector<double> expected{0, 0, 4e-6, 12, 8e-6, 3};
  CHECK_THAT(numbers_in_csv(saved, drive::voltage), Catch::Matchers::Approx(expected).margin(1e-15));
  CHECK_THROWS_AS(numbers_in_csv(saved, drive::pressure), InputError);
}

TEST_CASE("An instrument's export is refused if it leaves a doubt") {
  const auto [saved, cause] = GENERATE(table<std::string, std::string>(
      {{"TIME,CH1\n0,0\n1e-6,5\n", "'CH1' is not understood"},
       {"Vertical Units,A\nTIME,CH1\n0,0\n1e-6,5\n", "'CH1 (A)' is not understood"},
       {"Vertical Units,V\nMath Units,mV\nTIME,CH1\n0,0\n1e-6,5\n", "is not understood"},
       {"Vertical Units,V\nTIME,CH1,CH2\n0,0,0\n1e-6,5,3\n", "which of 3 columns"},
       {"time,V(counts)\n0,0\n1e-6,5\n", "is not understood"},
       {"X,CH1,CH2,Start,Increment\nSequence,Volt,Volt,0,1e-6\n0,0,0\n1,5,3\n", "which of 3 columns"},
       {"X,CH1,Start,Increment\nSequence,Volt,0,1e-6\n1,0\n2,5\n", "numbered 0, 1, 2"},
       {"X,CH1,Start,Increment\nSequence,Volt,0,-1e-6\n0,0\n1,5\n", "be positive"}}));
  CAPTURE(saved);
  CHECK_THROWS_WITH(numbers_in_csv(saved, drive::voltage), ContainsSubstring(cause));
}

TEST_CASE("A waveform may rest at any level before the trigger, but not move") {
  const auto volts = [](const std::string& rows) { return numbers_in_csv("t (us),U (V)\n" + rows, drive::voltage); };
  CHECK(volts("-2,30.2\n-1,29.9\n0,30\n2,18\n4,30\n") == std::vector<double>{0, 30, 2e-6, 18, 4e-6, 30});
  CHECK_THROWS_WITH(volts("-2,30\n-1,28\n0,26\n2,18\n4,30\n"), ContainsSubstring("add 2 µs to all times"));
  CHECK_THROWS_WITH(volts("-2,30\n-1,30\n0,18\n4,30\n"), ContainsSubstring("add 2 µs to all times"));
}

TEST_CASE("Pressures may be columns of water, and kilo may be a capital") {
  for (const char* text : {"2.54 cmH2O", "25.4 mm H2O", "1 inH2O", "1 inH₂O", "1 inWC", "0.24908891 KPa"})
    CHECK(parse_quantity(text, kind::pressure) == Approx(249.08891).epsilon(1e-9));
  CHECK(parse_quantity("50 KHz", kind::frequency) == 5e4);
  CHECK(numbers_in_csv("t (us),p (cmH2O)\n0,0\n1,-10\n", drive::pressure).back() == Approx(-980.665));
  CHECK_THROWS_WITH(parse_quantity("3 cmH2O", kind::length), ContainsSubstring("wrong kind"));
}

TEST_CASE("Pulses of any lengths add up, and a line keeps its last value") {
  std::vector<Waveform::Sine> sines = {{5.0, 7.0, 0.5, true}};
  for (int k = 0; k < 200; ++k) sines.push_back({0.37 * k, 0.1 + (k * k) % 23, 1.0 + k % 3, false});
  const Waveform waveform({{{2, 0}, {4, 1}}, {{30, 3}, {31, 3}, {31, -1}}}, sines);
  for (int k = -5; k < 900; ++k) {
    const double time = 0.1 * k + 0.003;
    double sum = std::clamp((time - 2) / 2, 0.0, 1.0) + (time > 31 ? -1 : time > 30 ? 3 : 0);
    for (const auto& [start, period, amplitude, endless] : sines)
      sum += time > start && (endless || time < start + period / 2)
                 ? amplitude * std::sin(2 * pi * (time - start) / period)
                 : 0;
    CHECK(waveform(time) == Approx(sum).margin(1e-12));
  }
}

TEST_CASE("A waveform's stroke is its integral") {
  const auto sines = Waveform({}, {{0, 2, 6, false}, {1, 2, -2, false}}).stroke();
  CHECK(sines.forwards == Approx(12 / pi));
  CHECK(sines.net == Approx(8 / pi));
  const auto line = Waveform({{{0, 3}, {4, -1}}}, {}).stroke();
  CHECK(line.forwards == Approx(4.5));
  CHECK(line.net == Approx(4.0));
}

TEST_CASE("A file may hold volts or pascals where the case asks for them, and only there") {
  const std::vector<double> expected{0, 0, 2e-6, 20};
  for (const char* saved :
       {"time (us),voltage (V)\n0,0\n2,20\n", "TIME,CH1 (mV)\n0,0\n2e-6,20000\n", "t,V\n0,0\n2e-6,20",
        "Time,Ampl\nus,V\n0,0\n2,20\n", "Second,Volt\n0,0\n2e-6,20\n", "t_us;U_v\n0;0\n2;20\n"}) {
    CAPTURE(saved);
    CHECK(numbers_in_csv(saved, drive::voltage) == expected);
    CHECK_THROWS_AS(numbers_in_csv(saved, drive::pressure), InputError);
  }
  for (const char* saved :
       {"time (us),pressure (kPa)\n0,0\n2,0.02\n", "t [us],P [PA]\n0,0\n2,20\n", "t_us,p_mbar\n0,0\n2,0.2"}) {
    CAPTURE(saved);
    CHECK(numbers_in_csv(saved, drive::pressure) == expected);
    CHECK_THROWS_AS(numbers_in_csv(saved, drive::voltage), InputError);
    CHECK_THROWS_AS(numbers_in_csv(saved), InputError);
  }
  for (const char* saved : {"t,p (MPa)\n0,0\n1,2\n", "t,absolute pressure (Pa)\n0,0\n1,2\n", "t,velocity\n0,0\n1,2\n"})
    CHECK_THROWS_WITH(numbers_in_csv(saved, drive::pressure), ContainsSubstring("'pressure (Pa)'"));
}
