/* A student's file: starting it, building it and checking it. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "allocate.h"
#include "check/examine.h"
#include "check/foreign.h"
#include "check/resources.h"
#include "cli.h"
#include "lab/lab.h"
#include "lockstep/engine.h"
#include "media/host_file.h"
#include "scratch.h"

enum { RANDOM_TICKS = 400000, SOURCE_LIMIT = 1 << 20, NAME_SIZE = 128, MOST_FILES = 4 };

bool lab_copy(FILE *to, const char *resource, const char *old, const char *new)
{
    media_error error;
    size_t size = 0;
    uint8_t *bytes = host_file_load(resource_path(resource).text, SOURCE_LIMIT, &size, &error);
    if (bytes == NULL) {
        complain("%s", error.text);
        return false;
    }
    char *text = reallocate(bytes, size + 1);
    text[size] = '\0';
    const char *place = strstr(text, old);
    if (place == NULL)
        complain("%s lacks `%s`, which the lab relies on", resource, old);
    else
        fprintf(to, "%.*s%s%s", (int)(place - text), text, new, place + strlen(old));
    bool found = place != NULL;
    free(text);
    return found;
}

static bool write_new(const char *path, const char *resource, const char *old, const char *new)
{
    FILE *file = fopen(path, "wx");
    if (file == NULL) {
        complain("%s: %s", path, strerror(errno));
        return false;
    }
    bool copied = lab_copy(file, resource, old, new);
    if (fclose(file) != 0) {
        complain("%s: %s", path, strerror(errno));
        copied = false;
    }
    if (!copied)
        remove(path);
    return copied;
}

int lab_start(const lab *l, const char *path)
{
    char skeleton[NAME_SIZE];
    snprintf(skeleton, sizeof skeleton, "labs/skeletons/%s.v", l->name);
    if (l->sabotaged != NULL ? !write_new(path, l->sabotaged, l->sound, l->planted)
                             : !write_new(path, skeleton, "", ""))
        return EXIT_BAD_INPUT;
    printf("Started %s. Read docs/labs/%02td-%s.md, edit the file, and run this again.\n", path,
           l - course + 1, l->name);
    return EXIT_OK;
}

static bool write_stock(const char *module, const char *path)
{
    char source[NAME_SIZE];
    char old[NAME_SIZE];
    char new[NAME_SIZE];
    snprintf(source, sizeof source, "rtl/chips/%s.v", module);
    snprintf(old, sizeof old, "module %s", module);
    snprintf(new, sizeof new, "module stock_%s", module);
    return write_new(path, source, old, new);
}

const rtl_class *lab_build(const lab *l, const char *path, const part *table)
{
    output_path folder;
    if (!scratch_make(&folder))
        return NULL;
    bool whole_pc = table != l->part;
    const char *top_file = whole_pc ? "rtl/machines/xt.v" : l->top_file;
    output_path paths[MOST_FILES];
    size_t count = 0;
    paths[count++] = scratch_file(&folder, "work.v");
    bool ready = lab_screen(path, paths[0].text);
    if (l->stock != NULL) {
        paths[count] = scratch_file(&folder, "stock.v");
        ready &= write_stock(l->stock, paths[count++].text);
    }
    if (l->rig != NULL)
        paths[count++] = resource_path(l->rig);
    if (top_file != NULL)
        paths[count++] = resource_path(top_file);

    char *files[MOST_FILES];
    for (size_t i = 0; i < count; i++)
        files[i] = paths[i].text;
    foreign_module module = {table, table->name, files, count, whole_pc, path};
    const rtl_class *class = ready ? foreign_build(&module) : NULL;
    scratch_remove(&folder);
    return class;
}

static bool hint_applies(const lab_hint *hint, const bench *b)
{
    for (const char *pin = hint->pins; *pin != '\0'; pin = strchr(pin, ' ') + 1) {
        char name[NAME_SIZE];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(pin, " "), pin);
        const probe *p = probe_find(&b->probes, name);
        if (p != NULL && probe_differs(p))
            return true;
    }
    return false;
}

static void advise(const bench *b, const void *context)
{
    const lab *l = context;
    putchar('\n');
    for (size_t i = 0; i < LAB_HINTS && l->hints[i].pins != NULL; i++)
        if (hint_applies(&l->hints[i], b))
            printf(LAB_ADVICE "%s\n", l->hints[i].text);
    for (size_t i = 0; i < LAB_SHOWN && l->shown[i] != NULL; i++) {
        const probe *p = probe_find(&b->probes, l->shown[i]);
        if (p != NULL)
            printf("  %s is %02Xh\n", p->name, probe_model_value(p));
    }
    puts("\nBelow, `model` is what the chip does and `rtl` is what yours did.");
}

int lab_check(const lab *l, const char *path)
{
    examination e = {.part = l->part,
                     .rtl = lab_build(l, path, l->part),
                     .seed = 1,
                     .ticks = RANDOM_TICKS,
                     .advise = advise,
                     .context = l};
    bench *trial = e.rtl != NULL ? bench_open_with(e.part, ENGINE_LOCKSTEP, e.rtl, true) : NULL;
    if (trial == NULL)
        return EXIT_BAD_INPUT;
    bench_close(trial);
    examine(&e);
    return verdict(e.passed, e.failed);
}
