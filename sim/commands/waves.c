/* twinxt waves: a scene, or any trace, in GTKWave. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands.h"
#include "waves/diagram.h"
#include "waves/vcd.h"
#include "waves/view.h"

static int list_scenes(void)
{
    printf("usage: twinxt waves SCENE|FILE.fst\n\n");
    for (const scene *const *s = all_scenes; *s != NULL; s++)
        printf("  %-14s %s\n", (*s)->name, (*s)->sentence);
    return EXIT_OK;
}

static output_path scene_file(const scene *s)
{
    char name[PROBE_NAME_SIZE];
    snprintf(name, sizeof name, "%s.fst", s->name);
    return output_file(name);
}

/* Makes a view or a diagram of a trace. */
static int derive(bool (*write)(const wave_file *, const scene *, const char *), const char *trace,
                  const scene *s, const char *path)
{
    wave_file *f = wave_file_open(trace);
    bool written = f != NULL && write(f, s, path);
    wave_file_close(f);
    return written ? EXIT_OK : EXIT_BAD_INPUT;
}

static int draw_diagrams(const char *folder, const scene *only, engine_kind engine)
{
    int status = EXIT_OK;
    for (const scene *const *s = all_scenes; *s != NULL && status == EXIT_OK; s++) {
        if (only != NULL && *s != only)
            continue;
        output_path trace = scene_file(*s);
        output_path picture;
        snprintf(picture.text, sizeof picture.text, "%s/%s.svg", folder, (*s)->name);
        status = scene_record(*s, engine, trace.text);
        if (status == EXIT_OK)
            status = derive(diagram_write, trace.text, *s, picture.text);
    }
    return status;
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value != NULL && value[0] != '\0';
}

static int show(const char *trace, const char *view, bool headless)
{
    printf("The waveform is %s, and its view %s.\n", trace, view);
    if (headless || !(is_set("DISPLAY") || is_set("WAYLAND_DISPLAY"))) {
        printf("Where there is a display, open them with:\n  gtkwave %s %s\n", trace, view);
        return EXIT_OK;
    }
    fflush(stdout);
    execlp("gtkwave", "gtkwave", "--rcvar", "hide_sst on", "--rcvar", "splash_disable on", "--dump",
           trace, "--save", view, (char *)NULL);
    complain("cannot start gtkwave: %s", strerror(errno));
    return EXIT_FAILED;
}

static int open_file(const char *path, bool headless)
{
    output_path view = view_path(path);
    if (!is_vcd_path(path)) {
        int status = derive(view_write, path, NULL, view.text);
        return status == EXIT_OK ? show(path, view.text, headless) : status;
    }
    const char *lacking = access(path, R_OK) != 0        ? path
                          : access(view.text, R_OK) != 0 ? view.text
                                                         : NULL;
    if (lacking == NULL)
        return show(path, view.text, headless);
    complain("%s: %s", lacking, strerror(errno));
    return EXIT_BAD_INPUT;
}

static int open_scene(const scene *s, engine_kind engine, bool headless)
{
    output_path trace = scene_file(s);
    output_path view = view_path(trace.text);
    printf("%s\n", s->sentence);
    int status = scene_record(s, engine, trace.text);
    if (status == EXIT_OK)
        status = derive(view_write, trace.text, s, view.text);
    return status == EXIT_OK ? show(trace.text, view.text, headless) : status;
}

static int run(int argc, char **argv)
{
    engine_kind engine = ENGINE_LOCKSTEP;
    bool headless = false;
    const char *folder = NULL;
    const option options[] = {
        ENGINE_OPTION(engine),
        {"--headless", NULL, OPTION_FLAG, &headless, "write the files, and do not start GTKWave"},
        {"--diagrams", "FOLDER", OPTION_TEXT, &folder, "draw the scene, or all of them, as SVG"},
    };
    int operands = parse_options(&waves_command, options, COUNT_OF(options), argc, argv);
    if (operands > 1) {
        complain("waves takes one scene or one file");
        return EXIT_BAD_INPUT;
    }
    const scene *s = operands > 0 ? scene_find(argv[0]) : NULL;
    if (operands > 0 && s == NULL && (folder != NULL || strpbrk(argv[0], "./") == NULL)) {
        complain("there is no scene `%s`; `twinxt waves` lists them", argv[0]);
        return EXIT_BAD_INPUT;
    }
    if (folder != NULL)
        return draw_diagrams(folder, s, engine);
    if (operands == 0)
        return list_scenes();
    return s != NULL ? open_scene(s, engine, headless) : open_file(argv[0], headless);
}

const command waves_command = {"waves", "[SCENE|FILE]",
                               "Shows a scene, or a waveform file, in GTKWave.", run};
