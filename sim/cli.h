/* The command line. The file sim/commands/NAME.c defines NAME_command, which is `twinxt NAME`. */
#ifndef TWINXT_CLI_H
#define TWINXT_CLI_H

#include "lockstep/bench.h"

enum { EXIT_OK = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };

typedef enum {
    OPTION_FLAG,    /* bool */
    OPTION_TEXT,    /* const char * */
    OPTION_COUNT,   /* uint64_t: 1000000, 1,000,000, 10M, 0x1F */
    OPTION_SECONDS, /* double, not negative */
    OPTION_CHOICE,  /* an enum or int: the place of the word in `argument`, which reads "a|b|c" */
    OPTION_LIST,    /* text_list: the option may be repeated */
} option_kind;

enum { TEXT_LIST_MAX = 32 };
typedef struct {
    const char *items[TEXT_LIST_MAX];
    const char *given_by[TEXT_LIST_MAX]; /* the option's name: several may share a list */
    size_t count;
} text_list;

typedef struct {
    const char *name;     /* "--seed" */
    const char *argument; /* "N", or NULL for a flag */
    option_kind kind;
    void *value;
    const char *help;
} option;

/* clang-format off */
#define ENGINE_OPTION(variable)                                                                    \
    {"--engine", "lockstep|model|rtl", OPTION_CHOICE, &(variable), "which twins run (lockstep)"}
/* clang-format on */

typedef struct {
    const char *name;
    const char *operands; /* for the usage line: "FILE|FOLDER..." */
    const char *summary;
    int (*run)(int argc, char **argv); /* argv[0] is the command's name */
} command;

/* Stores the options, moves the operands to argv[0] on, and returns how many there are. Exits after
 * --help, and after an error. */
int parse_options(const command *c, const option *options, size_t count, int argc, char **argv);

/* Prints "twinxt: " and a line to standard error. */
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The command line of this process, as `./xt ...`, quoted for a shell. */
const char *command_line(void);
void remember_command_line(int argc, char **argv);
void remember_option(const char *name, const char *plain_value);

/* Prints the closing line "N passed, N failed", and returns the exit status that goes with it. */
int verdict(uint64_t passed, uint64_t failed);

/* 1204331 as "1,204,331". Use as grouped(n).text. */
typedef struct {
    char text[32];
} grouped_number;
grouped_number grouped(uint64_t number);

/* Host time from some fixed moment, for progress lines and benchmarks only. */
double host_seconds(void);

/* Rewrites one line on standard error: often on a terminal, rarely elsewhere. */
void progress(const char *format, ...) __attribute__((format(printf, 1, 2)));
void progress_end(void);

#endif
