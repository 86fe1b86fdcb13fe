/* twinxt-quicken rewrites the tick that Verilator 5.006 generates, so that it does less.
 *
 * That tick is one long list of statements, all run every time, though most of a PC stands still
 * on most ticks. Running a statement again changes nothing if no variable that it reads or writes
 * has changed since it last began. So statements are grouped into *units*, each with a wake bit,
 * and an assignment that changes a variable sets the bits of the units that depend on it:
 *
 *     if (wake & 4) {                       |   if (cs & ~rd) {          Verilator's
 *         wake &= ~4;                       |       ...a hundred lines
 *         if (cs & ~rd) {                   |   }
 *             wake |= 4;                    |   a = b & c;
 *             ...a hundred lines            |
 *         }                                 |
 *     }                                     |
 *     if (wake & 8) {                       |
 *         wake &= ~8;                       |
 *         if (change(a, b & c)) wake |= 0x30;
 *     }
 *
 * A long branch keeps its unit awake, as on the left, so what only that branch reads need not be
 * watched. The rest of the statement is its *resting path*. Which statements sleep, or which
 * branches are long, decides only the speed; hints.txt helps with that.
 *
 *   enables.c  lets a register sleep through its clock's edges while its inputs stand still
 *   factor.c   takes what changes seldom out of expressions that are worked out often
 *   order.c    moves statements that wake together side by side, so that one test passes them all
 *   units.c    gives out the wake bits; what would be woken every few ticks is *polled* instead
 *   phases.c   copies the tick for each phase of the CPU's clock, and works out the enables
 *   mirror.c   drops wires that only copy another, and gives every compared signal a place in the
 *              *mirror*. That is laid out as the C twin is, so that the two can be compared a
 *              *line* of 32 bytes at a time; and a tick notes which lines it has written.
 *
 * Code that it does not understand it refuses, and the build then uses Verilator's tick. */
#ifndef TWINXT_QUICKEN_H
#define TWINXT_QUICKEN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum { WAKE_WORDS = 64, WAKE_BITS = 32, MOST_UNITS = WAKE_WORDS * WAKE_BITS };
enum { NO_UNIT = -1, EXIT_REFUSED = 3, DECIMAL = 10, MOST_PHASES = 8 };
enum { LINE_BYTES = 32, NOTED_LINES = 63 }; /* as in sim/lockstep/rtl.h */

/* How often a variable changes, or a statement runs. Below OFTEN are the busy signals of hints.txt,
 * in its order, and above it those that change often. */
enum { SELDOM = 0, OFTEN = 1000, MOST_TICKS = 2000 };

typedef struct {
    uint32_t words[WAKE_WORDS];
} unit_set;

typedef struct statement statement;
typedef struct variable variable;

struct variable {
    variable *next;
    const char *name, *type;
    size_t size; /* of a scalar, or of one element; 0 if it is wider than 64 bits */
    bool is_array, is_input, is_public;
    long first_index;
    bool was_member; /* of Verilator's root class; the others were locals */

    bool outside_tick; /* it is used when inputs change */
    int pace;
    bool always_written; /* by a statement that never sleeps */
    unsigned reads, writes;
    const statement *home; /* the first statement of the tick that uses it */
    bool shared;           /* another does too */
    bool carried;          /* some path through `home` reads it before writing it */
    bool seen_by_sleeper;

    bool is_member; /* in the new tick */
    bool in_mirror;
    uint64_t line;      /* of the mirror, as a set */
    variable *original; /* of which it is a copy that has been dropped */
    variable *delayed;  /* its __Vdly twin, if that is now kept from tick to tick */
    unit_set readers;   /* on their resting paths */
    unit_set writers;

    bool assigned;        /* while a path is being followed */
    bool read, written;   /* by the statement that is being ordered */
    bool is_known;        /* at this point of a phase */
    uint64_t known_value; /* if so */
};

/* A piece of an expression: some text, and then a variable unless it is the last. */
typedef struct term {
    const char *text;
    variable *variable;
    struct term *next;
} term;

typedef struct {
    statement *first;
    bool keeps_awake;
    int function; /* unless 0, the number of the function that it has become */
} branch;

