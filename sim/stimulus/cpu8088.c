/* Random stimulus for the 8088 and the 8086. There is no memory: every fetch gets the next bytes of
 * an endless random program, and every read a random value, so the CPU cannot get stuck in a loop.
 * Each episode has its own mix of instructions, wait states, interrupts and bus requests. */
#include "parts.h"
#include "stimulus/cpu_socket.h"
#include "stimulus/rng.h"

enum { RQ_GT_LINES = 2, FAVOURITES = 6, PHRASE_SIZE = 16, PATIENCE = 160 };

/* Each is "one clock in so many", or 0 for never. */
typedef struct {
    uint32_t wait, intr, nmi, test, request, stray_pulse, reset;
} rates;

typedef enum { MASTER_IDLE, MASTER_WAITING, MASTER_HOLDING } master_state;

typedef struct {
    cpu_socket socket;
    rates rates;
    uint8_t favourites[FAVOURITES]; /* opcodes that this episode repeats */
    uint8_t phrase[PHRASE_SIZE];    /* the code to come */
    unsigned phrase_length, phrase_next;
    master_state masters[RQ_GT_LINES];
    unsigned clocks_in_instruction;
} world;

static bool happens(rng *r, uint32_t rate)
{
    return rate != 0 && rng_one_in(r, rate);
}

static uint32_t random_rate(rng *r, uint32_t never_one_in, unsigned bits)
{
    return rng_one_in(r, never_one_in) ? 0 : 2 + rng_skewed(r, bits);
}

/* Carries, signs, zero results, lone bits and short counts are too rare among uniform bytes. */
static uint8_t random_data(rng *r)
{
    static const uint8_t edges[] = {0, 0, 0, 1, 2, 9, 0x0F, 0x7F, 0x80, 0x99, 0xFE, 0xFF, 0xFF};
    if (rng_one_in(r, 8))
        return (uint8_t)(1U << rng_below(r, 8));
    return rng_one_in(r, 2) ? edges[rng_below(r, COUNT_OF(edges))] : rng_byte(r);
}

/* Those that hold many instructions, or that meet interrupts, come up more often. */
static uint8_t random_opcode(rng *r)
{
    static const uint8_t busy[] = {
        0xF6, 0xF7, 0xFE, 0xFF, /* the groups */
        0x9B, 0xF4,             /* WAIT, HLT */
        0x9D, 0xCE, 0xCF, 0xFA, /* POPF, INTO, IRET, CLI */
        0x0F, 0x17, 0x8E,       /* POP CS, POP SS, MOV to a segment register */
    };
    return rng_one_in(r, 4) ? busy[rng_below(r, COUNT_OF(busy))] : rng_byte(r);
}

static void say(world *w, unsigned byte)
{
    w->phrase[w->phrase_length++] = (uint8_t)byte;
}

/* A shift or a decimal adjustment of a fresh AX and fresh flags. Left to chance, these are rare and
 * mostly meet zeros. */
static void compose_arithmetic(world *w, rng *r)
{
    enum { MOV_AX = 0xB8, SAHF = 0x9E, SHIFT = 0xD0, ON_AX = 0xC0, DAA = 0x27, HIGH_DIGITS = 0x88 };
    bool decimal = rng_one_in(r, 2);
    say(w, MOV_AX);
    say(w, decimal && rng_one_in(r, 2) ? HIGH_DIGITS + rng_below(r, 32) : rng_byte(r));
    say(w, rng_byte(r));
    say(w, SAHF);
    say(w, decimal ? DAA + 8 * rng_below(r, 4) : SHIFT + rng_below(r, 2));
    if (!decimal)
        say(w, ON_AX + 8 * rng_below(r, 8));
}

/* An instruction with prefixes. Its operand bytes need not be as many as it takes: what is left
 * over runs as code, and what is missing comes from the next phrase. */
static void compose(world *w, rng *r)
{
    enum { MOV_CX = 0xB9, STI = 0xFB, REPNE = 0xF2, MOVSB = 0xA4, STOSB = 0xAA };
    static const uint8_t prefixes[] = {0x26, 0x2E, 0x36, 0x3E, 0xF0, 0xF1, 0xF2, 0xF3};
    w->phrase_length = w->phrase_next = 0;
    if (rng_one_in(r, 8)) {
        compose_arithmetic(w, r);
        return;
    }
    if (rng_one_in(r, 6))
        say(w, STI);
    bool counted = rng_one_in(r, 6);
    if (counted) {
        say(w, MOV_CX);
        unsigned count = rng_below(r, 4) + (rng_one_in(r, 8) ? 1U << rng_below(r, 16) : 0);
        say(w, count);
        say(w, count >> 8);
    }
    for (int i = 0; i < 3 && rng_one_in(r, 6); i++)
        say(w, prefixes[rng_below(r, COUNT_OF(prefixes))]);
    if (counted && rng_one_in(r, 2)) {
        say(w, REPNE + rng_below(r, 2));
        say(w, rng_one_in(r, 2) ? MOVSB + rng_below(r, 4) : STOSB + rng_below(r, 6));
        return;
    }
    say(w, rng_one_in(r, 4) ? w->favourites[rng_below(r, FAVOURITES)] : random_opcode(r));
    unsigned operands = rng_below(r, 4);
    for (unsigned i = 0; i < operands; i++)
        say(w, i == 0 && rng_one_in(r, 2) ? rng_byte(r) : random_data(r));
}

