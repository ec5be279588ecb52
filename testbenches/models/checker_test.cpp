// Every rule, both broken and kept.
#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "models/check/checker_core.hpp"
#include "models/chip/chip_core.hpp"
#include "testbenches/models/rig.hpp"

namespace tm16sim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Keeps each transfer as "written/read", and in words.
class Transfers : public BusObserver {
 public:
  explicit Transfers(Rig& rig) : part_(rig.checker.core().part) {
    rig.checker.core().log.observers.add(*this);
  }
  void on_transfer(const Transfer& transfer) override {
    bytes.push_back(to_hex(transfer.written) + '/' + to_hex(transfer.read));
    words.push_back(describe_transfer(part_, transfer, [](Key key) { return key.name(); }));
  }

  std::vector<std::string> bytes, words;

 private:
  const Part& part_;
};

const TimingStats& stats(Rig& rig, Rule rule) {
  rig.checker.core().monitor.flush();
  return rig.checker.core().timing.stats(rule);
}

void join_running(Rig& rig) {
  rig.chip.core().shift_register.skip_open_transfer();
  rig.chip.core().decoder.join_running();
  rig.checker.core().monitor.skip_open_transfer();
  rig.checker.core().protocol.join_running();
}

// Timing rules

struct Interval {
  std::string name;
  std::string rule;
  int limit_ns;              ///< 0: the part's PWCLK
  std::uint64_t violations;  ///< in the transfers 8a and 85
  void (*set)(HostTiming&, Time);
};

const std::vector<Interval> kIntervals = {
    {"ClkLow", "PWCLK", 0, 16, [](HostTiming& host, Time time) { host.clk_low = span(time); }},
    {"ClkHigh", "PWCLK", 0, 14, [](HostTiming& host, Time time) { host.clk_high = span(time); }},
    {"Period", "Fmax", 1000, 14,
     [](HostTiming& host, Time time) {
       host.clk_low = span(500 * kNs);
       host.clk_high = span(time - 500 * kNs);
     }},
    {"StbHigh", "PWSTB", 1000, 1, [](HostTiming& host, Time time) { host.stb_high = span(time); }},
    {"Setup", "tSETUP", 100, 10, [](HostTiming& host, Time time) { host.setup = span(time); }},
    {"Hold", "tHOLD", 100, 16, [](HostTiming& host, Time time) { host.hold = span(time); }},
    {"ClkToStb", "tCLK-STB", 1000, 2, [](HostTiming& host, Time time) { host.clk_stb = span(time); }},
};

class Limit : public testing::TestWithParam<std::tuple<Datasheet, Interval>> {};
INSTANTIATE_TEST_SUITE_P(, Limit,
                         testing::Combine(testing::ValuesIn(datasheets()), testing::ValuesIn(kIntervals)),
                         [](const auto& row) {
                           return std::get<0>(row.param).name + std::get<1>(row.param).name;
                         });

TEST_P(Limit, PassesAtItAndFailsOneNanosecondUnder) {
  const auto& [sheet, interval] = GetParam();
  const Time limit = (interval.limit_ns > 0 ? interval.limit_ns : sheet.pwclk_ns) * kNs;
  Rig at(sheet);
  Rig under(sheet);
  interval.set(at.host.timing, limit);
  interval.set(under.host.timing, limit - kNs);
  for (Rig* rig : {&at, &under}) {
    rig->host.send({0x8a});
    rig->host.send({0x85});
  }
  EXPECT_EQ(at.findings(), "");
  EXPECT_EQ(at.checker.worst(interval.rule), span(limit));
  EXPECT_TRUE(at.checker.passed());
  EXPECT_EQ(under.checker.count(interval.rule), interval.violations);
  EXPECT_EQ(under.checker.worst(interval.rule), span(limit - kNs));
  EXPECT_FALSE(under.checker.passed());
}

class ReadWait : public testing::TestWithParam<Datasheet> {};
INSTANTIATE_TEST_SUITE_P(, ReadWait, testing::ValuesIn(datasheets()), ByName());

TEST_P(ReadWait, PassesAtItsLimitAndFailsOneNanosecondUnder) {
  const bool applies = GetParam().twait_ns > 0;
  const Time limit = GetParam().twait_ns * kNs;
  Rig rig(GetParam());
  rig.host.timing.clk_high = span(500 * kNs);
  rig.host.timing.wait = span(limit);
  rig.host.read(1);
  EXPECT_TRUE(rig.checker.passed());
  EXPECT_EQ(rig.checker.worst("tWAIT"), applies ? std::optional(span(limit)) : std::nullopt);
  rig.host.timing.wait = span(applies ? limit - kNs : 0);
  rig.host.read(1);
  EXPECT_EQ(rig.checker.count("tWAIT"), applies ? 1U : 0U);
  EXPECT_EQ(rig.checker.passed(), !applies);
}

class Timing : public testing::Test {
 protected:
  Rig rig{"TM1629"};
  Host& host = rig.host;
  Wires& wires = rig.wires;
};

TEST_F(Timing, EachIntervalIsOneCheck) {
  host.send({0x40});
  host.read(1);
  EXPECT_EQ(stats(rig, Rule::pwclk).checked, 15U + 31U);
  EXPECT_EQ(stats(rig, Rule::fmax).checked, 7U + 15U);
  EXPECT_EQ(stats(rig, Rule::pwstb).checked, 1U);
  EXPECT_EQ(stats(rig, Rule::tsetup).checked, 16U);
  EXPECT_EQ(stats(rig, Rule::thold).checked, 16U);
  EXPECT_EQ(stats(rig, Rule::tclk_stb).checked, 2U);
  EXPECT_EQ(stats(rig, Rule::twait).checked, 1U);
}

TEST_F(Timing, OnePicosecondUnderFails) {
  host.timing.clk_stb = span(kUs - 1);
  host.send({0x40});
  EXPECT_EQ(rig.message("tCLK-STB"), "STB rose 999.999 ns after the last CLK rise; TM1629 needs 1 us");
}

