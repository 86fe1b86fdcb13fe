#include "lockstep/trace.h"

#include <errno.h>
#include <stdlib.h>

#include <gtkwave/fstapi.h>

#include "allocate.h"
#include "bus.h"
#include "cli.h"
#include "output.h"
#include "waves/vcd.h"
#include "waves/words.h"

enum { PICOSECONDS = -12, DIFFERING_SIZE = 1024, MILLION = 1000000 };
enum { SHORTEST_TAIL = 16, TICKS_FOR_ONE_OF_TAIL = 4 };

/* Each array has an entry for every probe. */
typedef struct {
    bool is_rtl;
    fstHandle *handles; /* 0 for one that is not traced */
    uint32_t *values, *written;
} twin;

typedef struct {
    fstHandle handle;
    char written[DIFFERING_SIZE];
} text_signal;

/* A moment's inputs are known only when the next tick has been run, so the file is one behind. */
struct trace {
    void *writer;
    output_path path, vcd_path;
    const probe_list *probes;
    uint32_t hz;
    twin twins[2];
    size_t twin_count;
    words *words;
    fstHandle clk, differs;
    text_signal word_signals[WORD_KINDS], marks, differing;

    bool sampled, begun;
    uint64_t first, now, marked;
    char mark[WORD_SIZE], differences[DIFFERING_SIZE];
};

static uint64_t picoseconds(uint32_t hz, uint64_t ticks)
{
    /* In two steps, so that nothing overflows. */
    uint64_t scaled = ticks * MILLION;
    return scaled / hz * MILLION + scaled % hz * MILLION / hz;
}

uint64_t trace_time(uint64_t ticks)
{
    return picoseconds(CRYSTAL_HZ, ticks);
}

/* "a.b.c[1]" is "a.b.c_1" in a trace: GTKWave takes brackets for bit numbers. */
static void name_in_trace(const probe *p, char name[PROBE_NAME_SIZE])
{
    for (const char *c = p->name; *c != '\0'; c++)
        if (*c != ']')
            *name++ = (char)(*c == '[' || *c == ':' ? '_' : *c);
    *name = '\0';
}

/* Its scopes carry the title of its part, by which a view groups signals. */
static fstHandle declare(void *writer, const char *twin_name, const probe *p)
{
    char path[PROBE_NAME_SIZE];
    name_in_trace(p, path);
    fstWriterSetScope(writer, FST_ST_VCD_MODULE, twin_name, p->owner->title);
    int depth = 1;
    char *leaf = path;
    for (char *dot; (dot = strchr(leaf, '.')) != NULL; leaf = dot + 1, depth++) {
        *dot = '\0';
        fstWriterSetScope(writer, FST_ST_VCD_MODULE, leaf, p->owner->title);
    }
    char name[2 * PROBE_NAME_SIZE];
    snprintf(name, sizeof name, p->bits > 1 ? "%s [%u:0]" : "%s", leaf, p->bits - 1);
    fstHandle handle = fstWriterCreateVar(writer, FST_VT_VCD_WIRE,
                                          p->kind == SIGNAL_INPUT ? FST_VD_INPUT : FST_VD_IMPLICIT,
                                          p->bits, name, 0);
    while (depth-- > 0)
        fstWriterSetUpscope(writer);
    return handle;
}

static void declare_twin(trace *t, bool is_rtl)
{
    size_t count = t->probes->count;
    twin *w = &t->twins[t->twin_count++];
    *w = (twin){is_rtl, allocate(count * sizeof(fstHandle)), allocate(count * sizeof(uint32_t)),
                allocate(count * sizeof(uint32_t))};
    for (size_t i = 0; i < count; i++) {
        const probe *p = &t->probes->items[i];
        if (p->kind != SIGNAL_MEMORY && (!is_rtl || p->rtl != NULL))
            w->handles[i] = declare(t->writer, is_rtl ? "rtl" : "model", p);
    }
}

static fstHandle declare_text(trace *t, const char *name)
{
    return fstWriterCreateVar(t->writer, FST_VT_GEN_STRING, FST_VD_IMPLICIT, 0, name, 0);
}

static void declare_all(trace *t, const char *top, engine_kind engine)
{
    fstWriterSetScope(t->writer, FST_ST_VCD_MODULE, top, NULL);
    t->clk = fstWriterCreateVar(t->writer, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, 1, "clk", 0);
    t->marks.handle = declare_text(t, "marks");
    if (engine == ENGINE_LOCKSTEP) {
        t->differs =
            fstWriterCreateVar(t->writer, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, 1, "differs", 0);
        t->differing.handle = declare_text(t, "differing");
    }
    for (word_kind kind = 0; kind < WORD_KINDS; kind++) {
        if (!words_know(t->words, kind))
            continue;
        fstWriterSetScope(t->writer, FST_ST_VCD_MODULE, "words", "in words");
        t->word_signals[kind].handle = declare_text(t, word_names[kind]);
        fstWriterSetUpscope(t->writer);
    }
    if (engine != ENGINE_RTL)
        declare_twin(t, false);
    if (engine != ENGINE_MODEL)
        declare_twin(t, true);
    fstWriterSetUpscope(t->writer);
}

