/* Grading: each file of a folder is checked in a process group of its own, and gets a row. */
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check/foreign.h"
#include "cli.h"
#include "lab/lab.h"
#include "scratch.h"

enum { CSV_FORMAT = 1, MESSAGE_SIZE = 400, POLL_MICROSECONDS = 20000, FILE_LIMIT = 64 << 20 };
#define MEMORY_LIMIT ((rlim_t)4 << 30)

typedef struct {
    const char *result;
    char message[MESSAGE_SIZE];
} grade;

/* A spreadsheet takes a cell that starts with anything but a letter for a formula, a number or a
 * date, unless an apostrophe comes first. */
static void print_text(const char *text)
{
    fputs(text[0] == '\0' || isalpha((unsigned char)text[0]) ? "\"" : "\"'", stdout);
    for (const char *c = text; *c != '\0'; c++) {
        if (*c == '"')
            putchar('"');
        putchar(iscntrl((unsigned char)*c) ? ' ' : *c);
    }
    putchar('"');
}

static void limit(int resource, rlim_t most)
{
    setrlimit(resource, &(struct rlimit){most, most});
}

static _Noreturn void be_checked(const lab *l, const char *path, const output_path *scratch,
                                 double seconds)
{
    setpgid(0, 0);
    limit(RLIMIT_CPU, (rlim_t)seconds + 2); /* in case the grader is interrupted */
    limit(RLIMIT_FSIZE, FILE_LIMIT);
    limit(RLIMIT_CORE, 0);
#ifndef __SANITIZE_ADDRESS__
    limit(RLIMIT_AS, MEMORY_LIMIT);
#endif
    setenv("TMPDIR", scratch->text, true);
    setenv("TWINXT_OUTPUT", scratch->text, true);
    if (freopen(scratch_file(scratch, "log").text, "a", stdout) == NULL ||
        dup2(STDOUT_FILENO, STDERR_FILENO) < 0)
        _exit(EXIT_BAD_INPUT);
    int status = lab_check(l, path);
    fflush(stdout);
    _exit(status);
}

/* False if the time ran out. */
static bool await(pid_t child, double seconds, int *status)
{
    setpgid(child, child);
    for (double end = host_seconds() + seconds; host_seconds() < end; usleep(POLL_MICROSECONDS))
        if (waitpid(child, status, WNOHANG) == child)
            return true;
    kill(-child, SIGKILL);
    waitpid(child, status, 0);
    return false;
}

/* The first line of the log that gives a cause. */
static void find_message(const char *log, grade *g)
{
    static const char *const starts[] = {"%Error: ", "%Error-", "twinxt: ", LAB_ADVICE};
    FILE *file = fopen(log, "r");
    if (file == NULL)
        return;
    char line[MESSAGE_SIZE];
    while (g->message[0] == '\0' && fgets(line, sizeof line, file) != NULL) {
        line[strcspn(line, "\n")] = '\0';
        for (size_t i = 0; i < COUNT_OF(starts); i++)
            if (strncmp(line, starts[i], strlen(starts[i])) == 0)
                memcpy(g->message, line, sizeof line);
    }
    fclose(file);
}

static const char *result_of(int status)
{
    if (!WIFEXITED(status))
        return "crashed";
    return WEXITSTATUS(status) == EXIT_OK       ? "passed"
           : WEXITSTATUS(status) == EXIT_FAILED ? "wrong"
                                                : "not built";
}

/* Its `result` is NULL if the fault is the host's. */
static grade grade_file(const lab *l, const char *path, double seconds)
{
    struct stat about;
    if (lstat(path, &about) != 0 || !S_ISREG(about.st_mode))
        return (grade){"not built", "not a plain file"};
    grade g = {0};
    output_path scratch;
    if (!scratch_make(&scratch))
        return g;
    fflush(stdout);
    pid_t child = fork();
    if (child == 0)
        be_checked(l, path, &scratch, seconds);
    int status = 0;
    if (child < 0)
        complain("cannot start a process: %s", strerror(errno));
    else
        g.result = await(child, seconds, &status) ? result_of(status) : "timed out";
    if (status != 0)
        find_message(scratch_file(&scratch, "log").text, &g);
    scratch_remove(&scratch);
    return g;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static bool print_row(const lab *l, const char *folder, const char *name, double seconds)
{
    output_path path;
    snprintf(path.text, sizeof path.text, "%s/%s", folder, name);
    grade g = grade_file(l, path.text, seconds);
    if (g.result == NULL)
        return false;
    print_text(name);
    printf(",%td,%d,%s,", l - course + 1, strcmp(g.result, "passed") == 0, g.result);
    print_text(g.message);
    printf(",%d\n", CSV_FORMAT);
    return true;
}

int lab_grade(const lab *l, const char *folder, double seconds_each)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_visible, alphasort);
    if (count <= 0) {
        complain("%s: %s", folder, count < 0 ? strerror(errno) : "it holds no submissions");
        free(entries);
        return EXIT_BAD_INPUT;
    }
    puts("file,lab,passed,result,message,format");
    bool graded = true;
    for (int i = 0; i < count; i++) {
        graded = graded && print_row(l, folder, entries[i]->d_name, seconds_each);
        free(entries[i]);
    }
    free(entries);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        complain("the grades could not be written");
        graded = false;
    }
    return graded ? EXIT_OK : EXIT_BAD_INPUT;
}
