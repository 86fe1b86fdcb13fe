/* The AT's I/O channel, later called ISA: the XT's connector and a second one, which widens the
 * address to 24 bits and the data to 16. The timing is that of docs/twins.md.
 *
 * An even byte goes on D7-D0, with A0 low; an odd one on D15-D8, with -SBHE low; a word on both. A
 * card says that it works so by -MEMCS16 or -IOCS16, at once or a tick after its address comes.
 * Any other is taken for an 8-bit card, and gets every byte on D7-D0. */
#ifndef TWINXT_ISA_H
#define TWINXT_ISA_H

#include "bus.h"

enum { ISA_ADDRESS_MASK = 0xFFFFFF, WORD_FLOATING = 0xFFFF };

/* What the system board drives into every slot. */
typedef struct {
    uint32_t a;
    uint16_t d_i;
    bool sbhe_n;
    bool ior_n, iow_n, memr_n, memw_n;
    bool aen, tc, refresh_n, reset_drv;
    uint8_t dack_n; /* bit n is -DACKn */
} isa_channel;

/* What a card drives while it is the bus master. All rest high. */
typedef struct {
    bool master_n;
    uint32_t a;
    bool sbhe_n;
    bool ior_n, iow_n, memr_n, memw_n, refresh_n;
} isa_master;

/* What the cards, between them, put on the channel: the OR of their requests, the AND of the rest.
 */
typedef struct {
    uint16_t d;
    uint16_t irq; /* bit n is IRQn */
    uint8_t drq;  /* bit n is DRQn */
    bool io_ch_rdy, io_ch_ck_n;
    bool memcs16_n, iocs16_n, zero_ws_n;
    isa_master master;
} isa_cards;

#define ISA_CHANNEL_IDLE                                                                           \
    ((isa_channel){.d_i = WORD_FLOATING,                                                           \
                   .sbhe_n = true,                                                                 \
                   .ior_n = true,                                                                  \
                   .iow_n = true,                                                                  \
                   .memr_n = true,                                                                 \
                   .memw_n = true,                                                                 \
                   .refresh_n = true,                                                              \
                   .dack_n = UINT8_MAX})
#define ISA_MASTER_IDLE ((isa_master){true, ISA_ADDRESS_MASK, true, true, true, true, true, true})
#define ISA_CARDS_IDLE                                                                             \
    ((isa_cards){WORD_FLOATING, 0, 0, true, true, true, true, true, ISA_MASTER_IDLE})

#endif
