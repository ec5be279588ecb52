// Which signals are the bus, and where a line in volts is low and high.
#include <algorithm>
#include <random>

#include "testbenches/capture/capture_test.hpp"

namespace tm16sim::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

constexpr std::size_t kClk = 1, kDio = 2;

Waveform named(Waveform wave, std::vector<std::string> names) {
  wave.names = std::move(names);
  return wave;
}

// Two chips on one CLK and DIO, whose strobes are the first channel and the last.
Waveform two_chips() {
  const Transfers transfers = usual_transfers();
  Transfers twice = transfers;
  twice.insert(twice.end(), transfers.begin(), transfers.end());
  Waveform wave = bus_waveform(twice);
  const std::int64_t handover = bus_waveform(transfers).rows.back().sample;
  for (Row& row : wave.rows) {
    const bool second_is_selected = row.sample > handover && (row.levels & kStbBit) == 0;
    row.levels |= second_is_selected ? kStbBit : 8;
  }
  return named(wave, {"D0", "D1", "D2", "D3"});
}

using Wires = Capture;

TEST_F(Wires, UsualNamesNeedNoOptions) {
  for (const auto& names : std::vector<std::vector<std::string>>{{"stb", "clk", "dio"},
                                                                 {"CS#", "SCK", "MOSI"},
                                                                 {"tm_cs_n", "tm_sclk", "tm_data"},
                                                                 {"strobePin", "clockPin", "dataPin"}}) {
    Waveform wave = named(usual, names);
    wave.add_clock("led", 100);
    const Reading reading = read_bytes(saved_as("logic2", wave));
    EXPECT_EQ(reading.wires(), fmt::to_string(fmt::join(names, " ")));
    EXPECT_FALSE(reading.description.chosen_by_behaviour) << names[0];
  }
}

TEST_F(Wires, UnnamedChannelsAreToldApartInAnyOrderAmongOthers) {
  Waveform all = named(usual, {"x", "y", "z"});
  all.add_clock("idle", 0);
  all.add_clock("crystal", 1);
  all.add_clock("pwm", 37);
  all.add_channels(named(bus_waveform({{0x55, 0x12, 0x9a, 0xe7, 0x31}}, {9, 7, 4, 6, 30}), {"", "", "uart"}),
                   kDioBit);
  std::vector<std::size_t> order{0, 1, 2, 3, 4, 5, 6};
  std::mt19937 random(1);
  for (int round = 0; round < 12; ++round) {
    std::shuffle(order.begin(), order.end(), random);
    Waveform wave{all.rate_hz, {}, {{0, 0}}, all.samples};
    for (const std::size_t channel : order) wave.add_channels(all, 1U << channel);
    const Reading reading = read_bytes(saved_as("logic2", wave));
    EXPECT_EQ(reading.wires(), "x y z");
    EXPECT_TRUE(reading.description.chosen_by_behaviour);
  }
}

TEST_F(Wires, BehaviourFindsABusThatIsSentMostSignificantBitFirst) {
  const Waveform wave = bus_waveform({{0x02}, {0x03, 0x60, 0x00}, {0xf1}});
  EXPECT_EQ(read_bytes(saved_as("logic2", named(wave, {"x", "y", "z"}))).wires(), "x y z");
}

TEST_F(Wires, BehaviourNeedsNoMoreThanTheStartOfOneTransfer) {
  Waveform wave = named(bus_waveform({{0xc0, 0x00, 0x5b}}), {"x", "y", "z"});
  wave.rows.resize(wave.rows.size() - 6);
  EXPECT_EQ(read_bytes(saved_as("logic2", wave)).wires(), "x y z");
}

TEST_F(Wires, ASystemClockNamedClkIsNotTheBusClock) {
  Waveform wave = named(usual, {"tm_cs", "tm_sck", "tm_dio"});
  wave.add_clock("clk", 1);
  EXPECT_EQ(read_bytes(simulator_vcd(wave)).wires(), "tb.tm_cs tb.tm_sck tb.tm_dio");
}

TEST_F(Wires, TwoStrobesAreListedUntilOneIsChosen) {
  const std::string file = saved_as("sigrok_v1", two_chips());
  expect_refusal(file, "can be read in 2 ways", "--stb 'D0' --clk 'D1' --dio 'D2'");
  expect_refusal(file, "can be read in 2 ways", "--stb 'D3' --clk 'D1' --dio 'D2'");
  request.stb = "d3";
  EXPECT_EQ(read_bytes(file).wires(), "D3 D1 D2");
}

TEST_F(Wires, TwoProbesOnOneWireAreNoAmbiguity) {
  Waveform wave = named(usual, {"x", "y", "z"});
  wave.add_channels(named(usual, {"", "again", ""}), kClkBit);
  EXPECT_EQ(read_bytes(saved_as("logic2", wave)).wires(), "x y z");
}

