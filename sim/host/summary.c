#include "host/summary.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "allocate.h"
#include "host/out_file.h"
#include "output.h"
#include "video/screenshot.h"

static bool write_screen_text(session *s)
{
    const char *path = s->options->screen_text != NULL ? s->options->screen_text : "-";
    FILE *file = NULL;
    if (!out_file_open(&file, path))
        return false;
    screen_text *text = allocate(sizeof *text);
    char *utf8 = allocate(SCREEN_UTF8_SIZE);
    for (unsigned screen = 0; screen < SCREENS; screen++) {
        if (!session_has_screen(s, screen))
            continue;
        if (s->options->video == VIDEO_BOTH)
            fputs(screen == SCREEN_CGA ? "--- CGA\n" : "--- MDA\n", file);
        session_screen_text(s, screen, text);
        fwrite(utf8, 1, screen_text_utf8(text, utf8), file);
    }
    free(utf8);
    free(text);
    if (file == stdout)
        putchar('\n');
    return out_file_close(file, path);
}

static bool save_picture(const monitor *glass, const char *path)
{
    bool saved = screenshot_save(glass, path);
    if (saved)
        printf("screenshot: %s\n", path);
    return saved;
}

/* With two cards, the MDA's picture goes beside the CGA's, as NAME-mda.png. */
static bool save_pictures(const session *s)
{
    output_path usual = output_file("screen.png");
    const char *path = s->options->screenshot != NULL ? s->options->screenshot : usual.text;
    const pc_monitors *monitors = &s->monitors;
    if (monitors->cga == NULL)
        return monitors->mda == NULL || save_picture(monitors->mda, path);
    if (!save_picture(monitors->cga, path))
        return false;

    const char *dot = strrchr(path, '.');
    size_t stem = dot != NULL && strchr(dot, '/') == NULL ? (size_t)(dot - path) : strlen(path);
    char second[OUTPUT_PATH_SIZE + sizeof "-mda"];
    snprintf(second, sizeof second, "%.*s-mda%s", (int)stem, path, path + stem);
    return monitors->mda == NULL || save_picture(monitors->mda, second);
}

static void warn_of_changes(const disk *d)
{
    size_t count = d != NULL && strcmp(disk_name(d), DEMO_DISK) != 0 ? disk_changed_count(d) : 0;
    if (count > 0)
        printf("%s is as it was: %s written sector%s dropped (see --write-through)\n", disk_name(d),
               grouped(count).text, count == 1 ? " was" : "s were");
}

static void show_leds(const session *s)
{
    if (!s->sockets.connectors->has_prototype)
        return;
    unsigned leds = s->sockets.cards->prototype.out.leds;
    fputs("LEDs 7-0: ", stdout);
    for (unsigned led = CHAR_BIT; led-- > 0;)
        putchar(leds >> led & 1 ? '*' : '.');
    printf(" (%02Xh)\n", leds);
}

static void tell_comparison(const session *s, const run_result *result)
{
    engine_kind engine = bench_engine(s->bench);
    if (engine != ENGINE_LOCKSTEP) {
        printf("%s, the %s alone: nothing was compared\n", s->machine->title,
               engine == ENGINE_MODEL ? "C model" : "Verilog");
    } else if (result->outcome == BENCH_DIVERGED) {
        bench_report(s->bench, stdout, command_line());
    } else {
        size_t signals = 0;
        size_t bits = 0;
        bench_compared(s->bench, &signals, &bits);
        printf("%s in lockstep: %s signals (%s bits) agreed on each of %s ticks, and all memory at "
               "the end\n",
               s->machine->title, grouped(signals).text, grouped(bits).text,
               grouped(result->ticks).text);
    }
}

int summarize(session *s, const script *sc, const run_result *result)
{
    bool written = write_screen_text(s);
    /* A screenshot that nobody asked for may fail, in a folder that is not ours, without harm. */
    written &= save_pictures(s) || s->options->screenshot == NULL;
    for (unsigned place = 0; place < s->shelved; place++)
        warn_of_changes(s->shelf[place]);
    warn_of_changes(s->hard_disk);
    show_leds(s);
    tell_comparison(s, result);

    bool diverged = result->outcome == BENCH_DIVERGED;
    if (!diverged && !script_finished(sc))
        script_complain(sc, s);
    if (result->remark != NULL)
        puts(result->remark);
    double emulated = seconds_of_ticks(s->hz, result->ticks);
    printf("%.2f emulated seconds in %.2f host seconds: %.3f times real speed\n", emulated,
           result->host_seconds, result->host_seconds > 0 ? emulated / result->host_seconds : 0);
    return diverged || !script_finished(sc) ? EXIT_FAILED : written ? EXIT_OK : EXIT_BAD_INPUT;
}
