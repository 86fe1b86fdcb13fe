/* What every command prints. */
#include "cli.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { COMMAND_LINE_SIZE = 4096 };

static char remembered[COMMAND_LINE_SIZE] = "./xt";
static double last_progress;
static bool progress_showing;

void complain(const char *format, ...)
{
    progress_end();
    fflush(stdout);
    va_list arguments;
    va_start(arguments, format);
    fputs("twinxt: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

static void append(const char *text, size_t length)
{
    size_t used = strlen(remembered);
    snprintf(remembered + used, sizeof remembered - used, "%.*s", (int)length, text);
}

void remember_command_line(int argc, char **argv)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_./:,=+";
    for (int i = 1; i < argc; i++) {
        size_t quotes = argv[i][0] == '\0' || argv[i][strspn(argv[i], plain)] != '\0';
        append(" '", 1 + quotes);
        for (const char *c = argv[i]; *c != '\0'; c++)
            append(*c == '\'' ? "'\\''" : c, *c == '\'' ? strlen("'\\''") : 1);
        append("'", quotes);
    }
}

void remember_option(const char *name, const char *plain_value)
{
    size_t used = strlen(remembered);
    snprintf(remembered + used, sizeof remembered - used, " %s %s", name, plain_value);
}

const char *command_line(void)
{
    return remembered;
}

int verdict(uint64_t passed, uint64_t failed)
{
    progress_end();
    printf("%" PRIu64 " passed, %" PRIu64 " failed\n", passed, failed);
    return failed == 0 ? EXIT_OK : EXIT_FAILED;
}

grouped_number grouped(uint64_t number)
{
    char digits[sizeof(grouped_number)];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, number);
    grouped_number result = {""};
    char *out = result.text;
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            *out++ = ',';
        *out++ = digits[i];
    }
    return result;
}

double host_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void progress(const char *format, ...)
{
    const double terminal_interval = 0.2;
    const double log_interval = 10;
    double now = host_seconds();
    if (last_progress == 0)
        last_progress = now;
    if (now - last_progress < terminal_interval)
        return;
    bool terminal = isatty(STDERR_FILENO);
    if (!terminal && now - last_progress < log_interval)
        return;
    last_progress = now;

    fflush(stdout);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputs(terminal ? "\033[K\r" : "\n", stderr);
    progress_showing = terminal;
}

void progress_end(void)
{
    if (progress_showing)
        fputs("\033[K", stderr);
    progress_showing = false;
}
