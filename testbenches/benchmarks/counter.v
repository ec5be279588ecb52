// The least that a model which ticks on every oscillator cycle must do.
module counter (
    input clk,
    output reg [31:0] count
);
  initial count = 0;
  always @(posedge clk) count <= count + 1;
endmodule
