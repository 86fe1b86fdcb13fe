/* The diskette adapter, with two drives that take any disk from 160 KB to 1.44 MB.
 *
 *   3F2h write  DOR: bits 1-0 drive, 2 low resets the uPD765, 3 enables IRQ6 and DMA 2, 7-4 motors
 *   3F4h, 3F5h  the uPD765
 *   3F7h write  data rate in bits 1-0: 0 is 500 kbit/s, 1 is 300, 2 is 250
 *   3F7h read   bit 7: the disk has been out since the last step; the other bits read 1
 *
 * The media are raw sector images behind a block port (block_port.h), from which the card makes up
 * the track that the controller sees. A disk turns at its own rate. Period BIOSes know no rate
 * register, so any disk can be read until that is first written; from then on the rate must match.
 *
 * ---- A tick. Conditions read the registers, and the controller's outputs, as they were when the
 * tick began. While the strap `installed` is low the card's own registers stand, and the
 * controller is held in reset with cs_n and dack_n high.
 *
 *   drive     DOR bit 0                selected  DOR bit 1 is 0, and the drive's motor bit is set
 *   disk      media[drive]             turning   selected and disk.present
 *   dense     disk.sectors >= 12       busy      blk_read or blk_write
 *   legible   mfm; cylinder[drive] < disk.cylinders; hd is 0 or disk.two_sided; and rate_written is
 *             0 or rate is (dense ? 0 : 2)
 *
 * The controller is the instance `upd765`. cs_n is low for ports 3F4h and 3F5h; reset is DOR bit 2
 * low; dack_n is low if -DACK2 is low and DOR bit 3 is set; tc is T/C while that dack_n is low;
 * track0 (cylinder[drive] is 0), write_protect and two_side are the disk's, and 0 unless selected;
 * scan_clock and field are the registers below; read_data is from_buffer ? blk_wdata : header.
 * irq6 and drq2 are its intr and drq AND DOR bit 3, and d_o, d_oe join its drivers with those of
 * port 3F7h: all without a further register. Bit 7 of 3F7h is selected and changed[drive].
 *
 * Ports. The card's write strobe is iow_n low at 3F2h or 3F7h; at its end, A2 of that tick picks
 * the DOR (0) or the rate (1, which sets rate_written). reset_drv wins: DOR = 0, rate = 2,
 * rate_written = 0. It touches nothing else.
 *
 * Heads. On the controller's step, if selected: cylinder[drive] moves in `direction`, within 0 to
 * 83, and changed[drive] = 0. Winning over that, changed[d] = 1 while media[d] is not present.
 *
 * scan_clock is 0 unless raised here. While `scanning`, scan_timer counts down; in a tick that
 * finds it at 0, scan_clock = 1 and it reloads with 15 (instant), 1789 (rate 0) or 3579.
 *
 * The spindle, which the drives share. `field` is NONE unless set here. It runs while turning, and,
 * if `instant`, only while vco is high and waiting is low. While it runs, byte_timer counts down;
 * in a tick that finds it at 0, it reloads with 3 (instant), 228 (dense) or 457, and a byte passes,
 * unless busy with `sector` not 0 and `position` at FETCH, DATA_MARK or DATA_VERDICT.
 *
 * A byte passes: position + 1, except as said. Sector 0 is the gap after the index. It ends at once
 * if instant; else when position >= 985, 545, 655 or 327, for disk.sectors of 8, 15, 18 or others.
 * Then sector = 1, position = 0. In the other sectors, by position:
 *
 *   0       ID_MARK       offset = 0; record = sector; from_buffer = 0; header = FEh;  MARK*
 *   1-4                   header = cylinder[drive], hd, sector, 2;                     BYTE*
 *   5, 6                                                                               CRC*, GOOD*
 *   7       FETCH         failed = 0. With transfer and not we: request a read. If instant,
 *                         position = transfer ? DATA_MARK : SECTOR_END.
 *   44      DATA_MARK     offset = 0; header = FBh;                                    MARK+
 *   45-556                With transfer and not we: from_buffer = 1; blk_wdata = buffer[offset];
 *                         offset + 1.                                                  BYTE+
 *   557                                                                                CRC+
 *   558     STORE         With transfer and we, if legible, not disk.protect and record is 1 to
 *                         disk.sectors: request a write.
 *   559     DATA_VERDICT  If instant, position = SECTOR_END.               failed ? BAD+ : GOOD+
 *   >= 657  SECTOR_END    position = 0. If sector >= disk.sectors: sector = 0, and INDEX if vco.
 *                         Else sector + 1.
 *   * is given to `field` if vco, and legible or we;  + if transfer.
 *
 * A request sets blk_unit = drive and blk_block = (cylinder[drive] * sides + hd) * disk.sectors +
 * record - 1, in 13 bits, with the rest 0. blk_done, while busy, drops it: failed = blk_error.
 *
 * On the controller's write_strobe: offset + 1. If position > DATA_MARK, buffer[offset] =
 * write_data. If not, Format is writing an ID: at offset 2, record = write_data, or 0 if that is
 * above 31; at offset 3, record = 0 unless write_data is 2. The strobe comes only inside a field,
 * and the data field passes only while the block port is idle, so the buffer has one user at a
 * time.
 *
 * Those reloads are for the PC's crystal. With another TICK_HZ (in C, tick_hz), each but the
 * instant ones is one less than the ticks, rounded, in 1/8000, 1/4000, 1/62500 and 1/31250 of a
 * second.
 *
 * Everything is 0 at power-on, but rate = 2, changed = 3 and d_o = FFh.
 *
 * Compared registers: dor, rate[1:0], rate_written, changed[1:0], cylinder0[6:0], cylinder1[6:0],
 * sector[4:0], position[9:0], record[4:0], offset[8:0], failed; header[7:0] and from_buffer, which
 * give the byte under the head; the memory buffer[0:511]; and the controller's outputs and
 * registers. The media ports are a_present, a_protect, a_two_sided, a_cylinders, a_sectors, and b_
 * likewise. `a` has 10 bits, dack_n 4. */
