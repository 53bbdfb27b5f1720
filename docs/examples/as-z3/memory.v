// A small memory, and a register that follows one of its cells. With FAULTY, the register misses a write in step 5.
module memory(input clock, write, input [3:0] address, input [15:0] data);
  reg [15:0] cells [0:15];
  reg [15:0] copy;
  reg is_known = 0;
  reg [7:0] step = 0;
  (* anyconst *) reg [3:0] followed;

  always @(posedge clock) begin
    step <= step + 1;
    if (write) cells[address] <= data;
    if (write && address == followed) is_known <= 1;
`ifdef FAULTY
    if (step != 5)
`endif
    if (write && address == followed) copy <= data;
  end

  always @* if (is_known) assert(copy == cells[followed]);
endmodule
