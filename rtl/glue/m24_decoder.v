// The decoders of the M24's motherboard: the PAL12L10 for ports, of which it sees A9-A3, and the
// PAL14H4 for memory. cmodel/glue/m24_decoder.h has the map.
`default_nettype none

module m24_decoder (
    input wire [19:0] a,
    input wire        aen,
    input wire [ 4:0] fitted, // banks of RAM

    output wire dma_cs_n,
    output wire pic_cs_n,
    output wire pit_cs_n,
    output wire control_cs_n,
    output wire rtc_cs_n,
    output wire pages_cs_n,
    output wire nmi_cs_n,
    output wire own_port,      // one of the motherboard's, whether it has a select here or not

    output wire boot_rom,
    output wire wide_memory  // RAM, the display's memory or the boot ROM
);
  localparam DMA = 'h0, PIC = 'h2, PIT = 'h4, SCC = 'h5, CONTROL = 'h6, CLOCK = 'h7, PAGES = 'h8;
  localparam NMI_MASK = 'hA, SYSTEM_ID = 'hF;
  localparam [9:0] PRINTER = 10'h378, DISPLAY = 10'h3D0, FLOPPY_AND_8250 = 10'h3F0;
  localparam [15:0] TAKEN = 1 << DMA | 1 << PIC | 1 << PIT | 1 << SCC | 1 << CONTROL | 1 << CLOCK |
      1 << PAGES | 1 << NMI_MASK | 1 << SYSTEM_ID;

  // The first 256 ports, in sixteens.
  wire [15:0] selected = aen || a[9:8] != 2'b00 ? 16'd0 : 16'd1 << a[7:4];

  assign dma_cs_n = !selected[DMA];
  assign pic_cs_n = !selected[PIC];
  assign pit_cs_n = !selected[PIT];
  assign control_cs_n = !selected[CONTROL];
  assign rtc_cs_n = !selected[CLOCK];
  assign pages_cs_n = !selected[PAGES];
  assign nmi_cs_n = !selected[NMI_MASK];
  assign own_port = |(selected & TAKEN) || !aen &&
      (a[9:3] == PRINTER[9:3] || a[9:4] == DISPLAY[9:4] || a[9:4] == FLOPPY_AND_8250[9:4]);

  wire [7:0] ram = {3'b000, fitted};
  assign boot_rom = a[19:16] == 4'hF;
  assign wide_memory = ram[a[19:17]] || a[19:15] == 5'b10111 || boot_rom;

  wire unused_a = &{a[14:10], a[2:0]};
endmodule
