/* What the tests of the PS/2 keyboard and mouse say, and expect to hear. */
#ifndef TWINXT_PS2_TALK_H
#define TWINXT_PS2_TALK_H

#include "check.h"
#include "stimulus/ps2_host.h"

enum { SOON = 20, MILLISECOND = 167 }; /* in steps */

/* These bytes come, each within SOON. */
#define HEAR(b, ...)                                                                               \
    do {                                                                                           \
        const int bytes_[] = {__VA_ARGS__};                                                        \
        for (size_t i_ = 0; i_ < COUNT_OF(bytes_); i_++)                                           \
            CHECK_EQ(ps2_receive(b, SOON), bytes_[i_]);                                            \
    } while (0)

/* A byte, and the whole of its answer. */
#define ASK(b, byte, ...)                                                                          \
    do {                                                                                           \
        CHECK(ps2_send_byte(b, byte));                                                             \
        HEAR(b, __VA_ARGS__, PS2_NOTHING);                                                         \
    } while (0)

static inline void order(bench *b, uint8_t byte)
{
    ASK(b, byte, PS2_ACK);
}

static inline void order_with(bench *b, uint8_t command, uint8_t argument)
{
    order(b, command);
    order(b, argument);
}

static inline uint64_t steps_now(bench *b)
{
    return ((const ps2_host *)bench_surroundings(b))->steps;
}

#endif
