#include "check/foreign.h"

#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <glob.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "allocate.h"
#include "check/resources.h"
#include "cli.h"
#include "lockstep/publish.h"
#include "media/host_file.h"
#include "scratch.h"

extern char **environ;

enum { LINE_SIZE = 512, NAME_SIZE = 128 };

/* A program's arguments. No shell ever sees them. */
typedef struct {
    char **words;
    size_t count;
    FILE *output; /* or NULL, for our own */
} arguments;

__attribute__((format(printf, 2, 3))) static void add(arguments *a, const char *format, ...)
{
    char *word = allocate(OUTPUT_PATH_SIZE);
    va_list values;
    va_start(values, format);
    vsnprintf(word, OUTPUT_PATH_SIZE, format, values);
    va_end(values);
    a->words = reallocate(a->words, (a->count + 2) * sizeof(char *));
    a->words[a->count++] = word;
    a->words[a->count] = NULL;
}

static void add_all(arguments *a, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        add(a, "%s", words[i]);
}

static bool run_and_free(arguments *a)
{
    fflush(stdout);
    pid_t child = 0;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (a->output != NULL)
        posix_spawn_file_actions_adddup2(&actions, fileno(a->output), STDOUT_FILENO);
    int status = posix_spawnp(&child, a->words[0], &actions, NULL, a->words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (status != 0)
        complain("cannot run %s: %s", a->words[0], strerror(status));
    else
        while (waitpid(child, &status, 0) < 0 && errno == EINTR)
            continue;
    for (size_t i = 0; i < a->count; i++)
        free(a->words[i]);
    free(a->words);
    return status == 0;
}

bool foreign_preprocess(const char *path, FILE *to)
{
    arguments a = {.output = to};
    add_all(&a, (const char *[]){verilator_program, "-E", path}, 3);
    return run_and_free(&a);
}

static output_path path_in(const char *folder, const char *format, const char *top)
{
    char name[2 * NAME_SIZE];
    snprintf(name, sizeof name, format, top);
    output_path path;
    snprintf(path.text, sizeof path.text, "%.2000s/%s", folder, name);
    return path;
}

static bool is_pin(const signal_entry *entry)
{
    return entry->kind == SIGNAL_INPUT || entry->kind == SIGNAL_OUTPUT;
}

static bool publish_ports(const foreign_module *m, const char *path)
{
    FILE *file = fopen(path, "w");
    if (file == NULL)
        return false;
    if (m->with_insides) {
        write_public(file, m->part);
        return fclose(file) == 0;
    }
    fputs("`verilator_config\n", file);
    for (size_t i = 0; i < m->part->signal_count; i++)
        if (is_pin(&m->part->signals[i]))
            fprintf(file, "public_flat_rd -module \"%s\" -var \"%s\"\n", m->top,
                    m->part->signals[i].name);
    return fclose(file) == 0;
}

static bool verilate(const foreign_module *m, const char *folder)
{
    static const char *const flags[] = {"--cc",
                                        "-O3",
                                        "--x-assign",
                                        "0",
                                        "--x-initial",
                                        "0",
                                        "--inline-mult",
                                        "0",
                                        "--output-split",
                                        "0",
                                        "--no-timing",
                                        "-Wno-fatal",
                                        "-Wno-lint",
                                        "-Wno-style",
                                        "-Wno-COMBDLY",
                                        "-Wno-UNOPTFLAT",
                                        "-Wno-STMTDLY",
                                        "-Wno-ASSIGNDLY",
                                        "-Wno-TIMESCALEMOD",
                                        "+1364-2005ext+v"};
    static const char *const libraries[] = {"rtl/chips", "rtl/glue", "rtl/cards", "rtl/cpu",
                                            "rtl/machines"};

    output_path ports = path_in(folder, "%s.vlt", m->top);
    if (!publish_ports(m, ports.text)) {
        complain("%s: %s", ports.text, strerror(errno));
        return false;
    }
    arguments a = {0};
    add(&a, "%s", verilator_program);
    add_all(&a, flags, COUNT_OF(flags));
    add_all(&a, (const char *[]){"--top-module", m->top, "--Mdir", folder, ports.text}, 5);
    /* Inner modules are looked for beside the user's files, and then among ours. */
    for (size_t i = 0; i < m->file_count; i++) {
        const char *file = m->files[i];
        const char *slash = strrchr(file, '/');
        add(&a, "%s%s", file[0] == '-' || file[0] == '+' ? "./" : "", file);
        add(&a, "-y");
        add(&a, "%.*s.", slash != NULL ? (int)(slash - file) + 1 : 0, file);
    }
    for (size_t i = 0; i < COUNT_OF(libraries); i++)
        add_all(&a, (const char *[]){"-y", resource_path(libraries[i]).text}, 2);
    add_all(&a, (const char *[]){"-y", generated_path().text}, 2);
    if (run_and_free(&a))
        return true;
    complain("%s: Verilator could not build the module `%s`", m->known_as, m->top);
    return false;
}

static const signal_entry clk_pin = {.kind = SIGNAL_INPUT, .name = "clk", .bits = 1};

/* Pin number signal_count is `clk`. */
static const signal_entry *pin_number(const part *p, size_t i)
{
    return i < p->signal_count ? &p->signals[i] : &clk_pin;
}

static const char *way(signal_kind kind)
{
    return kind == SIGNAL_INPUT ? "input" : "output";
}

/* A port stands in the generated header as "VL_IN8(&name,7,0);". */
static bool check_port(const foreign_module *m, const char *line, bool *seen)
{
    const char *macro =
        strstr(line, "VL_IN") != NULL ? strstr(line, "VL_IN") : strstr(line, "VL_OUT");
    const char *start = macro != NULL ? strchr(macro, '&') : NULL;
    if (start == NULL)
        return true;
    int length = (int)strcspn(++start, ",)");
    char *end = NULL;
    long high = strtol(start + strcspn(start, ",") + 1, &end, 10);
    long bits = high - strtol(end + 1, NULL, 10) + 1;
    const char *its_way = strncmp(macro, "VL_INOUT", strlen("VL_INOUT")) == 0 ? "inout"
                          : macro[strlen("VL_")] == 'I'                       ? "input"
                                                                              : "output";
    for (size_t i = 0; i <= m->part->signal_count; i++) {
        const signal_entry *pin = pin_number(m->part, i);
        if (!is_pin(pin) || strncmp(pin->name, start, (size_t)length) != 0 || pin->name[length])
            continue;
        seen[i] = true;
        if (bits == (long)pin->bits && strcmp(its_way, way(pin->kind)) == 0)
            return true;
        complain("%s: the port `%s` is a %ld-bit %s, and should be a %u-bit %s", m->top, pin->name,
                 bits, its_way, pin->bits, way(pin->kind));
        return false;
    }
    if (strcmp(its_way, "output") == 0)
        return true;
    complain("%s: nothing would drive its %s `%.*s`, which is no pin of %s", m->top, its_way,
             length, start, m->part->name);
    return false;
}

static bool check_ports(const foreign_module *m, const char *folder)
{
    FILE *header = fopen(path_in(folder, "V%s.h", m->top).text, "r");
    bool *seen = allocate(m->part->signal_count + 1);
    bool right = header != NULL;
    for (char line[LINE_SIZE]; header != NULL && fgets(line, sizeof line, header) != NULL;)
        right &= check_port(m, line, seen);
    if (header != NULL)
        fclose(header);
    for (size_t i = 0; i <= m->part->signal_count; i++) {
        const signal_entry *pin = pin_number(m->part, i);
        if (is_pin(pin) && !seen[i]) {
            complain("%s: it lacks the %u-bit %s `%s`", m->top, pin->bits, way(pin->kind),
                     pin->name);
            right = false;
        }
    }
    free(seen);
    if (!right)
        complain("`twinxt check %s --template` shows the ports", m->part->name);
    return right;
}

static bool compile(const foreign_module *m, const char *folder, const char *library)
{
    static const char *const flags[] = {
        "c++",     "-std=c++17",      "-O1",       "-w",          "-faligned-new", "-fPIC",
        "-shared", "-DVM_COVERAGE=0", "-DVM_SC=0", "-DVM_TRACE=0"};
    arguments a = {0};
    add_all(&a, flags, COUNT_OF(flags));
    add(&a, "-DSHIM_MODULE=%s", m->top);
    add(&a, "-I%s/include", verilator_root);
    add(&a, "-I%s/include/vltstd", verilator_root);
    glob_t sources;
    if (glob(path_in(folder, "V%s*.cpp", m->top).text, 0, NULL, &sources) == 0) {
        for (size_t i = 0; i < sources.gl_pathc; i++)
            add_all(&a, (const char *[]){"-include", sources.gl_pathv[i]}, 2);
        globfree(&sources);
    }
    /* Its symbols may have the names of our own module's, and must not be taken for them. */
    add_all(&a,
            (const char *[]){resource_path("sim/lockstep/shim.cpp").text, "-Wl,-Bsymbolic", "-o",
                             library},
            4);
    if (run_and_free(&a))
        return true;
    complain("the C++ that Verilator made of `%s` does not compile", m->top);
    return false;
}

static const rtl_class *load(const foreign_module *m, const char *library)
{
    char symbol[2 * NAME_SIZE];
    snprintf(symbol, sizeof symbol, "%s_rtl", m->top);
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    const rtl_class *class = handle != NULL ? dlsym(handle, symbol) : NULL;
    if (class == NULL)
        complain("cannot load `%s`: %s", m->top, dlerror());
    return class;
}

static bool inputs_are_sound(const foreign_module *m)
{
    bool plain = isalpha((unsigned char)m->top[0]) && strlen(m->top) < NAME_SIZE;
    for (const char *c = m->top; *c != '\0'; c++)
        plain &= isalnum((unsigned char)*c) || (*c == '_' && c[1] != '_');
    if (!plain) {
        complain("`%s` is not a plain name for a module", m->top);
        return false;
    }
    for (size_t i = 0; i < m->file_count; i++) {
        media_error error;
        uint64_t size = 0;
        int descriptor = host_file_open(m->files[i], false, &size, &error);
        if (descriptor < 0) {
            complain("%s", error.text);
            return false;
        }
        close(descriptor);
    }
    return true;
}

const rtl_class *foreign_build(const foreign_module *module)
{
    if (!inputs_are_sound(module))
        return NULL;
    output_path folder;
    if (!scratch_make(&folder))
        return NULL;
    output_path library = path_in(folder.text, "%s.so", module->top);
    const rtl_class *class = NULL;
    if (verilate(module, folder.text) && check_ports(module, folder.text) &&
        compile(module, folder.text, library.text))
        class = load(module, library.text);
    scratch_remove(&folder);
    return class;
}

void write_template(FILE *to, const part *p)
{
    fprintf(to,
            "// %s. The header %s.h says what each pin does on which tick.\n"
            "// `clk` is the crystal, and the only clock. Check it with: twinxt check %s FILE.v\n"
            "`default_nettype none\n\nmodule %s (\n    input wire clk",
            p->title, p->name, p->name, p->name);
    for (signal_kind kind = SIGNAL_INPUT; kind <= SIGNAL_OUTPUT; kind++) {
        for (const signal_entry *pin = p->signals; pin < p->signals + p->signal_count; pin++) {
            if (pin->kind != kind)
                continue;
            fprintf(to, ",\n    %s ", kind == SIGNAL_INPUT ? "input wire" : "output reg");
            if (pin->bits > 1)
                fprintf(to, "[%u:0] ", pin->bits - 1);
            fputs(pin->name, to);
        }
    }
    fputs("\n);\n  always @(posedge clk) begin\n  end\nendmodule\n", to);
}
