// make_capture dense|violating|quiet MEGABYTES: writes a three-wire VCD of TM1629 traffic to standard output.
#include <fmt/format.h>

#include <cstdint>
#include <cstdio>
#include <random>
#include <string>
#include <vector>

namespace {

class Bus {
 public:
  explicit Bus(const char* timescale) {
    fmt::print(
        "$timescale {} $end\n$scope module top $end\n$var wire 1 ! STB $end\n$var wire 1 \" CLK $end\n"
        "$var wire 1 # DIO $end\n$upscope $end\n$enddefinitions $end\n#0\n1!\n1\"\n1#\n",
        timescale);
  }

  // One edge of CLK in every time step.
  void send(const std::vector<std::uint8_t>& bytes) {
    fmt::memory_buffer text;
    const auto step = [&](std::string_view changes) {
      fmt::format_to(fmt::appender(text), "#{}\n{}", ++time_, changes);
    };
    step("0!\n");
    for (const std::uint8_t& byte : bytes) {
      for (int index = 0; index < 8; ++index) {
        const bool bit = (byte >> index & 1) != 0;
        step(bit == dio_ ? "0\"\n" : bit ? "0\"\n1#\n" : "0\"\n0#\n");
        step("1\"\n");
        dio_ = bit;
      }
      if (&byte == bytes.data() && byte == 0x42) ++time_;  // tWAIT
    }
    step("1!\n");
    bytes_ += std::fwrite(text.data(), 1, text.size(), stdout);
  }

  void refresh() {
    std::vector<std::uint8_t> data = {0xc0};
    while (data.size() <= 16) data.push_back(static_cast<std::uint8_t>(random_()));
    send({0x40});
    send(data);
    send({0x8f});
    send({0x42, 0, 0, 0, 0});
  }

  void wait(std::uint64_t steps) { time_ += steps; }
  std::uint64_t bytes() const { return bytes_; }

 private:
  std::mt19937 random_{1};
  std::uint64_t time_ = 0;
  std::uint64_t bytes_ = 0;
  bool dio_ = true;
};

}  // namespace

int main(int argc, char** argv) {
  const std::string kind = argc == 3 ? argv[1] : "";
  if (kind != "dense" && kind != "violating" && kind != "quiet") {
    std::fputs("usage: make_capture dense|violating|quiet MEGABYTES\n", stderr);
    return 2;
  }
  Bus bus(kind == "violating" ? "10ns" : "1us");
  bus.refresh();
  for (int part = 0; kind == "quiet" && part < 4; ++part) {
    bus.wait(6 * 3600'000'000);
    bus.refresh();
  }
  while (bus.bytes() < std::stoull(argv[2]) * 1'000'000 && std::ferror(stdout) == 0) bus.refresh();
  return std::fflush(stdout) == 0 && std::ferror(stdout) == 0 ? 0 : 1;
}
