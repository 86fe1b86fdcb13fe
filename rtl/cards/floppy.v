// The diskette adapter and its two drives. cmodel/cards/floppy.h gives the ports and the timing.
//
// There is no track to read, only sectors behind a block port. The spindle is a counter that walks
// through the bytes of a standard track, tells the controller of each, and stands still where it
// would otherwise overtake the block port.
`default_nettype none

module floppy #(
    parameter integer TICK_HZ = 14318180
) (
    input wire clk,
    input wire installed,
    input wire instant,

    // The I/O channel
    input  wire       reset_drv,
    input  wire [9:0] a,
    input  wire       aen,
    input  wire       ior_n,
    input  wire       iow_n,
    input  wire [7:0] d_i,
    output wire [7:0] d_o,
    output wire       d_oe,
    input  wire [3:0] dack_n,
    input  wire       tc,
    output wire       irq6,
    output wire       drq2,

    // The disks in drives A and B
    input wire       a_present,
    input wire       a_protect,
    input wire       a_two_sided,
    input wire [6:0] a_cylinders,
    input wire [4:0] a_sectors,
    input wire       b_present,
    input wire       b_protect,
    input wire       b_two_sided,
    input wire [6:0] b_cylinders,
    input wire [4:0] b_sectors,

    // The block port
    output reg  [27:0] blk_block = 28'd0,
    output reg         blk_unit = 1'b0,
    output reg         blk_read = 1'b0,
    output reg         blk_write = 1'b0,
    output reg  [ 7:0] blk_wdata = 8'h00,
    input  wire [ 8:0] blk_index,
    input  wire [ 7:0] blk_rdata,
    input  wire        blk_strobe,
    input  wire        blk_done,
    input  wire        blk_error
);
  localparam [9:0] DOR_PORT = 10'h3F2, CONTROLLER_PORTS = 10'h3F4, RATE_PORT = 10'h3F7;
  localparam integer DRIVE = 0, RUN = 2, ENABLE = 3, MOTORS = 4;
  localparam [1:0] RATE_500K = 2'd0, RATE_250K = 2'd2;
  localparam [6:0] LAST_CYLINDER = 7'd83;
  localparam [4:0] DENSE = 5'd12;  // sectors on a track, from which on a disk needs 500 kbit/s

  // Ticks, less one: of a byte, and of an eighth of the step rate's unit. Only the compiler runs this.
  // verilator coverage_off
  function automatic integer period(input integer hz);
    period = (TICK_HZ + hz / 2) / hz - 1;
  endfunction
  // verilator coverage_on
  localparam integer BYTE_INSTANT = 3, BYTE_500K = period(62500), BYTE_250K = period(31250);
  localparam integer SCAN_INSTANT = 15, SCAN_500K = period(8000), SCAN_250K = period(4000);
  localparam integer BYTE_MSB = $clog2(BYTE_250K + 1) - 1, SCAN_MSB = $clog2(SCAN_250K + 1) - 1;

  // Positions in a sector, in bytes from its ID mark.
  localparam [9:0] ID_MARK = 10'd0, ID_C = 10'd1, ID_H = 10'd2, ID_R = 10'd3, ID_N = 10'd4;
  localparam [9:0] ID_CRC = 10'd5, ID_VERDICT = 10'd6, FETCH = 10'd7, DATA_MARK = 10'd44;
  localparam [9:0] DATA_CRC = 10'd557, STORE = 10'd558, DATA_VERDICT = 10'd559;
  localparam [9:0] SECTOR_END = 10'd657;
  localparam [7:0] ID_MARK_BYTE = 8'hFE, DATA_MARK_BYTE = 8'hFB, SIZE_512 = 8'd2;
  localparam [2:0] NO_EVENT = 3'd0, INDEX = 3'd1, MARK = 3'd2, BYTE = 3'd3, CRC = 3'd4;
  localparam [2:0] GOOD = 3'd5, BAD = 3'd6;

  reg [7:0] dor = 8'h00;
  reg [1:0] rate = RATE_250K, changed = 2'b11;
  reg rate_written = 1'b0, writing = 1'b0;
  reg [1:0] change_port = 2'b01;  // port 3F7h's drivers: {d_oe, bit 7}
  reg restless = 1'b0;  // something may happen without a strobe

  // A bit for each drive. `selected` is decoded from the DOR as that is written.
  reg [1:0] selected = 2'b00, on_track0 = 2'b11;
  reg [6:0] cylinder0 = 7'd0, cylinder1 = 7'd0;
  reg [SCAN_MSB:0] scan_timer = 0;
  reg scan_clock = 1'b0;

  reg [BYTE_MSB:0] byte_timer = 0;
  reg [4:0] sector = 5'd0;  // under the head; 0 is the gap after the index
  reg [9:0] position = 10'd0;
  reg [2:0] field = NO_EVENT;
  reg [7:0] header = 8'h00;
  reg from_buffer = 1'b0;

  reg [7:0] buffer[0:511];
  reg [4:0] record = 5'd0;  // the sector of the image that the buffer stands for
  reg [8:0] offset = 9'd0;
  reg failed = 1'b0;

  integer i;
  initial for (i = 0; i < 512; i = i + 1) buffer[i] = 8'h00;

  // The spindle's tasks set next values, which are stored together at the end. Assigned in place,
  // each register would be copied twice by the simulator on every idle tick.
  reg [4:0] next_sector, next_record;
  reg [9:0] next_position;
  reg [8:0] next_offset;
  reg next_failed, next_blk_read, next_blk_write;

  // The drive that the DOR names, as `look_at_drive` finds it.
  reg drive, protect, two_sided;
  reg [6:0] cylinder, cylinders;
  reg [4:0] sectors;

  wire [7:0] controller_d_o, write_data;
  wire controller_d_oe, intr, drq, hd, step, direction, mfm, scanning, vco, transfer, waiting;
  wire we, write_strobe;
  wire [1:0] unused_us;  // the DOR selects the drive
  wire unused_deleted;  // a raw image has no marks
  wire [2:0] unused_dack_n = {dack_n[3], dack_n[1:0]};
  wire acknowledged = installed && !dack_n[2] && dor[ENABLE];

  upd765 upd765 (
      .clk(clk),
      .reset(!dor[RUN] || !installed),
      .cs_n(!installed || aen || a[9:1] != CONTROLLER_PORTS[9:1]),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[0]),
      .d_i(d_i),
      .d_o(controller_d_o),
      .d_oe(controller_d_oe),
      .intr(intr),
      .drq(drq),
      .dack_n(!acknowledged),
      .tc(tc && acknowledged),
      .scan_clock(scan_clock),
      .scanning(scanning),
      .us(unused_us),
      .hd(hd),
      .step(step),
      .direction(direction),
      .track0(|(selected & on_track0)),
      .write_protect(|(selected &{b_protect, a_protect})),
      .two_side(|(selected &{b_two_sided, a_two_sided})),
      .field(field),
      .read_data(from_buffer ? blk_wdata : header),
      .mfm(mfm),
      .vco(vco),
      .transfer(transfer),
      .waiting(waiting),
      .we(we),
      .deleted(unused_deleted),
      .write_strobe(write_strobe),
      .write_data(write_data)
  );

  assign d_o = controller_d_o & {change_port[0], 7'h7F};
  assign d_oe = controller_d_oe || change_port[1];
  assign irq6 = intr && dor[ENABLE];
  assign drq2 = drq && dor[ENABLE];

  task automatic look_at_drive;
    begin
      drive = dor[DRIVE];
      {protect, two_sided} = drive ? {b_protect, b_two_sided} : {a_protect, a_two_sided};
      {cylinder, cylinders, sectors} =
          drive ? {cylinder1, b_cylinders, b_sectors} : {cylinder0, a_cylinders, a_sectors};
    end
  endtask

  task automatic take_write;
    reg strobe;
    begin
      strobe = !iow_n && !aen && (a == DOR_PORT || a == RATE_PORT);
      if (reset_drv) {dor, selected, rate, rate_written} <= {10'd0, RATE_250K, 1'b0};
      else if (writing && !strobe) begin
        if (a[2]) {rate, rate_written} <= {d_i[1:0], 1'b1};
        else {dor, selected} <= {d_i, d_i[MOTORS+:2] & 2'b01 << d_i[1:0]};
      end
      writing <= strobe;
    end
  endtask

  function automatic [6:0] stepped(input [6:0] from);
    if (from == (direction ? LAST_CYLINDER : 7'd0)) stepped = from;
    else stepped = from + (direction ? 7'd1 : -7'd1);
  endfunction

  task automatic move_heads(input scan_due);
    reg [6:0] reached;
    reg [1:0] moved;
    begin
      scan_clock <= scan_due;
      if (scan_due)
        scan_timer <= instant ? SCAN_INSTANT[SCAN_MSB:0] :
            rate == RATE_500K ? SCAN_500K[SCAN_MSB:0] : SCAN_250K[SCAN_MSB:0];
      moved = step ? selected : 2'b00;
      reached = stepped(cylinder);
      if (moved[0]) {cylinder0, on_track0[0]} <= {reached, reached == 7'd0};
      if (moved[1]) {cylinder1, on_track0[1]} <= {reached, reached == 7'd0};
      changed <= changed & ~moved | ~{b_present, a_present};
    end
  endtask

  // The length of the gap after the index, which makes a turn last 200 ms, or 167 ms on 1.2 MB.
  function automatic [9:0] index_gap(input [4:0] on_a_track);
    case (on_a_track)
      5'd8: index_gap = 10'd985;
      5'd15: index_gap = 10'd545;
      5'd18: index_gap = 10'd655;
      default: index_gap = 10'd327;
    endcase
  endfunction

  task automatic request_block;
    reg [12:0] track;
    begin
      track = two_sided ? {5'd0, cylinder, 1'b0} : {6'd0, cylinder};
      blk_unit <= drive;
      blk_block <= {15'd0, (track + {12'd0, hd}) * {8'd0, sectors} + {8'd0, record} - 13'd1};
    end
  endtask

  task automatic pass_id(input audible);
    begin
      case (position)
        ID_MARK: begin
          {next_offset, next_record} = {9'd0, sector};
          {from_buffer, header} <= {1'b0, ID_MARK_BYTE};
        end
        ID_C: header <= {1'b0, cylinder};
        ID_H: header <= {7'd0, hd};
        ID_R: header <= {3'd0, sector};
        ID_N: header <= SIZE_512;
        default: ;
      endcase
      if (audible)
        field <= position == ID_MARK ? MARK : position == ID_CRC ? CRC :
            position == ID_VERDICT ? GOOD : BYTE;
    end
  endtask

  task automatic pass_byte(input legible, output fetches, output stores, output shows);
    begin
      {fetches, stores, shows} = 3'b000;
      next_position = position + 10'd1;
      if (sector == 5'd0) begin
        if (instant || position >= index_gap(sectors))
          {next_sector, next_position} = {5'd1, ID_MARK};
      end else if (position < FETCH) pass_id(vco && (legible || we));
      else if (position == FETCH) begin
        next_failed = 1'b0;
        fetches = transfer && !we;
        if (instant) next_position = transfer ? DATA_MARK : SECTOR_END;
      end else if (position == DATA_MARK) begin
        next_offset = 9'd0;
        header <= DATA_MARK_BYTE;
        if (transfer) field <= MARK;
      end else if (position > DATA_MARK && position < DATA_CRC) begin
        shows = transfer && !we;
        if (shows) begin
          next_offset = offset + 9'd1;
          from_buffer <= 1'b1;
        end
        if (transfer) field <= BYTE;
      end else if (position == DATA_CRC) begin
        if (transfer) field <= CRC;
      end else if (position == STORE) begin
        stores = transfer && we && legible && !protect && record != 5'd0 && record <= sectors;
      end else if (position == DATA_VERDICT) begin
        if (instant) next_position = SECTOR_END;
        if (transfer) field <= failed ? BAD : GOOD;
      end else if (position >= SECTOR_END) begin
        {next_sector, next_position} = {sector >= sectors ? 5'd0 : sector + 5'd1, ID_MARK};
        if (sector >= sectors && vco) field <= INDEX;
      end
    end
  endtask

  // The time of a byte is up. `shows` is set if it comes from the buffer.
  task automatic turn(output shows);
    reg legible, overtakes, fetches, stores;
    begin
      legible = mfm && cylinder < cylinders && (two_sided || !hd) &&
          (!rate_written || rate == (sectors >= DENSE ? RATE_500K : RATE_250K));
      overtakes = (blk_read || blk_write) && sector != 5'd0 &&
          (position == FETCH || position == DATA_MARK || position == DATA_VERDICT);
      {fetches, stores, shows} = 3'b000;
      if (!overtakes) pass_byte(legible, fetches, stores, shows);
      if (fetches || stores) begin
        request_block;
        {next_blk_read, next_blk_write} = {fetches, stores};
      end
    end
  endtask

  // Of an ID that Format writes, only the sector's number and size matter to a raw image.
  task automatic take_id_byte;
    if (offset == 9'd2) next_record = write_data[7:5] == 3'd0 ? write_data[4:0] : 5'd0;
    else if (offset == 9'd3 && write_data != SIZE_512) next_record = 5'd0;
  endtask

  task automatic run_drives(input byte_due);
    reg shows;
    begin
      {next_sector, next_position} = {sector, position};
      {next_record, next_offset, next_failed} = {record, offset, failed};
      {next_blk_read, next_blk_write} = {blk_read, blk_write};
      shows = 1'b0;
      field <= NO_EVENT;
      if (write_strobe) begin
        next_offset = offset + 9'd1;
        if (position <= DATA_MARK) take_id_byte;
      end
      if (byte_due) turn(shows);
      if (blk_done && (blk_read || blk_write))
        {next_blk_read, next_blk_write, next_failed} = {2'b00, blk_error};

      if (blk_write || shows) blk_wdata <= buffer[blk_write?blk_index : offset];
      if (blk_read ? blk_strobe : write_strobe && position > DATA_MARK)
        buffer[blk_read?blk_index : offset] <= blk_read ? blk_rdata : write_data;

      {sector, position} <= {next_sector, next_position};
      {record, offset, failed} <= {next_record, next_offset, next_failed};
      {blk_read, blk_write} <= {next_blk_read, next_blk_write};
    end
  endtask

  // Between two bytes of a turning disk, and between two scans, nothing runs but their timers.
  always @(posedge clk)
    if (installed) begin : tick
      reg spins, byte_due, scan_due;
      spins = 1'b0;
      if (|(selected &{b_present, a_present})) spins = !instant || (vco && !waiting);
      byte_due = spins && byte_timer == 0;
      if (spins && !byte_due) byte_timer <= byte_timer - 1'b1;
      scan_due = scanning && scan_timer == 0;
      if (scanning && !scan_due) scan_timer <= scan_timer - 1'b1;

      if (restless || byte_due || !ior_n || !iow_n || reset_drv || scan_due || write_strobe ||
          (changed | {b_present, a_present}) != 2'b11) begin
        restless <= byte_due || !ior_n || !iow_n || blk_read || blk_write || scan_due || scan_clock;
        change_port <= !ior_n && !aen && a == RATE_PORT ? {1'b1, |(selected & changed)} : 2'b01;
        look_at_drive;
        if (byte_due)
          byte_timer <= instant ? BYTE_INSTANT[BYTE_MSB:0] :
              sectors >= DENSE ? BYTE_500K[BYTE_MSB:0] : BYTE_250K[BYTE_MSB:0];
        run_drives(byte_due);
        move_heads(scan_due);
        take_write;
      end
    end

endmodule

`default_nettype wire