TEST_F(Timing, ClocksOutsideATransferAreNotJudged) {
  wires.after(kUs, "C0");
  wires.after(kNs, "C1 D0");
  wires.after(kNs, "C0 D1");
  wires.after(kNs, "S0");
  wires.after(200 * kNs, "C1");  // nothing limits STB falling to the first clock
  wires.bits(0x40, 7);
  wires.after(kUs, "C0");
  wires.after(kNs, "S1");
  wires.after(kNs, "C1");
  run_for(kUs);
  EXPECT_EQ(rig.findings(), "");
}

TEST_F(Timing, NoIntervalReachesIntoTheNextTransfer) {
  host.timing.clk_stb = host.timing.stb_high = host.timing.stb_clk = span(kNs);
  host.timing.clk_low = span(500 * kNs);
  host.send({0x42});
  host.send({0x40});
  EXPECT_EQ(rig.findings(), "PWSTB:1 tCLK-STB:2");
}

TEST_F(Timing, ATransferWithoutClocksHasOnlyItsStbPulse) {
  host.send({0x40});
  wires.after(2 * kUs, "S0");
  wires.after(kNs, "S1");
  run_for(kUs);
  EXPECT_EQ(stats(rig, Rule::tclk_stb).checked, 1U);
  EXPECT_EQ(rig.findings(), "");
}

TEST_F(Timing, SetupCountsFromTheLatestChange) {
  wires.after(kUs, "S0");
  wires.after(kUs, "C0 D0");
  wires.after(kUs, "D1");
  wires.after(30 * kNs, "C1");
  run_for(kUs);
  EXPECT_EQ(rig.checker.worst("tSETUP"), span(30 * kNs));
}

TEST_F(Timing, HoldIsJudgedAfterStbHasRisen) {
  host.timing.clk_stb = span(10 * kNs);
  host.send({0x40});
  wires.after(10 * kNs, "D1");
  run_for(kUs);
  EXPECT_EQ(rig.checker.worst("tHOLD"), span(20 * kNs));
}

TEST_F(Timing, TheChipsOwnBitsHaveNoSetupOrHold) {
  rig.keys.press("KS1:K3");
  rig.wait_frames(2);
  host.timing.hold = span(kUs);
  host.timing.clk_low = host.timing.setup.emplace(span(150 * kNs));  // a 0 comes 50 ns before CLK rises
  host.read(4);
  EXPECT_EQ(rig.checker.count("tSETUP") + rig.checker.count("tHOLD"), 0U);
}

TEST_F(Timing, HoldsOfThousandsOfEqualBitsAreAllCounted) {
  Bytes zeros(1200);
  zeros[0] = 0x80;
  host.send(zeros);
  wires.after(kUs, "D1");
  run_for(kUs);
  EXPECT_EQ(stats(rig, Rule::thold).checked, 8U * 1200);
  EXPECT_EQ(rig.checker.count("tHOLD"), 0U);
}

TEST_F(Timing, HoldsOfThousandsOfEqualBitsCanAllFail) {
  rig.checker.set_limit("tHOLD", span(1000 * kMs));
  host.send(Bytes(600));
  wires.after(kUs, "D1");
  run_for(kUs);
  EXPECT_EQ(rig.checker.count("tHOLD"), 8U * 600);
}

