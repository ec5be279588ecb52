// Listens to a bus and judges it by a part's timing and protocol rules. It needs no Chip, and drives nothing.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <systemc>
#include <vector>

namespace tm16sim {

class Bus;
class CheckerCore;
class KeyMatrix;
class Panel;

struct Finding {
  std::string rule;
  std::string severity;  ///< "error", "warning" or "note"
  std::uint64_t count = 0;
  sc_core::sc_time first;
  std::string message;
};

class Checker : public sc_core::sc_module {
 public:
  sc_core::sc_in<sc_dt::sc_logic> stb{"stb"};
  sc_core::sc_in<sc_dt::sc_logic> clk{"clk"};
  sc_core::sc_in<sc_dt::sc_logic> dio{"dio"};

  Checker(const sc_core::sc_module_name& name, std::string_view part);
  ~Checker() override;

  /// Binds the ports, and adds contention, early-sample, floating-line and dio-held-low.
  void connect(Bus& bus, int strobe = 0);
  /// Adds unwritten-ram.
  void connect(Panel& panel);
  /// Adds key-bridge.
  void connect(KeyMatrix& keys);

  /// Another limit for a timing rule. Fmax's is a period.
  void set_limit(std::string_view rule, const sc_core::sc_time& limit);
  /// Makes a rule's finding a note.
  void allow(std::string_view rule);

  /// A complete byte was seen, and there is no error. A silent bus never passes.
  bool passed() const;
  /// One for each rule that is broken so far.
  std::vector<Finding> findings() const;
  std::uint64_t count(std::string_view rule) const;
  /// A timing rule's shortest interval; empty if none was measured.
  std::optional<sc_core::sc_time> worst(std::string_view rule) const;
  /// The findings as text, with their fixes.
  std::string report() const;

  /// For tm16sim's own code; not part of the interface.
  CheckerCore& core() const { return *core_; }

 private:
  std::unique_ptr<CheckerCore> core_;
};

}  // namespace tm16sim
