// Drives A, B and C on one SD card: reads the card's directory, and then serves both block ports.
// docs/sdcard.md gives the format. A card that lacks a sound directory is never written.
`default_nettype none

module sd_disks #(
    parameter integer TICK_HZ = 14_318_180
) (
    input wire clk,  // the tick

    input  wire rescan,           // while high, once no request is left: start over with the card
    output reg  scanned = 1'b0,   // the search has ended, and the media below stand
    output reg  has_disks = 1'b0, // it found a card with a sound directory

    output wire        a_present,
    output reg         a_protect = 1'b0,
    output reg         a_two_sided = 1'b0,
    output reg  [ 6:0] a_cylinders = 7'd0,
    output reg  [ 4:0] a_sectors = 5'd0,
    output wire        b_present,
    output reg         b_protect = 1'b0,
    output reg         b_two_sided = 1'b0,
    output reg  [ 6:0] b_cylinders = 7'd0,
    output reg  [ 4:0] b_sectors = 5'd0,
    output wire        c_present,
    output reg         c_protect = 1'b0,
    output reg  [27:0] c_blocks = 28'd0,
    output reg  [15:0] c_cylinders = 16'd0,
    output reg  [ 4:0] c_heads = 5'd0,
    output reg  [ 5:0] c_sectors = 6'd0,

    // The two block ports share index, rdata and error.
    input  wire [27:0] fd_block,
    input  wire        fd_unit,
    input  wire        fd_read,
    input  wire        fd_write,
    input  wire [ 7:0] fd_wdata,
    output wire        fd_strobe,
    output wire        fd_done,
    input  wire [27:0] hd_block,
    input  wire        hd_read,
    input  wire        hd_write,
    input  wire [ 7:0] hd_wdata,
    output wire        hd_strobe,
    output wire        hd_done,
    output wire [ 8:0] index,
    output wire [ 7:0] rdata,
    output wire        error,

    output wire sd_cs_n,
    output wire sd_clk,
    output wire sd_mosi,
    input  wire sd_miso
);
  localparam [8*10-1:0] SIGNATURE = {"TWINXTSD", 8'd1, 8'd0};  // and version 1
  localparam [8:0] A = 9'd16, B = 9'd32, C = 9'd48;  // the entries
  localparam [8:0] FLAGS = 9'd0, HEADS = 9'd1, SECTORS = 9'd2, CYLINDERS = 9'd4, BLOCKS = 9'd8;
  localparam [12:0] C_PLACE = 13'd3;  // in units of 4,096 blocks; A is at 1 and B at 2

  localparam [1:0] DIRECTORY = 0, NOBODY = 1, FLOPPY = 2, HARD_DISK = 3;
  reg [1:0] owner = DIRECTORY;
  reg refused = 1'b0;

  reg [2:0] listed = 3'd0;  // C, B, A
  reg signed_right = 1'b1;
  reg [7:0] sum = 8'd0;
  assign {c_present, b_present, a_present} = has_disks ? listed : 3'd0;

  wire idle, strobe, done, card_error;
  wire restart = owner == NOBODY && idle && rescan && !(fd_read || fd_write || hd_read || hd_write);
  wire floppy = owner == FLOPPY, hard_disk = owner == HARD_DISK;
  wire writing = floppy ? fd_write : hd_write;

  sd_card #(
      .TICK_HZ(TICK_HZ)
  ) card (
      .clk(clk),
      .restart(restart),
      .idle(idle),
      .read(owner == DIRECTORY || ((floppy || hard_disk) && !refused && !writing)),
      .write((floppy || hard_disk) && !refused && writing),
      .block(floppy ? {11'd0, fd_unit, !fd_unit, fd_block[11:0]} :
             hard_disk ? {{1'b0, hd_block[23:12]} + C_PLACE, hd_block[11:0]} : 25'd0),
      .wdata(floppy ? fd_wdata : hd_wdata),
      .index(index),
      .rdata(rdata),
      .strobe(strobe),
      .done(done),
      .error(card_error),
      .sd_cs_n(sd_cs_n),
      .sd_clk(sd_clk),
      .sd_mosi(sd_mosi),
      .sd_miso(sd_miso)
  );

  assign {fd_strobe, hd_strobe} = {floppy && strobe, hard_disk && strobe};
  assign {fd_done, hd_done} = done || refused ? {floppy, hard_disk} : 2'b00;
  assign error = card_error || refused;

  task take_directory_byte;
    begin
      sum <= sum + rdata;
      if (index < 9'd10 && rdata != SIGNATURE[{4'd9-index[3:0], 3'd0}+:8]) signed_right <= 1'b0;
      case (index)
        A + FLAGS: {a_protect, listed[0]} <= rdata[1:0];
        A + HEADS: a_two_sided <= rdata[1];
        A + SECTORS: a_sectors <= rdata[4:0];
        A + CYLINDERS: a_cylinders <= rdata[6:0];
        B + FLAGS: {b_protect, listed[1]} <= rdata[1:0];
        B + HEADS: b_two_sided <= rdata[1];
        B + SECTORS: b_sectors <= rdata[4:0];
        B + CYLINDERS: b_cylinders <= rdata[6:0];
        C + FLAGS: {c_protect, listed[2]} <= rdata[1:0];
        C + HEADS: c_heads <= rdata[4:0];
        C + SECTORS: c_sectors <= rdata[5:0];
        C + CYLINDERS: c_cylinders[7:0] <= rdata;
        C + CYLINDERS + 9'd1: c_cylinders[15:8] <= rdata;
        C + BLOCKS: c_blocks[7:0] <= rdata;
        C + BLOCKS + 9'd1: c_blocks[15:8] <= rdata;
        C + BLOCKS + 9'd2: c_blocks[23:16] <= rdata;
        default: ;
      endcase
    end
  endtask

  // The disk controllers keep within a disk's size. These checks keep each drive in its own place
  // on the card even if they did not.
  task choose_owner;
    if (fd_read || fd_write) begin
      owner <= FLOPPY;
      refused <= !(fd_unit ? b_present : a_present) || fd_block[27:12] != 16'd0 ||
          (fd_write && (fd_unit ? b_protect : a_protect));
    end else if (hd_read || hd_write) begin
      owner <= HARD_DISK;
      refused <= !c_present || hd_block[27:24] != 4'd0 || (hd_write && c_protect);
    end else if (restart) begin
      {owner, scanned, has_disks} <= {DIRECTORY, 2'b00};
      {signed_right, sum} <= {1'b1, 8'd0};
    end
  endtask

  always @(posedge clk)
    case (owner)
      DIRECTORY: begin
        if (strobe) take_directory_byte;
        if (done) begin
          {owner, scanned} <= {NOBODY, 1'b1};
          has_disks <= !card_error && signed_right && sum == 8'd0;
        end
      end
      NOBODY: choose_owner;
      default: if (done || refused) {owner, refused} <= {NOBODY, 1'b0};
    endcase
endmodule
