/* The part of pc_advance that serves the model engine. */
#ifndef TWINXT_ADVANCE_MODEL_H
#define TWINXT_ADVANCE_MODEL_H

#include "machines/slots_run.h"
#include "pc/advance.h"

/* Whether nobody needs to see the single ticks: no Verilog, no trace and no surroundings. */
bool pc_runs_alone(const bench *b);
uint32_t pc_advance_model(bench *b, uint32_t ticks, const pc_monitors *monitors);

/* The same for another machine, whose `run` and `attention` are like xt_run and xt_attention, but
 * `run` shows the monitors the picture itself. */
typedef struct {
    uint32_t (*run)(void *model, uint32_t ticks, const pc_monitors *monitors);
    uint32_t (*attention)(const void *model);
} model_runner;

uint32_t advance_alone(bench *b, uint32_t ticks, const pc_monitors *monitors, model_runner runner);

/* Shows the monitors what the video cards drew. */
void pc_draw_stretch(const video_stretch *video, const pc_monitors *monitors);

#endif