TEST_F(Wires, NamesThatShareAnIdAreOneSignal) {
  request.stb = "STB";
  const std::string inner = "$scope module dut $end $var wire 1 ! STB $end $upscope $end $upscope";
  EXPECT_EQ(read_bytes(replaced(simulator_vcd(usual), "$upscope", inner)).rows(), usual.rows);
}

TEST_F(Wires, DinAndDoutAreTwoWires) {
  Waveform wave = named(usual, {"STB", "CLK", "DIN"});
  wave.add_clock("DOUT", 0);
  const Reading reading = read_bytes(simulator_vcd(wave));
  EXPECT_EQ(reading.description.dio + ' ' + reading.description.dout, "tb.DIN tb.DOUT");
  EXPECT_EQ(reading.samples[0].dio, capture::Level::high);
  EXPECT_EQ(reading.samples[0].dout, capture::Level::low);
}

TEST_F(Wires, AWrongNameGetsTheRightOnes) {
  const std::string file = simulator_vcd(named(two_chips(), {"a_stb", "clock", "dio", "b_stb"}));
  request.stb = "stb";
  expect_refusal(file, "'stb' could be any of 'tb.a_stb', 'tb.b_stb'", "full name");
  request.stb = "clokc";
  expect_refusal(file, "no signal is named 'clokc'", "did you mean 'clock'?");
  request.stb = request.clk = "clock";
  expect_refusal(file, "given for two wires", "different");
}

TEST_F(Wires, WithNoBusTheSignalsAreListed) {
  Waveform wave{4e6, {}, {{0, 0}}, 500};
  for (const int half_period : {0, 3, 5}) wave.add_clock(fmt::format("D{}", half_period), half_period);
  expect_refusal(saved_as("logic2", wave), "cannot find STB, CLK, DIO", "'D0', 'D3', 'D5'");
}

TEST_F(Wires, AUsualNameYieldsToBehaviour) {
  Waveform wave = usual;
  wave.names = {"stb", "pin7", "dio"};
  wave.add_clock("clk", 1);
  EXPECT_EQ(read_bytes(saved_as("logic2", wave)).wires(), "stb pin7 dio");
  wave = usual;
  wave.names = {"stb", "clk", "pin7"};
  wave.add_clock("data", 0);
  EXPECT_EQ(read_bytes(saved_as("logic2", wave)).wires(), "stb clk pin7");
}

class Volts : public Capture {
 protected:
  // Each line moves a share of the way to its level in each sample, as through a resistor.
  template <typename High>
  std::string scope(const High& high, double share = 1, double noise = 0) {
    std::vector<double> volts(wave.names.size(), NAN);
    std::mt19937 random(1);
    return scope_table(wave, [&](std::size_t channel, const Row& row) {
      const double goal = (row.levels >> channel & 1) != 0 ? high(channel, row) : 0;
      double& now = volts[channel];
      now = std::isnan(now) ? goal : now + share * (goal - now);
      return now + std::uniform_real_distribution(-noise, noise)(random);
    });
  }

  static auto all_at(double volts) {
    return [volts](std::size_t /*channel*/, const Row& /*row*/) { return volts; };
  }

  // The levels in order, whatever their times.
  void expect_the_bus(const Reading& reading) const {
    const auto levels = [](const std::vector<Row>& rows) {
      std::string text;
      for (const Row& row : rows) text += static_cast<char>('0' + row.levels);
      text.erase(std::unique(text.begin(), text.end()), text.end());  // DIO passing between VIL and VIH
      return text;
    };
    EXPECT_EQ(levels(reading.rows()), levels(bus.rows));
  }

  const Waveform bus = bus_waveform({{0x40}, {0xc0, 0x5b}, {0x8f}}, {60, 60, 30, 60, 200});
  Waveform wave = bus;
};

TEST_F(Volts, EdgesAreInterpolatedAtThreeAndSevenTenthsOfVdd) {
  // CLK falls from 5 V to 0 between 10 and 15 us, and rises again between 30 and 35 us.
  std::string file = "Time [us],STB,CLK,DIO\n";
  for (int us = 0; us <= 50; ++us) {
    file += fmt::format("{}.0,0.02,{}.0,4.99\n", us, std::clamp(std::max(15 - us, us - 30), 0, 5));
  }
  const auto expect_edges = [&](Picos fall_ns, Picos rise_ns) {
    const Reading reading = read_bytes(file);
    ASSERT_EQ(reading.samples.size(), 3U);
    EXPECT_EQ(reading.samples[1].time, fall_ns * kNanosecond);
    EXPECT_EQ(reading.samples[2].time, rise_ns * kNanosecond);
  };
  expect_edges(13500, 33500);
  request.vdd_volts = 4;
  expect_edges(13800, 32800);
  request.threshold_volts = 1.4;
  expect_edges(13600, 31400);
}

