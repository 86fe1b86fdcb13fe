#include "pc/advance.h"

#include "machines/xt.h"
#include "pc/advance_model.h"

/* The lines of xt_attention. */
static const field_span attention[] = {
    SLOTS_ATTENTION(xt),
    FIELD_SPAN(xt, keyboard.out.key_ready),
    FIELD_SPAN(xt, keyboard.out.buffered),
    FIELD_SPAN(xt, system.wiring.out.speaker),
    FIELD_SPAN(xt, system.wiring.out.cassette_out),
    FIELD_SPAN(xt, system.wiring.out.cassette_motor),
};

static const field_span video[] = {FIELD_SPAN(xt, slots.cga.out), FIELD_SPAN(xt, slots.mda.out)};

static void draw(const void *model, const void *context)
{
    pc_draw_cards(&((const xt *)model)->slots, context);
}

uint32_t pc_advance(bench *b, uint32_t ticks, const pc_monitors *monitors)
{
    static const stretch_rules rules = {attention, COUNT_OF(attention), video, COUNT_OF(video),
                                        draw};
    if (pc_runs_alone(b))
        return pc_advance_model(b, ticks, monitors);
    return bench_stretch(b, ticks, &rules, monitors);
}
