/* A score, read aloud. */
#include <stdlib.h>

#include "allocate.h"
#include "check/score.h"
#include "lockstep/pin.h"

enum { MOST_LINES = 60, LINE_SIZE = 160 };

typedef struct {
    FILE *to;
    char line[LINE_SIZE];
    unsigned repeats, lines;
} printer;

static void flush(printer *p)
{
    if (p->repeats > 0 && ++p->lines <= MOST_LINES) {
        fprintf(p->to, "    %s", p->line);
        fprintf(p->to, p->repeats > 1 ? ", %u times\n" : "\n", p->repeats);
    }
    p->repeats = 0;
}

static void say(printer *p, const char *line)
{
    if (strcmp(line, p->line) != 0)
        flush(p);
    snprintf(p->line, sizeof p->line, "%s", line);
    p->repeats++;
}

static bool strobing(const part *p, const uint8_t *frame, const char *chip, const char *card)
{
    return (input_value(p, frame, chip, 1) | input_value(p, frame, "cs_n", 1)) == 0 ||
           input_value(p, frame, card, 1) == 0;
}

static bool is_bus_pin(const part *p, const uint8_t *frame, const char *name)
{
    static const char *const names[] = {"cs_n", "rd_n", "wr_n", "ior_n", "iow_n", "a", "d_i"};
    if (input_value(p, frame, "d_i", UINT32_MAX) == UINT32_MAX)
        return false;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(name, names[i]) == 0)
            return true;
    return false;
}

/* A read is told when it starts, since its data is compared from then on; a write when it ends. */
static void tell_bus(printer *out, const part *p, const uint8_t *before, const uint8_t *now,
                     bool last)
{
    char line[LINE_SIZE];
    const char *place = input_value(p, now, "cs_n", UINT32_MAX) != UINT32_MAX ? "register" : "port";
    bool writing = strobing(p, now, "wr_n", "iow_n");
    if (writing ? last : strobing(p, before, "wr_n", "iow_n")) {
        snprintf(line, sizeof line, "%s %02Xh to %s %Xh", writing ? "start to write" : "write",
                 input_value(p, now, "d_i", 0), place, input_value(p, now, "a", 0));
        say(out, line);
    }
    if (strobing(p, now, "rd_n", "ior_n") &&
        (!strobing(p, before, "rd_n", "ior_n") ||
         input_value(p, now, "a", 0) != input_value(p, before, "a", 0))) {
        snprintf(line, sizeof line, "read %s %Xh", place, input_value(p, now, "a", 0));
        say(out, line);
    }
}

static void tell_pins(printer *out, const part *p, const uint8_t *before, const uint8_t *now)
{
    char line[LINE_SIZE];
    for (const signal_entry *pin = p->signals; pin < p->signals + p->signal_count; pin++) {
        if (pin->kind != SIGNAL_INPUT || is_bus_pin(p, now, pin->name))
            continue;
        uint32_t value = load_field(now + pin->offset, pin->size);
        bool enable = is_clock_enable(pin);
        if (value == (enable ? 0 : load_field(before + pin->offset, pin->size)))
            continue;
        if (enable && pin->bits == 1)
            snprintf(line, sizeof line, "%s", pin->name);
        else
            snprintf(line, sizeof line, "%s = %X%s", pin->name, value, value > 9 ? "h" : "");
        say(out, line);
    }
}

/* A rise in one frame and the same clock's fall in the next are one pulse. */
static bool tell_pulse(printer *out, const score *s, size_t tick)
{
    const part *p = s->part;
    if (tick == 0 || tick + 1 >= s->count)
        return false;
    uint32_t clocks = input_value(p, score_frame(s, tick), "clk_rise", 0);
    if (clocks == 0 || input_value(p, score_frame(s, tick + 1), "clk_fall", 0) != clocks ||
        input_value(p, score_frame(s, tick), "clk_fall", 0) != 0 ||
        input_value(p, score_frame(s, tick + 1), "clk_rise", 0) != 0)
        return false;
    bool several = false;
    for (const signal_entry *pin = p->signals; pin < p->signals + p->signal_count; pin++) {
        several |= is_clock_enable(pin) && pin->bits > 1;
        for (size_t t = tick; t <= tick + 1 && pin->kind == SIGNAL_INPUT && !is_clock_enable(pin);
             t++)
            if (memcmp(score_frame(s, t) + pin->offset, score_frame(s, t - 1) + pin->offset,
                       pin->size) != 0 &&
                (!is_bus_pin(p, score_frame(s, t), pin->name) || score_in_cycle(s, t)))
                return false;
    }
    char line[LINE_SIZE];
    snprintf(line, sizeof line, several ? "a pulse of the clocks %Xh" : "a pulse of the clock",
             clocks);
    say(out, line);
    return true;
}

void score_print(const score *s, FILE *to)
{
    uint8_t *rest = allocate(s->part->size);
    s->part->init(rest);
    printer out = {.to = to};
    for (size_t tick = 0; tick < s->count; tick++) {
        const uint8_t *before = tick > 0 ? score_frame(s, tick - 1) : rest;
        if (tick == s->set_up && tick > 0)
            say(&out, "(the set-up ends here)");
        tell_bus(&out, s->part, before, score_frame(s, tick), tick + 1 == s->count);
        if (tell_pulse(&out, s, tick))
            tick++;
        else
            tell_pins(&out, s->part, before, score_frame(s, tick));
    }
    flush(&out);
    if (out.lines > MOST_LINES)
        fprintf(to, "    and %u more steps\n", out.lines - MOST_LINES);
    free(rest);
}
