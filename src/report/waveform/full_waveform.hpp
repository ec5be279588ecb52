// --vcd: the bus, the decoded bytes, the findings, the pins, the registers and the RAM, with a .gtkw beside.
#pragma once

#include "src/base/output_file.hpp"
#include "src/report/recorder.hpp"
#include "src/report/waveform/gtkw.hpp"
#include "src/report/waveform/vcd_writer.hpp"

namespace tm16sim {

class FullWaveform : public sc_core::sc_module, public Recorder, public BusObserver {
 public:
  FullWaveform(const sc_core::sc_module_name& name, Bench& bench, const Outputs& outputs);

  bool wants_edges() const override { return true; }
  void on_levels(Picos time, const BusLevels& levels) override;
  void on_byte(const Transfer& transfer) override;
  void on_finding(Rule rule, Picos time) override;
  void on_transfer(const Transfer& transfer) override;
  void finish(const RunResult& result) override;
  void commit() override;

 private:
  using Variable = VcdWriter::Variable;

  struct Bank {
    Pins shown{0xffff, 0xffff, 0xffff};
    std::array<Variable, kMaxSegs> wires{};
  };

  SC_HAS_PROCESS(FullWaveform);
  void declare_bus();
  void declare_pins();
  void declare_state();
  void start_scope(const std::string& scope);
  void show(const std::string& signal, GtkwView::Style style);
  Variable wire(const std::string& signal);
  Variable vector(const std::string& signal, int width, GtkwView::Style style);

  void follow_supply() { state_changed_.notify(sc_core::SC_ZERO_TIME); }
  void write_pins();
  void write_bank(Bank& bank, const Pins& pins);
  void write_state();
  std::string describe_byte(const Transfer& transfer) const;
  void choose_view();

  Bench& bench_;
  ChipCore& chip_;
  Window window_;
  std::string vcd_name_, gtkw_name_;
  OutputFile file_;
  std::optional<OutputFile> save_file_;
  VcdWriter vcd_;
  GtkwView view_;
  std::string scope_;
  sc_core::sc_event state_changed_;

  Variable stb_ = 0, clk_ = 0, dio_ = 0, command_ = 0, violation_ = 0, warning_ = 0, rule_ = 0;
  Variable vdd_ = 0, display_on_ = 0, brightness_ = 0, grids_ = 0, address_ = 0, fixed_ = 0, read_mode_ = 0;
  std::optional<Variable> dout_, key_output_;
  std::vector<Variable> ram_;
  Bank seg_, grid_, k_;

  Level stb_level_ = kUnknown;
  Picos transfer_start_ = 0;
  std::optional<Picos> marked_transfer_start_;
  std::optional<Picos> marked_transfer_end_;
};

}  // namespace tm16sim
