/* From bits to coloured dots, eight at a time: what the colour displays' C twins share. */
#ifndef TWINXT_PAINTING_H
#define TWINXT_PAINTING_H

#include "cards/video.h"

static inline eight_dots choose_dots(uint8_t bits, eight_dots set, eight_dots clear)
{
    return clear ^ (dots_where(bits) & (set ^ clear));
}

/* Four pixels of two bits, each two dots wide. */
static inline eight_dots choose_pixels(unsigned bits, eight_dots zero, eight_dots one,
                                       eight_dots two, eight_dots three)
{
    uint8_t high = (uint8_t)((bits & 0xAA) | (bits & 0xAA) >> 1);
    uint8_t low = (uint8_t)((bits & 0x55) | (bits & 0x55) << 1);
    return choose_dots(high, choose_dots(low, three, two), choose_dots(low, one, zero));
}

/* Each of the low four bits, twice. */
static inline uint8_t doubled_bits(unsigned bits)
{
    static const uint8_t doubled[16] = {0x00, 0x03, 0x0C, 0x0F, 0x30, 0x33, 0x3C, 0x3F,
                                        0xC0, 0xC3, 0xCC, 0xCF, 0xF0, 0xF3, 0xFC, 0xFF};
    return doubled[bits & 0x0F];
}

#endif
