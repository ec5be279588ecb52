// The top-level ports of a Verilated model have two states, so this splits the tri-state pin.
module pads (
    input clock, reset,
    input [7:0] divider,
    input [31:0] segments,
    output [31:0] keys,
    output stb, clk,
    input dio_in,
    output dio_out, dio_enable,
    output sampling  // the next rising edge of `clock` takes a key bit
);
  wire dio;
  controller dut (.*);

  assign dio = dio_enable ? 1'bz : dio_in;
  assign dio_out = dio;
  assign dio_enable = dut.dio_enable;
  assign sampling = dut.sampling;
endmodule
