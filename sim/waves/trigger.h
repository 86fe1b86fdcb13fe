/* Tracing a part of a long run, as a logic analyser does: from a little before some event until a
 * little after it. Until the event nothing is written; the ticks before it are then run again from
 * the bench's history. */
#ifndef TWINXT_TRIGGER_H
#define TWINXT_TRIGGER_H

#include "lockstep/bench.h"
#include "narration.h"

typedef struct {
    const char *path;
    const char *at; /* "time=1.5", "address=FFFF0", "port=61", "interrupt=13"; NULL: at once */
    double before, after; /* emulated seconds */
} trace_request;

#define TRACE_REQUEST_DEFAULT ((trace_request){.before = 0.0002, .after = 0.002})

/* False after saying why not. */
bool trace_request_valid(const trace_request *request);

/* For a whole machine, whose surroundings it becomes. False after saying why. */
bool trigger_arm(bench *b, bus_activity (*bus)(const void *model), const trace_request *request);

/* Says what was traced. False if the event never came. */
bool trigger_tell(bench *b);

#endif
