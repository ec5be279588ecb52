#include "src/capture/table/table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "src/capture/core/values.hpp"
#include "src/capture/table/preamble.hpp"
#include "src/capture/table/rows.hpp"
#include "src/capture/table/time_axis.hpp"
#include "src/capture/volts/slicer.hpp"

namespace tm16sim::capture {
namespace {

constexpr std::uint32_t kPackedBits = 32;

Signal signal_of(const Column& column, std::uint32_t channel, ColumnKind kind) {
  Signal signal;
  signal.name = column.name;
  signal.channel = channel;
  if (kind == ColumnKind::volts) signal.kind = Signal::Kind::volts;
  if (kind == ColumnKind::text) signal.kind = Signal::Kind::other;
  if (kind == ColumnKind::packed_bits) {
    signal.width = kPackedBits;
    signal.left_index = kPackedBits - 1;
  }
  return signal;
}

Level level_in(std::string_view cell) {
  if (cell.size() == 1 && level_of_letter(cell[0]) != Level::not_yet_given) return level_of_letter(cell[0]);
  const CellValue value = read_cell(cell);
  if (value.kind != CellValue::Kind::level) throw_bad_cell(cell, "a logic level");
  return level_of_bit(value.number == 1);
}

Level bit_in(std::string_view cell, int base, std::uint32_t bit) {
  const CellValue value = read_cell(cell, base);
  if (value.kind == CellValue::Kind::level && std::isnan(value.number)) return Level::unknown;
  if (value.kind == CellValue::Kind::real || std::isnan(value.number))
    throw_bad_cell(cell, "a pattern of bits");
  return level_of_bit((static_cast<std::uint32_t>(value.number) >> bit & 1) != 0);
}

double volts_in(std::string_view cell) {
  const CellValue value = read_cell(cell);
  if (value.kind == CellValue::Kind::text) throw_bad_cell(cell, "a voltage");
  return value.number;
}

class Table : public Recording {
 public:
  Table(std::unique_ptr<InputFile> file, const Request& request)
      : file_(std::move(file)), layout_(find_layout(*file_)) {
    const TableSurvey survey = survey_table(*file_, layout_);
    if (survey.times.rows == 0) {
      throw InputError(file_->name() + ": ends before its first whole row of samples",
                       "export the capture again");
    }
    kinds_ = survey.kinds;
    if (is_from_decoder()) throw decoder_table_error().at(file_->name());
    contents_.file = file_->name();
    contents_.format = layout_.format;
    contents_.swings = survey.swings;
    for (std::uint32_t i = 0; i < kinds_.size(); ++i) {
      contents_.signals.push_back(signal_of(layout_.columns[i], i, kinds_[i]));
    }
    if (has(ColumnKind::volts)) {
      contents_.more_channels = "if the scope saved a file for each channel, give the folder that holds them";
    }
    axis_ = choose_time_axis(layout_, survey, request, contents_);
  }

  void begin_last_pass() override { file_->begin_last_pass(); }

 private:
  // For Probe::kAnyChange.
  struct Toggle {
    std::string value;
    bool level = false;
  };

  bool has(ColumnKind kind) const { return std::find(kinds_.begin(), kinds_.end(), kind) != kinds_.end(); }

  // One column of patterns is a capture, and so are those whose headings name their base.
  bool is_from_decoder() const {
    const auto names_base = [](const Column& column) { return column.base != 0; };
    return (kinds_.size() > 1 || has(ColumnKind::text)) && !has(ColumnKind::levels) &&
           !has(ColumnKind::volts) &&
           std::none_of(layout_.columns.begin(), layout_.columns.end(), names_base);
  }

  std::string read(const std::vector<Probe>& probes, ChangeLog& log) override {
    RowClock clock(axis_);
    Slicer slicer(probes, log);
    std::vector<Toggle> toggles(probes.size());
    const bool ends_in_number =
        !kinds_.empty() && (kinds_.back() == ColumnKind::volts || kinds_.back() == ColumnKind::packed_bits);
    // Where volts and levels are sampled at different rates, each leaves cells empty.
    const bool may_be_sparse = has(ColumnKind::volts);
    return read_rows(*file_, layout_, ends_in_number, [&](const Cells& cells) {
      slicer.begin_row(clock.time_of(cells));
      for (std::uint32_t i = 0; i < probes.size(); ++i) {
        const Column& column = layout_.columns[probes[i].channel];
        const std::string_view cell = cells[column.cell];
        if (cell.empty() && may_be_sparse) continue;
        if (probes[i].bit == Probe::kAnyChange) {
          toggles[i].level = toggles[i].level != (toggles[i].value != cell);
          toggles[i].value = cell;
          slicer.set_level(i, level_of_bit(toggles[i].level));
        } else if (kinds_[probes[i].channel] == ColumnKind::volts) {
          slicer.set_volts(i, volts_in(cell) * column.volts_per_unit);
        } else {
          const bool packed = kinds_[probes[i].channel] == ColumnKind::packed_bits;
          slicer.set_level(i, packed ? bit_in(cell, column.base, probes[i].bit) : level_in(cell));
        }
      }
      slicer.end_row();
      return true;
    });
  }

  std::unique_ptr<InputFile> file_;
  Layout layout_;
  std::vector<ColumnKind> kinds_;
  TimeAxis axis_;
};

}  // namespace

std::unique_ptr<Recording> open_table(std::unique_ptr<InputFile> file, const Request& request) {
  return std::make_unique<Table>(std::move(file), request);
}

}  // namespace tm16sim::capture
