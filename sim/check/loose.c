#include "check/loose.h"

#include <stdlib.h>

#include "allocate.h"
#include "lockstep/pin.h"

enum { SETTLING_TICKS = 6, MAX_PINS = 48, MAX_INPUTS_SIZE = 64 };

const data_sheet *data_sheet_of(const part *p)
{
    for (const data_sheet *sheet = data_sheets; sheet->part != NULL; sheet++)
        if (strcmp(sheet->part, p->name) == 0)
            return sheet;
    return NULL;
}

static void settle(score *s, const uint8_t *frame)
{
    for (unsigned i = 0; i <= SETTLING_TICKS; i++)
        score_append(s, frame);
}

score loose_stretch(const score *s)
{
    score stretched = {.part = s->part};
    size_t size = s->part->inputs_size;
    for (size_t tick = 0; tick < s->count; tick++) {
        uint8_t calm[MAX_INPUTS_SIZE];
        memcpy(calm, score_frame(s, tick), size);
        bool clocked = take_enables(s->part, calm, NULL);
        if (tick == 0 || memcmp(calm, score_frame(&stretched, stretched.count - 1), size) != 0)
            settle(&stretched, calm);
        if (clocked) {
            score_append(&stretched, score_frame(s, tick));
            settle(&stretched, calm);
        }
        if (tick < s->set_up)
            stretched.set_up = stretched.count;
    }
    return stretched;
}

/* What follows the chip's own struct in the loose part's. */
typedef struct {
    size_t ticks, calm_ticks;
    uint8_t inputs_before[MAX_INPUTS_SIZE];
    bool compared[MAX_PINS];
} judge;

static struct {
    const part *strict;
    const data_sheet *sheet;
    size_t set_up, judge_offset;
    signal_entry pins[MAX_PINS];
    part part;
} loose;

/* A chip may act on either edge of a strobe, so under one only the data that it gives counts. */
static bool is_strobed(const uint8_t *model)
{
    return !input_value(&loose.part, model, "cs_n", 1) ||
           !input_value(&loose.part, model, "inta_n", 1);
}

static bool is_driving(const uint8_t *model)
{
    const signal_entry *d_oe = part_pin(&loose.part, "d_oe");
    return d_oe != NULL && model[d_oe->offset] != 0;
}

static void tick_and_judge(void *model)
{
    judge *j = (judge *)((uint8_t *)model + loose.judge_offset);
    size_t size = loose.strict->inputs_size;
    j->calm_ticks = memcmp(j->inputs_before, model, size) == 0 ? j->calm_ticks + 1 : 0;
    memcpy(j->inputs_before, model, size);
    loose.strict->tick(model);

    memset(j->compared, 0, sizeof j->compared);
    if (j->ticks++ < loose.set_up || j->calm_ticks < SETTLING_TICKS)
        return;
    bool strobed = is_strobed(model);
    for (size_t i = 0; i < loose.part.signal_count; i++) {
        const char *name = loose.pins[i].name;
        bool counts = strcmp(name, "d_o") == 0 ? is_driving(model) : !strobed;
        j->compared[i] =
            counts && strcmp(name, "d_oe") != 0 && loose.sheet->is_defined(model, name);
    }
}

const part *loose_part(const score *stretched)
{
    const part *p = stretched->part;
    loose.strict = p;
    loose.sheet = data_sheet_of(p);
    loose.set_up = stretched->set_up;
    loose.judge_offset = (p->size / sizeof(size_t) + 1) * sizeof(size_t);

    size_t count = 0;
    for (const signal_entry *pin = p->signals; pin < p->signals + p->signal_count; pin++) {
        if (pin->kind != SIGNAL_INPUT && pin->kind != SIGNAL_OUTPUT)
            continue;
        loose.pins[count] = *pin;
        loose.pins[count].gated = pin->kind == SIGNAL_OUTPUT;
        loose.pins[count].gate_offset = loose.judge_offset + offsetof(judge, compared) + count;
        count++;
    }
    loose.part = *p;
    loose.part.size = loose.judge_offset + sizeof(judge);
    loose.part.signals = loose.pins;
    loose.part.signal_count = count;
    loose.part.tick = tick_and_judge;
    loose.part.quiet = NULL;
    return &loose.part;
}