typedef enum { ASSIGNMENT, IF, WHILE } statement_kind;

struct statement {
    statement_kind kind;
    statement *next;
    variable *target;
    term *index;        /* "[...]" after an array */
    term *value;        /* or the condition, which is NULL if it is known to hold */
    branch branches[2]; /* then and else; a loop's body is the first */

    /* These only at the top of the tick. */
    bool sleeps;
    bool enabled; /* it is `if (enable) ...`, and stays awake until the enable comes */
    int pace, unit;
    bool is_follower;          /* it belongs to the unit before it */
    bool out_of_line;          /* its unit is a function, which all phases share */
    const statement *original; /* of which it is one phase's copy */
};

/* A compared signal's place in the mirror. */
typedef struct slot {
    struct slot *next;
    const char *signal;
    size_t offset;
    variable *variable;
} slot;

/* The tick, for one value of the clock's state. */
typedef struct {
    uint64_t value;
    statement *tick;
} phase;

typedef struct {
    const char *top;
    char *header;
    variable *variables;
    statement *tick, *on_inputs, *on_settling;
    slot *mirror;
    int wake_words;
    variable *clock; /* NULL if there are no phases */
    phase phases[MOST_PHASES];
    size_t phase_count;
} design;

/* text.c */
_Noreturn void refuse(const char *why, const char *where);
void *allocate(size_t size); /* zeroed */
char *formatted(const char *format, ...) __attribute__((format(printf, 1, 2)));
char *read_file(const char *path);
char *read_files(const char *pattern);
bool starts_with(const char *text, const char *start);

/* declarations.c */
variable *add_variable(design *d, const char *name, const char *type);
variable *find_variable(const design *d, const char *name, size_t length);
variable *declared_by(design *d, const char *line);
void read_members(design *d, const char *symbols);

/* parse.c: the statements of Verilator's `region`: "nba", "ico" or "stl". */
statement *parse_region(design *d, const char *code, const char *region);

/* hints.c */
void take_hints(design *d, char *hints);

/* survey.c */
typedef void use_visitor(void *context, variable *v, bool written);
void visit_uses(const statement *s, use_visitor *visit, void *context);
void follow_path(const statement *s, const statement *end, bool resting, use_visitor *visit,
                 void *context);
void survey(design *d);
variable *copied_by(const statement *s);
bool uses(const statement *s, const variable *v, bool written);
void replace_variable(statement *list, const variable *old, variable *new);

/* mirror.c */
void drop_copies(design *d);
void build_mirror(design *d, char *layout);

/* enables.c */
void split_enabled_blocks(design *d);

/* factor.c */
void factor_expressions(design *d);

/* plan.c */
bool is_delayed(const variable *v);
bool tests_a_strap(const statement *s);
bool counts_ticks(const statement *s);
void choose_sleepers(design *d);
void choose_storage(design *d);

/* order.c */
int pace_of(const statement *s);
void order_statements(design *d);

/* units.c */
void form_units(design *d);
bool is_polled(const statement *s);
bool is_busy(const statement *s);
bool is_rare(const statement *s);
const statement *end_of_unit(const statement *s);

/* evaluate.c: what can be said of an expression from the variables that are known. */
typedef struct {
    uint64_t ones, zeros;
} known_bits;
known_bits evaluate(const term *t);

/* phases.c */
void split_into_phases(design *d);

/* statements.c */
typedef struct {
    FILE *to;
    int unit;
    bool awake;     /* the unit's bit is surely set here */
    uint64_t noted; /* the lines that are surely noted as written */
    bool is_hot;    /* it runs often enough for its branches to matter */
} place;
uint32_t bit_of(int unit);
void write_waking(FILE *to, const unit_set *woken);
uint64_t lines_surely_written(place p, const statement *s);
void write_noting(place *p, uint64_t lines);
void write_branch(place p, const branch *b);
void write_statement(place p, const statement *s);

/* tick.c */
void write_tick(const design *d, FILE *to);

/* emit.c */
void write_header(design *d, FILE *to);
void write_code(const design *d, FILE *to);

#endif