trace *trace_open(const char *path, const part *top, const probe_list *probes, engine_kind engine)
{
    trace *t = allocate(sizeof *t);
    bool as_vcd = is_vcd_path(path);
    snprintf(t->path.text, sizeof t->path.text, as_vcd ? "%s.part" : "%s", path);
    snprintf(t->vcd_path.text, sizeof t->vcd_path.text, "%s", as_vcd ? path : "");
    t->writer = fstWriterCreate(t->path.text, 1);
    if (t->writer == NULL) {
        complain("%s: cannot write the waveform: %s", path, strerror(errno));
        free(t);
        return NULL;
    }
    t->probes = probes;
    t->hz = part_hz(top);
    t->words = words_new(probes, engine == ENGINE_RTL);
    fstWriterSetVersion(t->writer, TRACE_VERSION);
    fstWriterSetTimescale(t->writer, PICOSECONDS);
    declare_all(t, top->name, engine);
    return t;
}

static void sample(trace *t, bool inputs)
{
    for (twin *w = t->twins; w < t->twins + t->twin_count; w++) {
        for (size_t i = 0; i < t->probes->count; i++) {
            const probe *p = &t->probes->items[i];
            if (w->handles[i] != 0 && (p->kind == SIGNAL_INPUT) == inputs)
                w->values[i] = w->is_rtl ? probe_rtl_value(p) : probe_model_value(p);
        }
    }
}

static void list_differences(trace *t)
{
    t->differences[0] = '\0';
    for (size_t i = 0; i < t->probes->count; i++) {
        if (!probe_differs(&t->probes->items[i]))
            continue;
        char name[PROBE_NAME_SIZE];
        name_in_trace(&t->probes->items[i], name);
        size_t used = strlen(t->differences);
        if (used + strlen(name) + sizeof " " <= sizeof t->differences)
            snprintf(t->differences + used, sizeof t->differences - used, used ? " %s" : "%s",
                     name);
    }
}

static void write_text(trace *t, text_signal *signal, const char *text)
{
    if (signal->handle == 0 || (t->begun && strcmp(text, signal->written) == 0))
        return;
    snprintf(signal->written, sizeof signal->written, "%s", text);
    /* GTKWave would show an empty text as a question mark. */
    const char *shown = text[0] != '\0' ? text : " ";
    fstWriterEmitVariableLengthValueChange(t->writer, signal->handle, shown,
                                           (uint32_t)strlen(shown));
}

static void write_moment(trace *t)
{
    fstWriterEmitTimeChange(t->writer, picoseconds(t->hz, t->now));
    fstWriterEmitValueChange32(t->writer, t->clk, 1, 1);
    for (twin *w = t->twins; w < t->twins + t->twin_count; w++) {
        for (size_t i = 0; i < t->probes->count; i++) {
            if (w->handles[i] != 0 && (w->values[i] != w->written[i] || !t->begun))
                fstWriterEmitValueChange32(t->writer, w->handles[i], t->probes->items[i].bits,
                                           w->written[i] = w->values[i]);
        }
    }
    words_follow(t->words, t->twins[0].values);
    for (word_kind kind = 0; kind < WORD_KINDS; kind++)
        write_text(t, &t->word_signals[kind], words_text(t->words, kind));

    if (t->differs != 0 && (!t->begun || strcmp(t->differences, t->differing.written) != 0))
        fstWriterEmitValueChange32(t->writer, t->differs, 1, t->differences[0] != '\0');
    write_text(t, &t->differing, t->differences);
    write_text(t, &t->marks, t->now == t->marked ? t->mark : "");
    t->begun = true;

    fstWriterEmitTimeChange(t->writer, picoseconds(t->hz, 2 * t->now + 1) / 2);
    fstWriterEmitValueChange32(t->writer, t->clk, 1, 0);
}

void trace_tick(trace *t, uint64_t now)
{
    /* The inputs stood during the tick, so they belong to the clock edge that began it. */
    sample(t, true);
    if (t->sampled)
        write_moment(t);
    else
        t->first = now;
    sample(t, false);
    if (t->differs != 0)
        list_differences(t);
    t->sampled = true;
    t->now = now;
}

void trace_mark(trace *t, uint64_t tick, const char *name)
{
    t->marked = tick;
    snprintf(t->mark, sizeof t->mark, "%s", name);
}

/* GTKWave goes back to the start of a file rather than show a window that passes its end. So a
 * stretch follows in which every signal floats. */
static void write_tail(trace *t)
{
    static const char floating[] = "zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzz";
    fstWriterEmitTimeChange(t->writer, picoseconds(t->hz, t->now + 1));
    for (twin *w = t->twins; w < t->twins + t->twin_count; w++)
        for (size_t i = 0; i < t->probes->count; i++)
            if (w->handles[i] != 0)
                fstWriterEmitValueChange(t->writer, w->handles[i], floating);
    if (t->differs != 0)
        fstWriterEmitValueChange(t->writer, t->differs, floating);
    for (word_kind kind = 0; kind < WORD_KINDS; kind++)
        write_text(t, &t->word_signals[kind], "");
    write_text(t, &t->differing, "");
    write_text(t, &t->marks, "");
    uint64_t length = SHORTEST_TAIL + (t->now - t->first) / TICKS_FOR_ONE_OF_TAIL;
    fstWriterEmitTimeChange(t->writer, picoseconds(t->hz, t->now + length));
}

void trace_close(trace *t)
{
    if (t == NULL)
        return;
    if (t->sampled)
        write_moment(t);
    write_tail(t);
    fstWriterClose(t->writer);
    if (t->vcd_path.text[0] != '\0' && vcd_from_fst(t->vcd_path.text, t->path.text))
        remove(t->path.text);
    for (twin *w = t->twins; w < t->twins + t->twin_count; w++) {
        free(w->handles);
        free(w->values);
        free(w->written);
    }
    free(t->words);
    free(t);
}

void trace_discard(trace *t)
{
    output_path path = t->path;
    t->vcd_path.text[0] = '\0';
    trace_close(t);
    remove(path.text);
}
