// A 16-bit prototype card at 310h: four registers and a buffer of 256 words, which the CPU reaches
// through a window in memory, and which moves by DMA channel 5 or with the card as bus master.
`default_nettype none

module prototype16 (
    input wire clk,
    input wire installed,

    // The I/O channel
    input  wire        reset_drv,
    input  wire [23:0] a,
    input  wire        sbhe_n,
    input  wire        aen,
    input  wire        ior_n,
    input  wire        iow_n,
    input  wire        memr_n,
    input  wire        memw_n,
    input  wire        refresh_n,
    input  wire [ 7:0] dack_n,
    input  wire        tc,
    input  wire        io_ch_rdy,
    input  wire [15:0] d_i,
    output wire [15:0] d_o,
    output wire [15:0] irq,
    output reg         iocs16_n = 1'b1,
    output reg         memcs16_n = 1'b1,
    output reg         zero_ws_n = 1'b1,
    output wire        io_ch_ck_n,
    output wire        drq5,

    // As bus master
    output wire        master_n,
    output wire [23:0] master_a,
    output wire        master_sbhe_n,
    output wire        master_memr_n,
    output wire        master_memw_n
);
  localparam [9:0] BASE = 10'h310;
  localparam WINDOW = 0, QUICK = 1, GO = 2, MASTER = 3, STORE = 4, CHECK = 5, DONE = 7;
  localparam [1:0] CONTROL = 0, PAGES = 1, ADDRESS = 2, POINTER = 3;
  localparam [1:0] NOBODY = 0, DMA = 1, PORT = 2, MEMORY = 3;
  localparam [3:0] FIRST_STEP = 1, COMMAND_STARTS = 3, COMMAND_ENDS = 11, LAST_STEP = 12;

  reg [11:0] control = 12'd0;
  reg [15:0] pages = 16'd0, address = 16'd0, pointer = 16'd0;
  reg [3:0] step = 4'd0;
  reg [15:0] buffer[0:255];

  integer i;
  initial for (i = 0; i < 256; i = i + 1) buffer[i] = 16'd0;

  wire [7:0] index = pointer[7:0], count = pointer[15:8];
  wire unused = &{a[15:10], dack_n[7:6], dack_n[4:0]};

  // The last tick's strobe, and what it read
  reg [1:0] last_user = NOBODY;
  reg wrote = 1'b0, terminal = 1'b0;
  reg [15:0] buffer_word = 16'd0, other_word = 16'hFFFF;
  reg from_buffer = 1'b0;

  // A lane that is not read is all ones in other_word.
  assign d_o = from_buffer ? buffer_word | other_word : other_word;
  assign irq = {15'd0, control[DONE]} << control[11:8];
  assign io_ch_ck_n = !control[CHECK];
  assign drq5 = control[GO];

  wire commands = step >= COMMAND_STARTS && step <= COMMAND_ENDS;
  assign master_n = step == 4'd0;
  assign master_sbhe_n = master_n;
  assign master_a = master_n ? 24'hFFFFFF : {pages[7:0], address[15:1], 1'b0};
  assign master_memr_n = !commands || control[STORE];
  assign master_memw_n = !commands || !control[STORE];

  function [15:0] register(input [1:0] which);
    case (which)
      CONTROL: register = {4'd0, control};
      PAGES: register = pages;
      ADDRESS: register = address;
      POINTER: register = pointer;
    endcase
  endfunction

  reg awake = 1'b0;

  always @(posedge clk)
    if (installed || awake || reset_drv) begin : tick
      reg present, at_port, at_window, reads, writes, ends, master_ends, moved;
      reg [1:0] user, stores;
      reg [15:0] unread, merged;

      present = installed && !reset_drv;
      at_port = present && !aen && a[9:3] == BASE[9:3];
      at_window = present && control[WINDOW] && refresh_n && a[23:16] == pages[15:8];
      iocs16_n <= !at_port;
      memcs16_n <= !at_window;
      zero_ws_n <= !(at_window && control[QUICK] && !(memr_n && memw_n));

      // Who uses the card in this tick
      if (!present || !master_n) user = NOBODY;
      else if (!dack_n[5] && !control[MASTER]) user = DMA;
      else if (at_port && !(ior_n && iow_n)) user = PORT;
      else user = at_window ? MEMORY : NOBODY;
      reads = user == MEMORY ? !memr_n : user != NOBODY && !ior_n;
      writes = user == MEMORY ? !memw_n : user != NOBODY && !iow_n;

      // Reading
      unread = {{8{sbhe_n}}, {8{a[0]}}};
      buffer_word <= buffer[user==MEMORY?a[8:1] : index];
      from_buffer <= user != PORT;
      if (user == DMA ? reads : present && !master_n && control[STORE]) other_word <= 16'd0;
      else if (!reads) other_word <= 16'hFFFF;
      else other_word <= user == PORT ? register(a[2:1]) | unread : unread;

      // The end of a strobe, or of a master's cycle
      if (!(writes || (reads && user == DMA))) user = NOBODY;
      ends = last_user != NOBODY && last_user != user && master_n && !reset_drv;
      master_ends = step == LAST_STEP && !reset_drv;
      moved = master_ends || (ends && last_user == DMA);

      if (moved) stores = {2{master_ends ? !control[STORE] : wrote}};
      else stores = ends && last_user == MEMORY ? {!sbhe_n, !a[0]} : 2'b00;
      if (stores[0]) buffer[moved?index : a[8:1]][7:0] <= d_i[7:0];
      if (stores[1]) buffer[moved?index : a[8:1]][15:8] <= d_i[15:8];

      if (moved) begin
        if (master_ends ? count == 8'd0 : terminal) {control[DONE], control[GO]} <= 2'b10;
        else if (master_ends) pointer[15:8] <= count - 8'd1;
        if (master_ends) address <= address + 16'd2;
        pointer[7:0] <= index + 8'd1;
      end else if (ends && last_user == PORT) begin
        merged = (register(a[2:1]) & unread) | (d_i & ~unread);
        case (a[2:1])
          CONTROL: control <= merged[11:0];
          PAGES: pages <= merged;
          ADDRESS: address <= merged;
          POINTER: pointer <= merged;
        endcase
      end

      if (master_ends) step <= count == 8'd0 ? 4'd0 : FIRST_STEP;
      else if (master_n ? installed && control[GO] && control[MASTER] && !dack_n[5] && !ends
                        : io_ch_rdy || step != COMMAND_ENDS)
        step <= step + 4'd1;

      {last_user, wrote, terminal} <= {user, writes, tc};
      awake <= installed || !master_n;
      if (reset_drv) {control, pages, address, pointer, step} <= 0;
    end
endmodule
