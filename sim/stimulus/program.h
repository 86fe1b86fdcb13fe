/* Random programs for a whole machine, which run from ROM, and random goings-on at its cards'
 * connectors. The machine brings what differs from board to board. */
#ifndef TWINXT_PROGRAM_H
#define TWINXT_PROGRAM_H

#include "lockstep/bench.h"
#include "machines/slots.h"

enum { PROGRAM_SIZE = 0x1000 };

enum {
    POP_AX = 0x58,
    PUSH_AX = 0x50,
    MOV_AL = 0xB0,
    MOV_WORD = 0xB8, /* plus the register */
    MOV_SEGMENT = 0x8E,
    FROM_AX = 0xC0,
    MOVSB = 0xA4,
    STOSW = 0xAB,
    IRET = 0xCF,
    LOOP = 0xE2,
    OUT_PORT = 0xE6,
    JMP_FAR = 0xEA,
    IN_DX = 0xEC,
    OUT_DX = 0xEE,
    REP = 0xF3,
    HLT = 0xF4,
    STI = 0xFB,
    END_OF_INTERRUPT = 0x20,
};

typedef struct {
    uint8_t rom[PROGRAM_SIZE];
    size_t size;
    rng *r;
} program;

typedef struct {
    uint16_t base, count;
} port_range;

typedef struct {
    unsigned vectors;   /* so many, from 0 on, lead to the handler */
    unsigned slave_pic; /* its port, if there is one: the handler ends the interrupt there too */
    void (*start_board)(program *p); /* as a BIOS would */
    void (*add_piece)(program *p);   /* optional: something that only this machine can do */
    const port_range *ports;         /* the board's own */
    size_t port_ranges;
} program_recipe;

/* It starts the board, and then mixes port abuse, video memory, disk transfers and random bytes. */
void write_program(program *p, const program_recipe *recipe);

void program_emit(program *p, const uint8_t *bytes, size_t count);
void program_load(program *p, unsigned reg, size_t value);
void program_send(program *p, unsigned port, const uint8_t *bytes, size_t count);
void program_dawdle(program *p, unsigned turns);

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
#define EMIT(p, ...) program_emit(p, BYTES(__VA_ARGS__))
#define SEND(p, port, ...) program_send(p, port, BYTES(__VA_ARGS__))

/* Takes the power away, fits more cards, puts the program in place of the BIOS, and gives the power
 * back. The slots fill up over the first episodes: a card that is in never comes out. */
void restart_with(bench *b, const program *p, bool *power_good, slot_connectors *c);

/* Before each tick: serves the block ports, and now and then moves the other connectors. Returns
 * whether it did that. */
bool stir_connectors(slot_connectors *c, const slots *cards, rng *r);

#endif
