/* Strings and files. Nothing is freed: the program lives for a moment. */
#include <glob.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "quicken.h"

void refuse(const char *why, const char *where)
{
    fprintf(stderr, "twinxt-quicken: %s: %.*s\n", why, (int)strcspn(where, "\n"), where);
    exit(EXIT_REFUSED);
}

void *allocate(size_t size)
{
    void *block = calloc(1, size);
    if (block == NULL)
        refuse("out of memory", "");
    return block;
}

char *formatted(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = allocate(size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

static char *join_files(const char *const *paths, size_t count)
{
    char *text = NULL;
    size_t size = 0;
    FILE *all = open_memstream(&text, &size);
    for (size_t i = 0; i < count; i++) {
        FILE *file = fopen(paths[i], "r");
        if (file == NULL || all == NULL)
            refuse("cannot read", paths[i]);
        for (int c = getc(file); c != EOF; c = getc(file))
            putc(c, all);
        fclose(file);
    }
    fclose(all);
    return text;
}

char *read_file(const char *path)
{
    return join_files(&path, 1);
}

/* All the files that match, one after another. */
char *read_files(const char *pattern)
{
    glob_t found;
    if (glob(pattern, 0, NULL, &found) != 0)
        refuse("no such file", pattern);
    char *text = join_files((const char *const *)found.gl_pathv, found.gl_pathc);
    globfree(&found);
    return text;
}

bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}
