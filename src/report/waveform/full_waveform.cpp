#include "src/report/waveform/full_waveform.hpp"

#include <filesystem>

namespace tm16sim {
namespace {

using Style = GtkwView::Style;

// The scan alone writes about 200 kB for each second.
constexpr Picos kLongestWaveform = 600 * kSecond;

}  // namespace

FullWaveform::FullWaveform(const sc_core::sc_module_name& name, Bench& bench, const Outputs& outputs)
    : sc_module(name),
      bench_(bench),
      chip_(bench.chip.core()),
      window_(outputs, bench.settings.origin),
      vcd_name_(std::filesystem::path(outputs.vcd).filename()),
      gtkw_name_(std::filesystem::path(outputs.gtkw()).filename()),
      file_(outputs.vcd),
      vcd_(file_.contents(), window_, bench.settings.origin) {
  if (!outputs.gtkw().empty() && !saved_by_gtkwave(outputs.gtkw())) save_file_.emplace(outputs.gtkw());
  vcd_.open_scope("tm16sim");
  declare_bus();
  declare_pins();
  declare_state();
  vcd_.close_scope();

  SC_METHOD(write_pins);
  sensitive << chip_.pads.seg << chip_.pads.grid << chip_.k;
  SC_METHOD(write_state);
  sensitive << state_changed_ << bench.chip_output();
  SC_METHOD(follow_supply);
  sensitive << bench.bus.core().vdd;

  chip_.multiplexer.keep_window(window_.from, window_.to);
  bench.checker.core().log.observers.add(*this);
  bench.guards.emplace_back([this](Picos time) {
    file_.contents().check();
    if (std::min(time, window_.to) - window_.from > kLongestWaveform) refuse_waveform("10 minutes");
    if (vcd_.bytes() > kLargestWaveformBytes) refuse_waveform("4 GB");
  });
}

void FullWaveform::start_scope(const std::string& scope) {
  scope_ = scope;
  vcd_.open_scope(scope);
}

void FullWaveform::show(const std::string& signal, Style style) {
  view_.groups.back().signals.push_back({fmt::format("tm16sim.{}.{}", scope_, signal), style});
}

FullWaveform::Variable FullWaveform::wire(const std::string& signal) {
  show(signal, Style::bit);
  return vcd_.add_wire(signal);
}

FullWaveform::Variable FullWaveform::vector(const std::string& signal, int width, Style style) {
  show(fmt::format("{}[{}:0]", signal, width - 1), style);
  return vcd_.add_vector(signal, width);
}

void FullWaveform::declare_bus() {
  const bool separate = bench_.settings.bus.separate_dout;
  start_scope("bus");
  view_.groups.push_back({"Bus", true, {}});
  stb_ = wire("STB");
  clk_ = wire("CLK");
  dio_ = wire(separate ? "DIN" : "DIO");
  if (separate) dout_ = wire("DOUT");
  if (!separate && chip_.part.data_pins == DataPins::din) vcd_.add_alias(dio_, "DIN");
  if (chip_.part.keys.sources > 0) key_output_ = wire("key_output");
  command_ = vcd_.add_text("command");
  show("command", Style::text);
  vcd_.close_scope();

  start_scope("findings");
  view_.groups.push_back({"Findings", true, {}});
  violation_ = vcd_.add_event("violation");
  warning_ = vcd_.add_event("warning");
  rule_ = vcd_.add_text("rule");
  show("violation", Style::bit);
  show("warning", Style::bit);
  show("rule", Style::text);
  vcd_.close_scope();
}

void FullWaveform::declare_pins() {
  start_scope("pins");
  for (const Pin& pin : pinout(chip_.part)) {
    const std::string title = pin.k >= 0 ? "K" : pin.grid >= 0 ? "GRID" : "SEG";
    if (view_.groups.back().title != title) view_.groups.push_back({title, pin.k < 0, {}});
    const Variable variable = wire(pin.name);
    if (pin.seg >= 0) seg_.wires[pin.seg] = variable;
    if (pin.grid >= 0) grid_.wires[pin.grid] = variable;
    if (pin.k >= 0) k_.wires[pin.k] = variable;
  }
  vcd_.close_scope();
}

void FullWaveform::declare_state() {
  start_scope("registers");
  view_.groups.push_back({"Registers", false, {}});
  vdd_ = wire("VDD");
  display_on_ = wire("display_on");
  brightness_ = vector("brightness", 3, Style::decimal);
  grids_ = vector("grids", 4, Style::decimal);
  address_ = vector("address", 6, Style::hex);
  fixed_ = wire("fixed_address");
  read_mode_ = wire("read_mode");
  vcd_.close_scope();

  start_scope("ram");
  view_.groups.push_back({"RAM", false, {}});
  for (int address = 0; address < chip_.part.ram_bytes; ++address) {
    ram_.push_back(vector(fmt::format("ram_{:02x}", address), 8, Style::hex));
  }
  vcd_.close_scope();
}

void FullWaveform::write_bank(Bank& bank, const Pins& pins) {
  const Pins& old = bank.shown;
  unsigned changed = ((old.high ^ pins.high) | (old.low ^ pins.low) | ~old.present) & pins.present;
  for (; changed != 0; changed &= changed - 1) {
    const int bit = __builtin_ctz(changed);
    vcd_.set_wire(bank.wires[bit], level_letter(pins[bit]));
  }
  bank.shown = pins;
}

void FullWaveform::write_pins() {
  vcd_.at(now());
  write_bank(seg_, chip_.pads.seg.read());
  write_bank(grid_, chip_.pads.grid.read());
  write_bank(k_, chip_.k.read());
}

void FullWaveform::write_state() {
  const auto bit = [](bool value) { return value ? '1' : '0'; };
  const ChipState state = chip_.state();
  vcd_.at(now());
  if (key_output_) vcd_.set_wire(*key_output_, level_letter(bench_.chip_output().read().value()));
  vcd_.set_wire(vdd_, bit(bench_.bus.core().vdd.read()));
  vcd_.set_wire(display_on_, bit(state.registers.display_on));
  vcd_.set_wire(fixed_, bit(state.registers.fixed_address));
  vcd_.set_wire(read_mode_, bit(state.registers.read_mode));
  vcd_.set_vector(brightness_, state.registers.brightness);
  vcd_.set_vector(grids_, chip_.grids());
  vcd_.set_vector(address_, state.registers.address);
  for (std::size_t address = 0; address < ram_.size(); ++address)
    vcd_.set_vector(ram_[address], state.ram[address]);
}

void FullWaveform::on_levels(Picos time, const BusLevels& levels) {
  vcd_.at(time);
  vcd_.set_wire(stb_, level_letter(levels.stb));
  vcd_.set_wire(clk_, level_letter(levels.clk));
  vcd_.set_wire(dio_, level_letter(levels.din));
  if (dout_) vcd_.set_wire(*dout_, level_letter(levels.dout));
  if (levels.stb == kLow && stb_level_ != kLow) {
    vcd_.set_text(rule_, "-");
    vcd_.mark();
    transfer_start_ = time;
  }
  stb_level_ = levels.stb;
}

std::string FullWaveform::describe_byte(const Transfer& transfer) const {
  if (!transfer.read.empty()) return "keys " + to_hex(&transfer.read.back(), 1);
  const std::string hex = to_hex(&transfer.written.back(), 1);
  const MaybeByte& first = transfer.written.front();
  if (transfer.written.size() == 1) return hex + ": " + describe_command(chip_.part, first);
  return (first && Command{*first}.takes_data() ? "data " : "ignored ") + hex;
}

void FullWaveform::on_byte(const Transfer& transfer) {
  vcd_.at(now());
  vcd_.set_text_since_mark(command_, describe_byte(transfer));
  vcd_.mark();
  state_changed_.notify(sc_core::SC_ZERO_TIME);  // by then the chip has acted on it
}

void FullWaveform::on_transfer(const Transfer& transfer) {
  vcd_.at(now());
  vcd_.set_text(command_, "-");
  if (view_.marker && !marked_transfer_end_) marked_transfer_end_ = transfer.end;
}

void FullWaveform::on_finding(Rule rule, Picos /*time*/) {
  const Severity severity = info(rule).severity;
  if (severity == Severity::note || bench_.settings.waived[index_of(rule)]) return;
  vcd_.at(now());
  vcd_.fire(severity == Severity::error ? violation_ : warning_);
  vcd_.set_text(rule_, info(rule).name);
  if (severity == Severity::error && !view_.marker && now() >= window_.from && now() <= window_.to) {
    view_.marker = now();
    marked_transfer_start_ = transfer_start_;
  }
}

// The transfer around the first violation; without one, the last frames, which show the final display.
void FullWaveform::choose_view() {
  const Picos end = std::min(now(), window_.to);
  view_.to = end;
  view_.from = end - 3 * chip_.longest_frame();
  if (view_.marker) {
    const Picos marker = *view_.marker;
    const Picos reach =
        200 * std::max<Picos>(bench_.checker.core().timing.stats(Rule::fmax).limit, kMicrosecond);
    const Picos first = std::max(marked_transfer_start_.value_or(marker), marker - reach);
    const Picos last = std::min(marked_transfer_end_.value_or(marker), marker + reach);
    const Picos border = std::max((last - first) / 3, kMicrosecond);
    view_.from = first - border;
    view_.to = last + border;
  }
  view_.from = std::max(view_.from, window_.from);
}

void FullWaveform::finish(const RunResult& result) {
  window_.require_inside(now(), result.settings.origin);
  vcd_.finish(now());
  file_.contents().flush();
  if (!save_file_) return;
  choose_view();
  save_file_->contents().write(gtkw_text(view_, gtkw_name_, vcd_name_));
  save_file_->contents().flush();
}

void FullWaveform::commit() {
  file_.commit();
  if (save_file_) save_file_->commit();
}

}  // namespace tm16sim
