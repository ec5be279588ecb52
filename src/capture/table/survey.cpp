#include "src/capture/table/survey.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "src/capture/core/limits.hpp"
#include "src/capture/core/values.hpp"
#include "src/capture/table/rows.hpp"

namespace tm16sim::capture {
namespace {

using Kind = CellValue::Kind;

constexpr std::uint64_t kEnoughRows = 5000;

// "1.50" and "2.00E-05" show how many places the writer keeps; "1.5" and "1.0" do not.
bool is_padded(std::string_view number) {
  number = number.substr(0, number.find_first_of("eE"));
  const std::size_t point = number.find_first_of(".,");
  return point != std::string_view::npos && point + 2 < number.size() && number.back() == '0';
}

class ColumnTally {
 public:
  explicit ColumnTally(bool may_be_packed) : may_be_packed_(may_be_packed) {}

  // Returns whether this cell is the first that may be in volts.
  bool add(const CellValue& value, double volts_per_unit) {
    ++counts_[static_cast<std::size_t>(value.kind)];
    const bool starts = !meter_ && (value.kind == Kind::real || value.kind == Kind::whole_number);
    if (starts) {
      meter_.emplace();
      meter_->add(0, zeros_);
      meter_->add(volts_per_unit, ones_);
    }
    if (meter_) meter_->add(value.number * volts_per_unit);
    zeros_ += value.number == 0 ? 1 : 0;
    ones_ += value.number == 1 ? 1 : 0;
    return starts;
  }

  ColumnKind kind() const {
    const std::uint64_t numbers = count(Kind::whole_number) + count(Kind::real) + count(Kind::bit_pattern);
    if (count(Kind::text) >= count(Kind::level) + numbers) return ColumnKind::text;
    // A stray number among ones and zeros is damage, which reading will report with its line.
    if (numbers == 0 || (numbers <= 2 && ones_ > 10 * numbers)) return ColumnKind::levels;
    const bool packed = count(Kind::real) == 0 && (may_be_packed_ || count(Kind::bit_pattern) > 0);
    return packed ? ColumnKind::packed_bits : ColumnKind::volts;
  }

  Swing swing() const { return meter_ ? meter_->swing() : Swing{}; }

 private:
  std::uint64_t count(Kind kind) const { return counts_[static_cast<std::size_t>(kind)]; }

  bool may_be_packed_;
  std::array<std::uint64_t, static_cast<std::size_t>(Kind::text) + 1> counts_{};
  std::uint64_t zeros_ = 0, ones_ = 0;
  std::optional<SwingMeter> meter_;
};

class Surveyor {
 public:
  explicit Surveyor(const Layout& layout)
      : layout_(layout),
        tallies_(layout.columns.size(),
                 ColumnTally(layout.columns.size() == 1 || layout.format == "WaveForms logic CSV")) {}

  // Returns whether more rows are needed.
  bool add(const Cells& cells) {
    if (layout_.time_cell) add_time(cells[*layout_.time_cell]);
    for (std::size_t i = 0; i < tallies_.size(); ++i) {
      const Column& column = layout_.columns[i];
      if (tallies_[i].add(read_cell(cells[column.cell]), column.volts_per_unit)) {
        check_limit(++numeric_columns_, kMaxAnalogChannels, "channels in volts");
      }
    }
    if (++survey_.times.rows != kEnoughRows) return true;
    const auto in_volts = [](const ColumnTally& tally) { return tally.kind() == ColumnKind::volts; };
    return rounding_grows_ || std::any_of(tallies_.begin(), tallies_.end(), in_volts);
  }

  TableSurvey finish() && {
    for (const ColumnTally& tally : tallies_) {
      const ColumnKind kind = tally.kind();
      if (kind == ColumnKind::volts)
        survey_.swings[static_cast<std::uint32_t>(survey_.kinds.size())] = tally.swing();
      survey_.kinds.push_back(kind);
    }
    return std::move(survey_);
  }

 private:
  void add_time(std::string_view cell) {
    TimeSurvey& times = survey_.times;
    if (times.rows == 0) times.is_iso = parse_iso_time(cell).has_value();
    if (times.is_iso) {
      const std::size_t point = std::min(cell.find_first_of(".,"), cell.size());
      const std::size_t end = std::min(cell.find_first_not_of("0123456789", point + 1), cell.size());
      const Decimal places{1,
                           end > point ? -static_cast<int>(std::min<std::size_t>(end - point - 1, 12)) : 0};
      times.rounded_to = times.rows == 0 ? places.value() : std::min(times.rounded_to, places.value());
      return;
    }
    const auto number = parse_decimal(cell);
    if (!number) throw_bad_cell(cell, "a time");
    const long double time = number->value();
    if (times.rows == 0) {
      times.first = time;
    } else {
      times.least_gap = std::min(times.least_gap, time - times.last);
      times.greatest_gap = std::max(times.greatest_gap, time - times.last);
    }
    times.last = time;
    times.only_integers = times.only_integers && number->exponent == 0;
    if (times.only_integers) times.common_divisor = std::gcd(times.common_divisor, number->digits);
    times.most_digits = std::max(times.most_digits, number->digits);
    if (number->digits != 0 && number->digits % 10 == 0 && is_padded(cell)) {
      times.rounded_to = std::max(times.rounded_to, number->last_place());
      rounding_grows_ = rounding_grows_ || cell.find_first_of("eE") != std::string_view::npos;
    }
  }

  const Layout& layout_;
  std::vector<ColumnTally> tallies_;
  std::size_t numeric_columns_ = 0;
  bool rounding_grows_ = false;  // as it does with a fixed number of digits and an exponent
  TableSurvey survey_;
};

}  // namespace

TableSurvey survey_table(InputFile& file, const Layout& layout) {
  Surveyor surveyor(layout);
  read_rows(file, layout, true, [&](const Cells& cells) { return surveyor.add(cells); });
  return std::move(surveyor).finish();
}

}  // namespace tm16sim::capture
