/* Somebody else's Verilog, built with Verilator and loaded into this process. */
#ifndef TWINXT_FOREIGN_H
#define TWINXT_FOREIGN_H

#include "lockstep/part.h"
#include "lockstep/rtl.h"

typedef struct {
    const part *part; /* whose pins the module must have */
    const char *top;
    char *const *files;
    size_t file_count;
    bool with_insides;    /* it has all the signals of the table, and not just the pins */
    const char *known_as; /* the file to name in messages */
} foreign_module;

/* NULL, after saying why: a syntax error, or a port that is missing, extra or misshapen. */
const rtl_class *foreign_build(const foreign_module *module);

/* Writes the file with its macros expanded and its comments gone. */
bool foreign_preprocess(const char *path, FILE *to);

/* An empty module with the part's pins. */
void write_template(FILE *to, const part *p);

#endif
