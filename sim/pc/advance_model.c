/* pc_advance for the C model by itself, which need not stop after every tick. */
#include "pc/advance_model.h"

#include "lockstep/engine.h"
#include "machines/xt.h"

bool pc_runs_alone(const bench *b)
{
    return b->engine == ENGINE_MODEL && b->trace == NULL && b->before_tick == NULL;
}

uint32_t advance_alone(bench *b, uint32_t ticks, const pc_monitors *monitors, model_runner runner)
{
    void *model = bench_state(b);
    uint32_t attention = runner.attention(model);
    uint32_t done = 0;
    while (done < ticks && runner.attention(model) == attention) {
        if (b->now >= b->limit)
            bench_tick(b); /* which ends the session */
        uint64_t allowed = b->limit - b->now;
        uint32_t ran =
            runner.run(model, allowed < ticks - done ? (uint32_t)allowed : ticks - done, monitors);
        b->now += ran;
        done += ran;
    }
    return done;
}

void pc_draw_stretch(const video_stretch *video, const pc_monitors *monitors)
{
    if (monitors->cga != NULL)
        monitor_dots(monitors->cga, video->dots, video->dot_count);
    if (monitors->mda != NULL)
        monitor_words(monitors->mda, video->words, video->word_count);
}

static uint32_t run_xt(void *model, uint32_t ticks, const pc_monitors *monitors)
{
    video_stretch video;
    uint32_t ran = xt_run(model, ticks, &video);
    pc_draw_stretch(&video, monitors);
    return ran;
}

static uint32_t attention_of_xt(const void *model)
{
    return xt_attention(model);
}

uint32_t pc_advance_model(bench *b, uint32_t ticks, const pc_monitors *monitors)
{
    return advance_alone(b, ticks, monitors, (model_runner){run_xt, attention_of_xt});
}