#ifndef TWINXT_FLOPPY_H
#define TWINXT_FLOPPY_H

#include "block_port.h"
#include "chips/upd765.h"

enum { FLOPPY_DOR = 0x3F2, FLOPPY_MSR = 0x3F4, FLOPPY_DATA = 0x3F5, FLOPPY_RATE = 0x3F7 };
enum { FLOPPY_DRIVES = 2, FLOPPY_DMA = 2, FLOPPY_LAST_CYLINDER = 83 };
enum { DOR_DRIVE = 0x03, DOR_RUN = 0x04, DOR_ENABLE = 0x08, DOR_MOTOR_A = 0x10 };
enum { RATE_500K, RATE_300K, RATE_250K };

typedef struct {
    io_channel bus;
    bool installed;
    bool instant; /* strap: the drives take no time to speak of, and wait for the host */
    floppy_media media[FLOPPY_DRIVES];
    block_reply blk;
} floppy_inputs;

typedef struct {
    data_drivers data;
    bool irq6, drq2;
    block_request blk;
} floppy_outputs;

typedef struct {
    floppy_inputs in;
    floppy_outputs out;

    uint32_t tick_hz;
    upd765 fdc;
    uint8_t dor, rate;
    bool rate_written;
    uint8_t changed;
    uint8_t cylinder[FLOPPY_DRIVES];

    uint8_t sector; /* under the head */
    uint16_t position;
    uint8_t record; /* the sector of the image that the buffer stands for */
    uint16_t offset;
    bool failed;

    uint16_t scan_timer, byte_timer;
    bool scan_clock;
    uint8_t field, header;
    bool from_buffer;
    bool writing; /* the card's write strobe, as last seen */
    data_drivers change_port;
    uint8_t buffer[BLOCK_BYTES];
} floppy;

void floppy_init(floppy *card);
void floppy_tick(floppy *card);

/* A DMA cycle on channel 2 addresses the card, as do its ports. */
uint32_t floppy_quiet(const floppy *card);
void floppy_skip(floppy *card, uint32_t ticks);

#endif