TEST_F(Volts, DioIsBetweenItsLevelsFromOneSuchSampleToTheNext) {
  request.vdd_volts = 5;
  std::string file = "Time [us],STB,CLK,DIO\n";
  int us = 0;
  for (const char* dio : {"", "0.1", "0.1", "2.1", "2.9", "4.9", "4.9"})
    file += fmt::format("{}.0,4.9,4.9,{}\n", us++, dio);
  std::vector<std::pair<Picos, bool>> samples;
  for (const capture::BusSample& sample : read_bytes(file).samples)
    samples.emplace_back(sample.time, sample.dio_between);
  // The last is the edge, at 3.5 V.
  EXPECT_EQ(samples,
            (std::vector<std::pair<Picos, bool>>{
                {0, false}, {1'000'000, false}, {3'000'001, true}, {4'000'001, false}, {4'300'000, false}}));
}

TEST_F(Volts, NoiseOnSlowEdgesMakesNoEdgesAndNoWarning) {
  wave.names = {"CH1", "CH2", "CH3"};
  wave.add_clock("CH4", 0);
  for (const std::optional<double> threshold : {std::optional<double>(), std::optional(2.5)}) {
    request.threshold_volts = threshold;
    const Reading reading = read_bytes(scope(all_at(5), 0.1, 0.2));
    expect_the_bus(reading);
    EXPECT_THAT(reading.ending.below_vih, IsEmpty());
  }
}

TEST_F(Volts, VddComesFromTheBusAndNotFromSpikesOrOtherChannels) {
  wave.add_clock("motor", 500);
  const Reading reading = read_bytes(scope([](std::size_t channel, const Row& row) {
    return channel == 3 ? 12 : row.sample % 997 == 1 ? 9 : 3.3;
  }));
  expect_the_bus(reading);
  EXPECT_THAT(reading.notes(), HasSubstr("VDD 3.3 V from the data"));
  EXPECT_THAT(reading.ending.below_vih, IsEmpty());
}

TEST_F(Volts, ALineBelowVihIsDecodedAndReported) {
  const Reading mixed =
      read_bytes(scope([](std::size_t channel, const Row&) { return channel == kClk ? 3.3 : 5; }));
  expect_the_bus(mixed);
  EXPECT_THAT(mixed.ending.below_vih, ElementsAre("CLK is high at 3.3 V; VIH is 3.5 V at VDD 5 V"));

  request.vdd_volts = 5;
  const Reading all = read_bytes(scope(all_at(3.3)));
  expect_the_bus(all);
  EXPECT_EQ(all.ending.below_vih.size(), 3U);
  EXPECT_THAT(read_bytes(scope(all_at(3.6))).ending.below_vih, IsEmpty());
}

TEST_F(Volts, ALineThatOnlyItsPullUpTakesAboveVihIsReportedToo) {
  wave.samples += 3000;
  const Reading reading = read_bytes(
      scope([](std::size_t channel,
               const Row& row) { return channel == kDio && (row.levels & kStbBit) == 0 ? 3.3 : 5; },
            0.5, 0.05));
  expect_the_bus(reading);
  EXPECT_THAT(reading.ending.below_vih, ElementsAre(HasSubstr("DIO is at times high at 3.3 V")));
}

TEST_F(Volts, MillivoltsAndOffScreenMarksAreUnderstood) {
  wave.names = {"STB (mV)", "CLK (mV)", "DIO (mV)"};
  const std::string file = replaced(scope(all_at(5000)), "e-06,5000.000,", "e-06,9.9E+37,");
  const Reading reading = read_bytes(file);
  expect_the_bus(reading);
  EXPECT_THAT(reading.notes(), HasSubstr("VDD 5 V"));
}

TEST_F(Volts, MissingSamplesWidenTheResolution) {
  // As Logic 2 writes a slower channel beside faster ones.
  const std::string slow_dio = scope_table(bus, [](std::size_t channel, const Row& row) {
    return channel == kDio && row.sample % 4 != 0 ? NAN : 5.0 * (row.levels >> channel & 1);
  });
  const Reading reading =
      read_bytes(replaced(replaced("Trigger [s]," + slow_dio, "nan", ""), "\n", "\n0.25,"));
  expect_the_bus(reading);
  EXPECT_EQ(reading.description.resolution, 4 * 250 * kNanosecond);
}

TEST_F(Volts, OneChannelsFileAsksForItsFolder) {
  const std::string folder = save(*this, format_named("tektronix_tds"), usual);
  expect_refusal_of_path(folder + "/F0000CH1.CSV", "holds one channel", "give the folder");
}

}  // namespace
}  // namespace tm16sim::test