TEST_F(Timing, TheWorstCaseIsReportedWithItsPlaceAndShortfall) {
  host.timing.clk_high = span(kUs);
  for (const Time wait : {1900 * kNs, 1560 * kNs, 2 * kUs, 1700 * kNs}) {
    host.timing.wait = span(wait);
    host.read(1);
  }
  // STB falls at 4 us, the eighth rise is 25 us later, and the first transfer ends at 55.9 us.
  EXPECT_EQ(rig.checker.findings().at(0).first, span(30'900 * kNs));
  EXPECT_EQ(rig.checker.report(),
            "error[tWAIT]: the first read clock came 1.56 us after the read command; TM1629 needs 2 us\n"
            "  at 86.46 us, transfer 2 (3 of 4 checks)\n"
            "  fix: wait 440 ns longer between the command's last rising edge and the next falling one\n");
}

TEST_F(Timing, ALimitCanBeRaised) {
  host.send({0x40});
  rig.checker.set_limit("pwclk", span(3 * kUs));
  host.send({0x40});
  EXPECT_EQ(rig.findings(), "PWCLK:15");
  EXPECT_THAT(rig.message("PWCLK"), HasSubstr("your limit is 3 us"));
}

TEST(GivenLimit, AppliesToAPartWithoutThatRule) {
  Rig rig("TM1624");
  rig.checker.set_limit("tWAIT", span(5 * kUs));
  rig.host.read(1);
  EXPECT_EQ(rig.checker.count("tWAIT"), 1U);
}

TEST_F(Timing, ASampledIntervalIsUnsureWithinTheResolutionOfItsLimit) {
  rig.checker.core().timing.set_resolution(100 * kNs);
  const auto after = [this](Time interval) {
    host.timing.clk_stb = span(interval);
    host.send({0x40});
    const TimingStats& found = stats(rig, Rule::tclk_stb);
    return std::pair<int, int>(found.unsure, found.violations);
  };
  EXPECT_EQ(after(1100 * kNs), std::pair(0, 0));
  EXPECT_EQ(after(901 * kNs), std::pair(1, 0));
  EXPECT_EQ(after(900 * kNs), std::pair(1, 1));
  EXPECT_EQ(after(1099 * kNs), std::pair(2, 1));
  EXPECT_EQ(after(1020 * kNs), std::pair(3, 1));
  EXPECT_EQ(stats(rig, Rule::tclk_stb).closest_unsure, 20 * kNs);
  EXPECT_THAT(rig.checker.report(), HasSubstr("900 ns (+/- 100 ns)"));
  EXPECT_THAT(rig.checker.report(), HasSubstr("wait 200 ns longer"));
}

// Ties and levels

struct Order {
  std::string name;
};

/// Two changes in one instant mean the same, whichever delta cycles bring them.
class Tie : public testing::TestWithParam<Order> {
 protected:
  Tie() {
    if (GetParam().name != "OneDelta") return;
    rig.chip.core().shift_register.assume_single_delta();
    rig.checker.core().monitor.assume_single_delta();
  }
  void together(const std::string& a, const std::string& b) {
    const std::string& order = GetParam().name;
    wires.after(kUs, order == "OneDelta" ? a + ' ' + b : order == "InOrder" ? a + " | " + b : b + " | " + a);
  }
  void end_transfer() {
    wires.after(2 * kUs, "S1");
    run_for(kUs);
  }

  Rig rig{"TM1629"};
  Transfers transfers{rig};
  Wires& wires = rig.wires;
};
INSTANTIATE_TEST_SUITE_P(, Tie, testing::Values(Order{"OneDelta"}, Order{"InOrder"}, Order{"Reversed"}),
                         ByName());

TEST_P(Tie, DioChangingAtAClkRiseGivesTheOldValueAndNoHold) {
  wires.after(kUs, "S0");
  wires.after(kUs, "C0 D1");
  together("D0", "C1");
  wires.bits(0x88 >> 1, 7);
  end_transfer();
  EXPECT_THAT(transfers.bytes, ElementsAre("89/"));
  EXPECT_EQ(rig.chip.brightness(), 1);
  EXPECT_EQ(rig.findings(), "tHOLD:1");
  EXPECT_EQ(rig.checker.worst("tHOLD"), span(0));
}

TEST_P(Tie, AClkRiseAsStbFallsIsOutsideTheTransfer) {
  wires.after(kUs, "C0");
  together("S0", "C1");
  wires.bits(0x8a);
  end_transfer();
  EXPECT_THAT(transfers.bytes, ElementsAre("8a/"));
  EXPECT_EQ(rig.chip.brightness(), 2);
  EXPECT_EQ(rig.findings(), "");
}

TEST_P(Tie, AClkRiseAsStbRisesIsInsideTheTransfer) {
  wires.after(kUs, "S0");
  wires.bits(0x8a, 7);
  wires.after(kUs, "C0 D1");
  together("S1", "C1");
  run_for(kUs);
  EXPECT_THAT(transfers.bytes, ElementsAre("8a/"));
  EXPECT_EQ(rig.chip.brightness(), 2);
  EXPECT_EQ(rig.findings(), "tCLK-STB:1");
}

TEST_P(Tie, OnlyAWiresLastValueCounts) {
  wires.after(kUs, "S0");
  wires.bits(0xa, 4);
  wires.after(kUs, GetParam().name == "OneDelta" ? "C0 S1 D0 C1 S0 D1" : "C0 S1 D0 | C1 S0 D1");
  wires.bits(0x8, 4);
  end_transfer();
  EXPECT_THAT(transfers.bytes, ElementsAre("8a/"));
  EXPECT_EQ(rig.chip.brightness(), 2);
  EXPECT_EQ(rig.findings(), "");
}

class Levels : public testing::Test {
 protected:
  void end_transfer() {
    wires.after(2 * kUs, "S1");
    run_for(kUs);
  }

  Rig rig{"TM1629", {{0, 0}}};  // no pull-up, so that DIO can be z
  Transfers transfers{rig};
  Wires& wires = rig.wires;
};

TEST_F(Levels, ZIsHighOnEveryWire) {
  wires.after(kUs, "S0");
  wires.bits(0x8a, 7);
  wires.after(kUs, "C0 D1");
  wires.after(kUs - kNs, "Dz");
  wires.after(kNs, "Cz");
  wires.after(kUs, "C1");
  wires.after(kUs, "Sz");
  run_for(kUs);
  EXPECT_THAT(transfers.bytes, ElementsAre("8a/"));
  EXPECT_TRUE(rig.chip.display_on());
  EXPECT_EQ(rig.findings(), "floating-line:1");
}

TEST_F(Levels, AClkChangeFromOrToUnknownIsNoEdge) {
  wires.after(kUs, "S0 D0");
  for (const char* change : {"Cx", "C0", "Cx", "C1"}) wires.after(kNs, change);
  wires.bits(0x8a);
  end_transfer();
  EXPECT_THAT(transfers.bytes, ElementsAre("8a/"));
  EXPECT_EQ(rig.chip.brightness(), 2);
  EXPECT_EQ(rig.findings(), "");
  EXPECT_EQ(stats(rig, Rule::pwclk).checked, 15U);
}

TEST_F(Levels, AnUnknownStbEndsATransfer) {
  wires.after(kUs, "S0");
  wires.bits(0x81);
  wires.after(kUs, "Sx");
  wires.bits(0xff);
  wires.after(kUs, "S0");
  wires.bits(0x82);
  end_transfer();
  EXPECT_THAT(transfers.bytes, ElementsAre("81/", "82/"));
  EXPECT_EQ(rig.chip.brightness(), 2);
}

TEST_F(Levels, AnUnknownWrittenBitIsAnError) {
  wires.after(kUs, "S0 Dx");
  for (int edge = 0; edge < 32; ++edge) wires.after(kUs, edge % 2 == 0 ? "C0" : "C1");
  end_transfer();
  EXPECT_THAT(transfers.bytes, ElementsAre(std::string(4, '?') + '/'));
  EXPECT_THAT(transfers.words, ElementsAre("unknown command, ignored ??"));
  EXPECT_EQ(rig.findings(), "unknown-level:1");
  EXPECT_FALSE(rig.checker.passed());
}

TEST_F(Levels, UnknownDioBetweenClocksIsHarmless) {
  wires.after(kUs, "Dx");
  wires.transfer(0x80, 8);
  wires.after(kUs, "Dx");
  run_for(kUs);
  EXPECT_EQ(rig.findings(), "");
}

TEST_F(Levels, AByteWrittenUnknownIsNotAlsoCalledUnwritten) {
  rig.fill();
  wires.after(2 * kUs, "S0");
  wires.bits(0xc0);
  wires.after(kUs, "Dx");
  for (int edge = 0; edge < 16; ++edge) wires.after(kUs, edge % 2 == 0 ? "C0" : "C1");
  end_transfer();
  wires.transfer(0x8f, 8);
  rig.wait_frames(2);
  EXPECT_EQ(rig.panel.text(), "?");
  EXPECT_EQ(rig.findings(), "unknown-level:1");
}

TEST_F(Levels, AKeyByteWithAFloatingBitIsUnknown) {
  rig.keys.press("KS1:K3");
  rig.wait_frames(2);
  rig.host.read(2);
  run_for(kUs);
  EXPECT_THAT(transfers.bytes, ElementsAre("42/" + std::string(2, '?') + "00"));
  EXPECT_THAT(transfers.words, ElementsAre("read keys: not on the wire"));
}

TEST_F(Levels, KeysInTheKnownBytesAreStillNamed) {
  wires.after(kUs, "S0");
  wires.bits(0x0142, 16);
  wires.after(kUs, "Dx");
  for (int edge = 0; edge < 16; ++edge) wires.after(kUs, edge % 2 == 0 ? "C0" : "C1");
  end_transfer();
  EXPECT_THAT(transfers.words, ElementsAre("read keys: KS1:K3, others not on the wire"));
}

TEST(BareSignals, TakeAFloatingBitForAPulledUpOne) {
  Bus bus("bus", {0, 0});
  Checker checker("checker", "TM1629");
  checker.stb(bus.stb());
  checker.clk(bus.clk());
  checker.dio(bus.dio());
  Host host(bus);
  host.timing.open_drain_dio = true;
  host.send({0x48});
  ASSERT_EQ(checker.findings().size(), 1U);
  EXPECT_EQ(checker.findings()[0].message, "command 48 selects test mode");
}

TEST_F(Levels, DiosFirstValueIsNoChange) {
  rig.checker.core().monitor.set_first_data_time(2 * kUs);
  wires.set("Dx");
  wires.after(kUs, "S0 C0");
  wires.after(kUs, "D0");
  wires.after(kNs, "C1");
  run_for(kUs);
  EXPECT_EQ(rig.checker.worst("tSETUP"), std::nullopt);
}

// Protocol rules

/// Steps are parted by commas: bytes in hex, "clear", "read N", "bits N", "wait" or "power".
void play(Rig& rig, const std::string& script) {
  std::istringstream steps(script);
  for (std::string step; std::getline(steps >> std::ws, step, ',');) {
    if (step == "clear") {
      rig.fill();
    } else if (step == "wait") {
      rig.wait_frames(2);
    } else if (step == "power") {
      rig.cycle_power();
    } else if (step.rfind("read", 0) == 0) {
      rig.host.read(std::stoi(step.substr(4)));
    } else if (step.rfind("bits", 0) == 0) {
      rig.wires.transfer(0xc0, std::stoi(step.substr(4)));
      run_for(4 * kUs);
    } else {
      std::istringstream words(step);
      Bytes bytes;
      for (unsigned byte = 0; words >> std::hex >> byte;) bytes.push_back(byte);
      rig.host.send(bytes);
    }
  }
  run_for(kUs);
}

struct Script {
  std::string name;
  std::string part;
  std::string steps;
  std::string findings;
  std::string message{};  ///< a part of the first finding's
  bool mid_run = false;
};

const std::vector<Script> kScripts = {
    {"IllegalCommand", "TM1629", "41, 43, 7f", "illegal-command:3", "41 has B0 set"},
    {"LegalDataCommands", "TM1629", "40, 44, 42, 46", ""},
    {"PartialByte", "TM1629", "bits 1, bits 7, bits 9, bits 15", "partial-byte:4", "after 1 of"},
    {"WholeBytes", "TM1629", "bits 0, bits 8", ""},
    {"BytesAfterControl", "TM1629", "8f 40 40", "extra-bytes:1", "byte 40 follows command 8f"},
    {"BytesAfterMode", "TM1628", "03 40", "extra-bytes:1", "so it is ignored"},
    {"BytesAfterWrite", "TM1629", "40 c0 3f, 8f", "extra-bytes:1", "so it is display data"},
    {"SecondByteInFixedMode", "TM1629", "44, c2 01 02, 8f", "extra-bytes:1", "fixed address 02"},
    {"OneByteEachInFixedMode", "TM1629", "44, c0 01, c2 02, 40, c0 01 02, 8f", ""},
    {"DataRunsOffSixteenBytes", "TM1629", "cf 01 02 03, 8f", "address-range:1", "address 10 was dropped"},
    {"DataRunsOffFourteenBytes", "TM1624", "cd 01 02, 8f", "address-range:1", "ends at 0d"},
    {"AddressBitsFourAndFive", "TM1629", "d0 01, e0 01", "address-range:2"},
    {"LastAddress", "TM1629", "cf 01, 8f", ""},
    {"BadAddressWithoutData", "TM1629", "d0", ""},
    {"WriteAfterRead", "TM1629", "read 4, c0 01 02, 8f", "write-in-read-mode:1"},
    {"WriteCommandAfterRead", "TM1629", "read 4, 40, c0 01, 8f", ""},
    {"FifthKeyByte", "TM1629", "read 6", "read-overrun:1", "4 key bytes"},
    {"ShortAndFullReads", "TM1629", "read 1, read 4", ""},
    {"FiveKeyBytesOfTM1628", "TM1628", "read 5", ""},
    {"SixthKeyByteOfTM1628", "TM1628", "read 6", "read-overrun:1"},
    {"ReadWithoutKeys", "TM1629A", "read 4", "no-keys:1"},
    {"TestMode", "TM1629", "48, 4a", "test-mode:2"},
    {"B3OfOtherCommands", "TM1629", "88, c8", ""},
    {"ReservedBitsOfDataCommands", "TM1629", "50, 60", "reserved-bits:2"},
    {"ReservedBitsOfControl", "TM1629", "90, a0", "reserved-bits:2"},
    {"ReservedBitsOfMode", "TM1628", "04, 08, 10, 20", "reserved-bits:4"},
    {"UnwrittenRam", "TM1629", "c0 3f 00 06, 8f, wait, wait", "unwritten-ram:13"},
    {"UnwrittenRamNamesItsAddress", "TM1628", "00, c0 0 0 0 0 0 0 0, 8f, wait", "unwritten-ram:1",
     "GRID4 showed address 07"},
    {"UnwrittenRamOfGridsThatTheModeDrops", "TM1624", "00, c0 0 0 0 0 0 0 0 0, 8f, wait", ""},
    {"UnwrittenRamWithTheDisplayOff", "TM1629", "87, wait", ""},
    {"UnwrittenRamWithoutPins", "TM1616", "00, 44, c0 1, c2 1, c4 1, c6 1, 8f, wait", ""},
    {"UnwrittenRamAfterAPowerCycle", "TM1629", "clear, 8f, wait, power, 8f, wait", "unwritten-ram:16"},
    {"NeverTurnedOn", "TM1629", "c0 3f, 87", "display-left-off:1", "never turned on"},
    {"TurnedOffOnPurpose", "TM1629", "c0 3f, 8f, 80", ""},
    {"NoDataAndNeverOn", "TM1628", "40, 8f, 00", ""},
    {"BlankedByTheSameMode", "TM1624", "c0 3f, 8f, 03", "display-left-off:1", "a mode command turned"},
    {"BlankedByANewMode", "TM1628", "c0 3f, 8f, 02", "display-left-off:1"},
    {"NotBlankedByTheSameMode", "TM1628", "c0 3f, 8f, 03", ""},
    {"TurnedOnAfterTheMode", "TM1624", "c0 3f, 8f, 03, 8f", ""},
    {"ModeWhileTurnedOff", "TM1624", "c0 3f, 8f, 80, 03", ""},
    {"HiddenData", "TM1628", "00, c8 01, 8f", "hidden-data:1", "address 08 holds data for GRID5"},
    {"HiddenDataInTheLastByte", "TM1628", "02, cd 01, 8f", "hidden-data:1"},
    {"DataOnTheLastScannedGrid", "TM1628", "00, c7 01 00, 8f", ""},
    {"HiddenDataClearedAgain", "TM1628", "00, c8 01, c8 00, 8f", ""},
    {"ModeNotSet", "TM1616", "c0 3f, 8f, 8e", "mode-not-set:1", "scanning 7 grids"},
    {"WrongModeSet", "TM1616", "01, c0 3f, 8f", "mode-not-set:1"},
    {"ModeSetBeforeTurningOn", "TM1616", "c0 3f, 00, 8f", ""},
    {"ModeNotSetButNothingShown", "TM1616", "c0 00, 8f", ""},
    {"MsbFirst", "TM1628", "02, 03 fc, f1", "extra-bytes:1 bit-order:1", "03 would be c0 (address 00)"},
    {"MsbFirstWithNoise", "TM1628", "02, 03 fc, f1, 82", "extra-bytes:1"},
    {"MuchMsbFirstWithALittleNoise", "TM1628", "f1, f1, f1, f1, f1, f1, f1, f1, 82", "bit-order:1"},
    {"OneOddCommand", "TM1628", "02, f1", ""},
    {"OddCommandsThatShowNothing", "TM1628", "e1, e1", ""},
    {"ModeIgnored", "TM1629C", "03", "mode-ignored:1"},
    {"ModeAccepted", "TM1624", "03", ""},
    {"MidRunRamIsNotUnwritten", "TM1629", "8f, wait", "", "", true},
    {"MidRunDisplayMayBeOn", "TM1629", "c0 3f", "", "", true},
    {"MidRunModeMayBeSet", "TM1616", "c0 3f, 8f", "", "", true},
    {"MidRunModeMayBeUnchanged", "TM1628", "c0 3f, 8f, 00", "", "", true},
    {"MidRunModeChangeIsSeen", "TM1628", "c0 3f, 8f, 00, 01", "display-left-off:1", "", true},
    {"MidRunTM1624IsAlwaysBlanked", "TM1624", "03, c0 3f", "display-left-off:1", "", true},
    {"MidRunTM1624WasTurnedOff", "TM1624", "80, 03, c0 3f", "", "", true},
};

class Protocol : public testing::TestWithParam<Script> {};
INSTANTIATE_TEST_SUITE_P(, Protocol, testing::ValuesIn(kScripts), ByName());

TEST_P(Protocol, GivesExactlyTheseFindings) {
  const Script& script = GetParam();
  Rig rig(script.part);
  if (script.mid_run) join_running(rig);
  play(rig, script.steps);
  EXPECT_EQ(rig.findings(), script.findings);
  EXPECT_THAT(rig.checker.report(), HasSubstr(script.message));
  EXPECT_EQ(rig.checker.passed(), script.name != "IllegalCommand");
}

TEST(ReadOverrun, StartsWithTheThirtyThirdClock) {
  Rig rig("TM1629");
  const auto read_bits = [&rig](int count) {
    rig.wires.after(2 * kUs, "S0");
    rig.wires.bits(0x42);
    rig.wires.after(kUs, "Dz");
    for (int edge = 0; edge < 2 * count; ++edge) rig.wires.after(kUs, edge % 2 == 0 ? "C0" : "C1");
    rig.wires.after(kUs, "S1");
    run_for(kUs);
    return rig.findings();
  };
  EXPECT_EQ(read_bits(3), "") << "a read may stop inside a byte";
  EXPECT_EQ(read_bits(32), "");
  EXPECT_EQ(read_bits(33), "read-overrun:1");
}

std::string findings_with_stb_starting(Rig& rig, const std::string& level) {
  rig.wires.set("S" + level);
  rig.wires.transfer(0x81, 8);
  rig.wires.transfer(0x82, 8);
  return rig.findings();
}

TEST(NoStrobeEdge, WhenStbStartsLow) {
  Rig rig("TM1629");
  EXPECT_EQ(findings_with_stb_starting(rig, "0"), "no-strobe-edge:1");
}

TEST(NoStrobeEdge, WhenStbFallsFromFloating) {
  Rig rig("TM1629");
  EXPECT_EQ(findings_with_stb_starting(rig, "z"), "no-strobe-edge:1");
}

TEST(NoStrobeEdge, NotWithTheTM1624sOwnPullUp) {
  Rig rig("TM1624");
  EXPECT_EQ(findings_with_stb_starting(rig, "z"), "");
}

TEST(NoStrobeEdge, NotMidRun) {
  Rig rig("TM1629");
  join_running(rig);
  EXPECT_EQ(findings_with_stb_starting(rig, "z"), "");
  EXPECT_EQ(rig.checker.core().monitor.transfers(), 2U);
}

TEST(UnwrittenRam, CountsAByteWrittenJustAfterItsSlotBegan) {
  Rig rig("TM1629A");  // the second frame starts at 4608 us, and GRID1 turns on 32 us later
  play(rig, "c1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0, 8f");
  run_for(4560 * kUs - time_now());
  play(rig, "c0 3f, wait");  // its last bit comes 64 us on
  EXPECT_EQ(rig.findings(), "unwritten-ram:1");
}

TEST(NoStrobeEdge, NotWhenStbGoesHighBeforeTheFirstByte) {
  Rig rig("TM1629");
  rig.wires.set("S0");
  rig.wires.after(kUs, "S1");
  rig.wires.transfer(0x81, 8);
  EXPECT_EQ(rig.findings(), "");
}

TEST(NoStrobeEdge, WhenThePowerComesWhileStbIsLow) {
  Rig rig("TM1629");
  Transfers transfers(rig);
  rig.wires.after(kUs, "S0");
  rig.wires.bits(0xc0);
  rig.wires.bits(0, 3);
  run_for(kUs);
  rig.cycle_power();
  rig.wires.bits(0x82);
  rig.wires.after(kUs, "S1");
  run_for(kUs);
  EXPECT_EQ(rig.chip.brightness(), 2);
  EXPECT_THAT(transfers.words, ElementsAre("address 00, 3 loose bits, cut off", "no clocks, cut off",
                                           "display off, duty 4/16"));
  EXPECT_EQ(rig.findings(), "no-strobe-edge:1");
}

TEST(MidRun, SkipsATransferCutOffAtTheStartButTimesTheStbPulseAfterIt) {
  Rig rig("TM1629");
  Transfers transfers(rig);
  join_running(rig);
  rig.wires.set("S0");
  rig.wires.bits(0x18f, 11);
  rig.wires.after(kNs, "S1");
  rig.wires.after(500 * kNs, "S0");
  EXPECT_FALSE(rig.chip.display_on());
  rig.wires.bits(0x81);
  rig.wires.after(kUs, "S1");
  run_for(kUs);
  EXPECT_THAT(transfers.bytes, ElementsAre("81/"));
  EXPECT_EQ(rig.findings(), "PWSTB:1");
}

TEST(MidRun, TheChipIsNotBlankedByAModeThatMayBeUnchanged) {
  Rig rig("TM1628");
  join_running(rig);
  play(rig, "8f, 00");
  EXPECT_TRUE(rig.chip.display_on());
}

// Live rules

/// Reads the keys, with KS1:K2 (bit 1) held, at 1 MHz.
Bytes read_at_1mhz(Rig& rig) {
  rig.keys.press("KS1:K2");
  rig.wait_frames(2);
  rig.host.timing.clk_low = rig.host.timing.clk_high = span(500 * kNs);
  return rig.host.read(4);
}

TEST(EarlySample, TheDatasheetsOwn10kAnd100pFAt1MHzLoseAKey) {
  Rig rig("TM1629", {{10e3, 100e-12}});
  EXPECT_EQ(read_at_1mhz(rig), (Bytes{0, 0, 0, 0}));
  EXPECT_EQ(rig.findings(), "early-sample:32");
  EXPECT_EQ(
      rig.message("early-sample"),
      "key bit 0 was read 500 ns after CLK fell; it is valid after 1.504 us (tPLZ 300 ns + rise 1.204 us)");
  EXPECT_FALSE(rig.checker.passed());
}

TEST(EarlySample, NotWithA1kPullUp) {
  Rig rig("TM1629", {{1e3, 100e-12}});
  EXPECT_EQ(read_at_1mhz(rig), (Bytes{2, 0, 0, 0}));
  EXPECT_EQ(rig.findings(), "");
  EXPECT_DOUBLE_EQ(rig.checker.core().sample_headroom, 500 / 420.4);
}

TEST(EarlySample, StartsOneNanosecondBeforeTheBitIsValid) {
  Rig rig("TM1629", {{10e3, 100e-12}});
  rig.keys.press("KS1:K2");
  rig.wait_frames(2);
  rig.host.timing.sample = span(1504 * kNs);
  EXPECT_EQ(rig.host.read(1), Bytes{2});
  EXPECT_EQ(rig.findings(), "");
  rig.host.timing.sample = span(1503 * kNs);
  EXPECT_EQ(rig.host.read(1), Bytes{0});
  EXPECT_EQ(rig.findings(), "early-sample:8");
}

class Sampling : public testing::Test {
 protected:
  Sampling() {
    wires.after(kUs, "S0");
    wires.bits(0x42);
    run_for(2 * kUs);
  }

  Rig rig{"TM1629", {{10e3, 100e-12}}};
  Wires& wires = rig.wires;
};

TEST_F(Sampling, BeforeTheFirstFallIsEarly) {
  wires.set("Dz");
  rig.bus.sample();
  EXPECT_THAT(rig.message("early-sample"), HasSubstr("before the CLK fall"));
}

TEST_F(Sampling, InTheInstantOfAFallIsEarly) {
  wires.set("C0 Dz");
  wires.after(2 * kUs, "C1");
  wires.after(2 * kUs, "C0 |");
  rig.bus.sample();
  EXPECT_THAT(rig.message("early-sample"), HasSubstr("key bit 1 was read 0 ns after"));
}

TEST_F(Sampling, SoonAfterALateReleaseIsEarly) {
  wires.set("C0");
  wires.after(5 * kUs, "Dz");
  run_for(1203 * kNs);
  rig.bus.sample();
  run_for(kNs);
  rig.bus.sample();
  EXPECT_EQ(rig.findings(), "early-sample:1");
}

TEST_F(Sampling, WithDioStillDrivenLowIsAnError) {
  wires.set("C0");
  run_for(5 * kUs);
  rig.bus.sample();
  EXPECT_EQ(rig.findings(), "dio-held-low:1");
  EXPECT_FALSE(rig.checker.passed());
}

TEST(EarlySample, NotOutsideTheKeyBits) {
  Rig rig("TM1629");
  Rig keyless("TM1629A");
  rig.host.send({0x40});
  rig.bus.sample();
  EXPECT_EQ(rig.findings(), "");
  rig.host.timing.sample = keyless.host.timing.sample = span(kNs);
  rig.host.read(5);
  keyless.host.read(4);
  EXPECT_EQ(rig.checker.count("early-sample"), 32U);
  EXPECT_EQ(keyless.findings(), "no-keys:1");
}

TEST(Contention, AHostThatKeepsDrivingHighReadsEveryKeyAsPressed) {
  Rig rig("TM1638");
  rig.host.timing.releases_dio = false;
  EXPECT_EQ(rig.host.read(4), Bytes(4, 0xff));
  EXPECT_EQ(rig.findings(), "contention:1");
  EXPECT_FALSE(rig.checker.passed());
}

TEST(Contention, NotWhenDoutHasItsOwnLine) {
  Rig rig("TM1629", {{10e3, 0, 1, true}});
  Transfers transfers(rig);
  rig.host.timing.releases_dio = false;
  EXPECT_EQ(read_at_1mhz(rig), (Bytes{2, 0, 0, 0}));
  EXPECT_EQ(rig.findings(), "");
  EXPECT_THAT(transfers.bytes, ElementsAre("42/02000000"));
}

TEST_F(Sampling, DrivingDioHighAsStbRisesIsNoContention) {
  wires.set("C0 Dz");
  wires.after(2 * kUs, "C1");
  wires.after(2 * kUs, "S1 D1");
  run_for(kUs);
  EXPECT_EQ(rig.findings(), "");
}

TEST_F(Sampling, DrivingDioHighBeforeStbRisesIsContention) {
  wires.set("C0 Dz");
  wires.after(2 * kUs, "C1");
  wires.after(2 * kUs, "D1");
  wires.after(2 * kNs, "S1");
  run_for(kUs);
  EXPECT_EQ(rig.findings(), "contention:1");
}

TEST(FloatingLine, WithoutAPullUpTheDisplayWorksAndKeysDoNot) {
  Rig rig("TM1629", {{0, 0}});
  rig.show({0x3f});
  EXPECT_EQ(rig.panel.text(), "0");
  EXPECT_EQ(rig.findings(), "");
  EXPECT_EQ(read_at_1mhz(rig), (Bytes{0, 0, 0, 0}));
  EXPECT_EQ(rig.findings(), "floating-line:1");
}

TEST(FloatingLine, NotWithTheHostsOwnPullUp) {
  Rig rig("TM1629", {{0, 0}});
  rig.bus.set_host_pullup(35e3);
  EXPECT_EQ(read_at_1mhz(rig), (Bytes{2, 0, 0, 0}));
  EXPECT_EQ(rig.findings(), "");
}

TEST(FloatingLine, WhenAnOpenDrainHostHasNoPullUp) {
  Rig pulled("TM1629");
  Rig bare("TM1629", {{0, 0}});
  for (Rig* rig : {&pulled, &bare}) {
    rig->host.timing.open_drain_dio = true;
    rig->host.send({0x83});
  }
  EXPECT_EQ(pulled.chip.brightness(), 3);
  EXPECT_EQ(pulled.findings(), "");
  EXPECT_EQ(bare.findings(), "floating-line:3");
}

TEST(KeyBridge, TwoKeysOnOneLineLightGhostSegments) {
  Rig rig("TM1629");
  rig.keys.press("KS2:K1");
  rig.keys.press("KS3:K1");
  rig.show({0x02, 0, 0x01});
  EXPECT_EQ(rig.panel.text(), "1?");
  EXPECT_FALSE(rig.panel.lit(2, 3));
  EXPECT_EQ(rig.findings(), "key-bridge:1");
  EXPECT_EQ(rig.message("key-bridge"), "KS2:K1 and KS3:K1 were held together, joining SEG2 to SEG3");
  rig.keys.release("KS3:K1");
  rig.wait_frames(2);
  EXPECT_FALSE(rig.panel.lit(1, 3));
}

TEST(KeyBridge, TheGhostOfAnUndefinedSegmentIsUndefined) {
  Rig rig("TM1628");
  rig.keys.press("KS1:K1");
  rig.keys.press("KS9:K1");
  play(rig, "c0 00, 8f, wait");  // GRID1 has zeros on SEG1-8, and X from SEG9 up
  EXPECT_EQ(rig.panel.text().substr(0, 1), "?");
}

TEST(KeyBridge, NotWithDiodes) {
  Rig rig("TM1629", {{}, KeyMatrix::Diodes::fitted});
  rig.keys.press("KS2:K1");
  rig.keys.press("KS3:K1");
  rig.show({0x02});
  EXPECT_TRUE(rig.panel.lit(1, 2));
  EXPECT_FALSE(rig.panel.lit(1, 3));
  EXPECT_EQ(rig.findings(), "");
}

TEST(KeyBridge, NotOnDifferentLinesOrOneAfterTheOther) {
  Rig rig("TM1629");
  rig.keys.press("KS1:K1");
  rig.keys.release("KS1:K1");
  rig.keys.press("KS2:K1");
  rig.keys.press("KS2:K1");
  rig.keys.press("KS3:K2");
  rig.show({0x02});
  EXPECT_FALSE(rig.panel.lit(1, 3));
  EXPECT_EQ(rig.findings(), "");
}

// What reports are built from

TEST(TransferWords, SayWhatEachCommandMeans) {
  Rig rig("TM1628");
  Transfers transfers(rig);
  rig.keys.press("KS1:K1");
  rig.keys.press("KS4:K2");
  rig.keys.press("KS9:K1");
  play(rig, "read 1, 01, 40, 4c, 4a, 41, 8b, 80 01, c2 3f 06, bits 0, bits 1, wait, wait, read 2");
  EXPECT_THAT(transfers.words,
              testing::ElementsAreArray(
                  {"read keys: none", "mode, 5 grids", "write, auto-increment",
                   "write, fixed address, test mode", "read keys, test mode", "illegal command",
                   "display on, duty 10/16", "display off, duty 1/16, ignored 01", "address 02, data 3f 06",
                   "no clocks", "no complete byte, 1 loose bit", "read keys: KS1:K1, KS4:K2"}));
}

TEST(TransferWords, OfAPartWithoutModesOrKeys) {
  Rig rig("TM1629A");
  Transfers transfers(rig);
  play(rig, "03, read 1");
  EXPECT_THAT(transfers.words, ElementsAre("mode (ignored)", "read keys"));
}

TEST(TransferWords, AStuckStbListsOnlySoManyBytes) {
  Rig rig("TM1629");
  Transfers transfers(rig);
  rig.wires.after(kUs, "S0 D0");
  for (int edge = 0; edge < 16 * (65536 + 3); ++edge) {
    run_for(kNs);
    rig.bus.drive_clk(sc_dt::sc_logic(edge % 2 != 0));
  }
  run_for(kUs);
  EXPECT_TRUE(rig.checker.core().monitor.cut_off(time_now()));
  EXPECT_FALSE(rig.checker.core().monitor.cut_off(time_now()));
  ASSERT_EQ(transfers.bytes.size(), 1U);
  EXPECT_EQ(transfers.bytes[0].size(), 2U * 65536 + 1);
  EXPECT_THAT(transfers.words[0], testing::EndsWith("00 00 ..., 3 more bytes not listed, cut off"));
}

TEST(Observer, ThatWantsEdgesHearsOfEveryLevelIntervalAndByte) {
  struct Counter : BusObserver {
    bool wants_edges() const override { return true; }
    void on_levels(Picos /*time*/, const BusLevels& levels) override {
      clk_lows += levels.clk == kLow ? 1 : 0;
    }
    void on_interval(Rule rule, Picos from, Picos to, Verdict verdict) override {
      if (rule == Rule::tclk_stb) intervals.push_back(fmt::format("{} {}", to - from, verdict_name(verdict)));
    }
    void on_byte(const Transfer& /*transfer*/) override { ++bytes; }
    void on_finding(Rule rule, Picos /*time*/) override { findings.push_back(rule); }

    int clk_lows = 0, bytes = 0;
    std::vector<std::string> intervals;
    std::vector<Rule> findings;
  } counter;
  Rig rig("TM1629");
  struct Deaf : BusObserver {
    bool wants_edges() const override { return true; }
  } deaf;  // an observer need not handle every call
  rig.checker.core().log.observers.add(deaf);
  rig.checker.core().log.observers.add(counter);
  rig.checker.core().timing.set_resolution(kNs);
  for (const Time interval : {2 * kUs, 3 * kUs, kUs, kNs}) {
    rig.host.timing.clk_stb = span(interval);
    play(rig, "40");
  }
  EXPECT_EQ(counter.clk_lows, 32);
  EXPECT_EQ(counter.bytes, 4);
  EXPECT_THAT(counter.intervals, ElementsAre("2000000 pass", "3000000 pass", "1000000 unsure", "1000 fail"));
  EXPECT_THAT(counter.findings, ElementsAre(Rule::tclk_stb));
}

TEST(Report, CanTellWhatTheRunDidAndLeft) {
  Rig rig("TM1638");
  const CheckerCore& checks = rig.checker.core();
  play(rig, "read 4, read 1, 40, c3 5a");
  EXPECT_EQ(checks.monitor.key_reads(), 2U);
  EXPECT_FALSE(checks.protocol.saw_display_control());
  play(rig, "84");
  EXPECT_TRUE(checks.protocol.saw_display_control());
  EXPECT_EQ(rig.chip.core().state().ram[3], 0x5a);
  EXPECT_EQ(rig.chip.core().state().registers.brightness, 4);
  EXPECT_EQ(rig.chip.core().oscillator.hertz(), 490'000U);
}

TEST(Report, GivesTheFirstCaseAndWhereTheHostWas) {
  Rig rig("TM1629");
  rig.checker.core().log.locate = [] { return "setup()"; };
  play(rig, "40, 48, 4c");
  EXPECT_EQ(rig.checker.report(),
            "warning[test-mode]: command 48 selects test mode\n"
            "  at 74 us, transfer 2, in setup() (first of 2)\n"
            "  fix: clear B3 of the data command\n");
}

// The rule table

TEST(RuleTable, IsInTheOrderOfItsEnum) {
  for (int index = 0; index < kRuleCount; ++index) EXPECT_EQ(index_of(all_rules()[index].rule), index);
}

TEST(RuleTable, IsWhatTheManualLists) {
  std::vector<std::string> wanted;
  for (const RuleInfo& rule : all_rules()) {
    wanted.push_back(fmt::format("| `{}` | {} | {} | {} |", rule.name, severity_name(rule.severity),
                                 rule.meaning, fmt::format(fmt::runtime(rule.fix), "*t*")));
  }
  std::vector<std::string> listed;
  std::ifstream page(TM16SIM_RULES_PAGE);
  for (std::string line; std::getline(page, line);) {
    if (line.rfind("| `", 0) == 0) listed.push_back(line);
  }
  EXPECT_EQ(fmt::to_string(fmt::join(listed, "\n")), fmt::to_string(fmt::join(wanted, "\n")));
}

}  // namespace
}  // namespace tm16sim::test