static uint8_t next_byte(world *w, rng *r)
{
    if (w->socket.cycle != CPU_CODE)
        return random_data(r);
    if (w->phrase_next == w->phrase_length)
        compose(w, r);
    return w->phrase[w->phrase_next++];
}

/* The data is right only when it should be taken, and READY is noise when it should be ignored. */
static void answer_bus(world *w, rng *r)
{
    cpu_socket *s = &w->socket;
    bool sampled = s->t == T_3 || s->t == T_WAIT;
    s->cpu->in.ad_i = (uint16_t)rng_next(r);
    s->cpu->in.ready = !happens(r, sampled ? w->rates.wait : 2);
    if (!sampled || !s->cpu->in.ready)
        return;
    for (unsigned lane = 0; lane < SOCKET_LANES; lane++)
        if (socket_uses_lane(s, lane))
            socket_offer(s, lane, next_byte(w, r));
}

/* Returns whether the master on `line` pulls it low in this clock. */
static bool master_pulses(world *w, rng *r, unsigned line)
{
    master_state *state = &w->masters[line];
    if (!(w->socket.cpu->out.rq_gt_n_o >> line & 1)) {
        *state = MASTER_HOLDING;
    } else if (*state == MASTER_HOLDING && rng_one_in(r, 4)) {
        *state = MASTER_IDLE;
        return true;
    } else if (*state == MASTER_IDLE && happens(r, w->rates.request)) {
        *state = MASTER_WAITING;
        return true;
    }
    return happens(r, w->rates.stray_pulse);
}

static void drive_requests(world *w, rng *r)
{
    cpu8088_inputs *in = &w->socket.cpu->in;
    if (w->socket.cpu->out.qs == QS_FIRST || in->nmi)
        w->clocks_in_instruction = 0;
    /* An NMI cuts a long HLT, WAIT or REP short. */
    bool lingers = ++w->clocks_in_instruction > PATIENCE;
    if (happens(r, w->rates.intr))
        in->intr = !in->intr;
    if (happens(r, lingers || in->nmi ? 12 : w->rates.nmi))
        in->nmi = !in->nmi;
    if (happens(r, w->rates.test))
        in->test_n = !in->test_n;
    in->rq_gt_n_i = 0;
    for (unsigned line = 0; line < RQ_GT_LINES; line++)
        in->rq_gt_n_i |= (uint8_t)(!master_pulses(w, r, line) << line);
}

/* What the pins are to be on the tick on which the CPU samples them. */
typedef struct {
    cpu8088_inputs meant;
    rng random;
} glitches;

/* On a clock's other two ticks, each is noise. The socket itself looks at RESET after the fall. */
static void glitch(bench *b, void *state)
{
    glitches *g = state;
    cpu8088_inputs *in = &((cpu8088 *)bench_state(b))->in;
    uint32_t noise = rng_next(&g->random);
    uint32_t off_rise = in->clk_rise ? 0 : noise >> 16;
    in->ad_i = g->meant.ad_i ^ (uint16_t)(in->clk_fall ? 0 : noise);
    in->rq_gt_n_i = g->meant.rq_gt_n_i ^ (off_rise & 3);
    in->intr = g->meant.intr != (off_rise >> 2 & 1);
    in->nmi = g->meant.nmi != (off_rise >> 3 & 1);
    in->test_n = g->meant.test_n != (off_rise >> 4 & 1);
    in->reset = g->meant.reset != (!in->clk_fall && off_rise >> 5 & 1);
    in->ready = g->meant.ready != ((in->clk_rise || in->clk_fall) && noise >> 31);
}

static void glitchy_clock(world *w, rng *r)
{
    glitches *g = bench_surround(w->socket.bench, glitch, sizeof *g);
    cpu8088_inputs meant = w->socket.cpu->in;
    *g = (glitches){meant, {rng_next(r)}};
    socket_clock(&w->socket);
    w->socket.cpu->in = meant;
    bench_surround(w->socket.bench, NULL, sizeof *g);
}

static void draw_episode(world *w, rng *r)
{
    w->rates.wait = random_rate(r, 3, 4);
    w->rates.intr = random_rate(r, 4, 9);
    w->rates.nmi = rng_one_in(r, 2) ? 0 : 30 + rng_skewed(r, 11);
    w->rates.test = 2 + rng_skewed(r, 5);
    w->rates.request = rng_one_in(r, 2) ? 0 : 8 + rng_skewed(r, 8);
    w->rates.stray_pulse = rng_one_in(r, 8) ? 50 : 0;
    w->rates.reset = rng_one_in(r, 10) ? 20 + rng_skewed(r, 6) : 0;
    for (unsigned i = 0; i < FAVOURITES; i++)
        w->favourites[i] = random_opcode(r);
}

/* An episode ends on any clock with a reset, which may be shorter than the data sheet allows. */
void cpu8088_fuzz(bench *b, rng *r)
{
    world w = {.socket = socket_on(b)};
    draw_episode(&w, r);
    uint32_t reset_clocks = rng_below(r, 5);
    uint32_t clocks = rng_one_in(r, 8) ? rng_below(r, 40) : rng_below(r, 6000);
    for (uint32_t clock = 0; clock < reset_clocks + clocks; clock++) {
        w.socket.cpu->in.reset = clock < reset_clocks || happens(r, w.rates.reset);
        answer_bus(&w, r);
        drive_requests(&w, r);
        if (rng_one_in(r, 8))
            glitchy_clock(&w, r);
        else
            socket_clock(&w.socket);
    }
    w.socket.cpu->in.reset = true;
    socket_clock(&w.socket);
}
