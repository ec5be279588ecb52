// Listens to the wires, frames transfers, and feeds the timing and protocol checkers.
#pragma once

#include "models/check/protocol_checker.hpp"
#include "models/check/timing_checker.hpp"

namespace tm16sim {

class BusMonitor : public sc_core::sc_module, public SerialInput<BusMonitor> {
 public:
  sc_core::sc_in<sc_dt::sc_logic> stb{"stb"};
  sc_core::sc_in<sc_dt::sc_logic> clk{"clk"};
  sc_core::sc_in<sc_dt::sc_logic> din{"din"};
  OptionalIn<sc_dt::sc_logic> dout{"dout"};  ///< unbound, key bits are on din
  OptionalIn<bool> vdd{"vdd"};

  /// How far a key read has come.
  struct Read {
    std::uint64_t falls = 0;
    Picos last_fall = 0;
    std::uint64_t rises = 0;
  };

  /// Called for each written bit, by what knows more of the line than its level.
  std::function<void(Picos, Level)> on_written_bit;

  BusMonitor(const sc_core::sc_module_name& name, FindingLog& log, TimingChecker& timing,
             ProtocolChecker& protocol);

  /// DIN gets its first value at this time, which is not a change. It is 0 unless set.
  void set_first_data_time(Picos time) { first_data_time_ = time; }

  /// The input is over. Closes a transfer that is still open, and says whether there was one.
  bool cut_off(Picos time);

  const std::optional<Read>& read() const { return read_; }
  std::uint64_t transfers() const { return transfer_.number; }
  std::uint64_t key_reads() const { return key_reads_; }
  bool saw_byte() const { return saw_byte_; }

 private:
  friend SerialInput<BusMonitor>;
  SC_HAS_PROCESS(BusMonitor);

  BusLevels read_levels() const {
    const Level data = din.read().value();
    return {stb.read().value(), clk.read().value(), data, dout.size() > 0 ? dout->read().value() : data};
  }
  void instant(Picos time, const BusLevels& before, const BusLevels& after);
  void transfer_started(Picos time, Level stb_before);
  void clock_rose(Picos time, const BusLevels& before);
  void clock_fell(Picos time);
  void transfer_ended(Picos time);

  void listen();
  void follow_supply();
  void check_unknown_edge(Picos time, const BusLevels& before, const BusLevels& after);
  void written_byte(MaybeByte byte, Picos time);
  void list(std::vector<MaybeByte>& bytes, MaybeByte byte);
  void open_transfer(Picos time, Level stb_before);
  void close_transfer(Picos time);

  FindingLog& log_;
  TimingChecker& timing_;
  ProtocolChecker& protocol_;
  Picos first_data_time_ = 0;
  Transfer transfer_;
  ByteAssembler incoming_;
  std::optional<Read> read_;
  std::uint64_t key_reads_ = 0;
  bool saw_byte_ = false;
  bool watching_unknowns_ = false;  // from each time that STB is high until one is reported
};

}  // namespace tm16sim
