/* twinxt-quicken TOP HINTS: run in the folder that holds verilated/ and mirror.txt. It writes
 * quick.cpp, and rewrites the root class. See quicken.h, and hints.txt. */
#include <stdlib.h>

#include "quicken.h"

/* For LeakSanitizer, if the build has it: nothing here is freed. */
const char *__asan_default_options(void); /* NOLINT(bugprone-reserved-identifier,cert-dcl*) */
const char *__asan_default_options(void)
{
    return "detect_leaks=0";
}

static FILE *create(const char *path)
{
    FILE *file = fopen(path, "w");
    if (file == NULL) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    return file;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: twinxt-quicken TOP HINTS\n", stderr);
        return EXIT_FAILURE;
    }
    static design d;
    d.top = argv[1];
    const char *header_path = formatted("verilated/V%s___024root.h", d.top);
    const char *code = read_files("verilated/*.cpp");
    d.header = read_file(header_path);
    read_members(&d, code);
    d.tick = parse_region(&d, code, "nba");
    d.on_inputs = parse_region(&d, code, "ico");
    d.on_settling = parse_region(&d, code, "stl");

    drop_copies(&d);
    build_mirror(&d, read_file("mirror.txt"));
    take_hints(&d, read_file(argv[2]));
    split_enabled_blocks(&d);
    choose_sleepers(&d);
    factor_expressions(&d);
    choose_storage(&d);
    order_statements(&d);
    form_units(&d);
    split_into_phases(&d);

    FILE *header = create(header_path);
    FILE *quick = create("quick.cpp");
    write_header(&d, header);
    write_code(&d, quick);
    return fclose(header) == 0 && fclose(quick) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
