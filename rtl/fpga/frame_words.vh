// How a picture lies in the frame buffer: line after line, in words of 20 bits, first dot on top.
//
// Four bits a dot would not fit the block RAM, but eight dots of a CGA are always of one of two
// kinds, unless a register is written in the midst of them:
//
//   CGA  0001 cccc cccc cccc cccc   four pairs of dots, each of any colour
//        0000 aaaa bbbb mmmm mmmm   eight dots of colour a, or b where m is 1
//   MDA  iddd dddd ddid dddd dddd   two characters: intensity, and nine dots
//
// The CGA's window is wider than 640 dots, as 80-column text may start eight dots late.
// With the module's parameter TALL, an M24's display takes the CGA's place, and has 640 x 400.
localparam integer PAIRED = 16;
localparam [9:0] CGA_WORDS = TALL ? 10'd80 : 10'd83, MDA_WORDS = 10'd40;  // in a line
localparam [8:0] CGA_LINES = TALL ? 9'd400 : 9'd208, MDA_LINES = 9'd350;
