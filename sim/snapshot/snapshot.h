/* A snapshot: the whole state of a run, as named fields. docs/formats.md says what later releases
 * make of it. One function of the caller's lists the contents, for saving and restoring alike:
 *
 *     static void contents(snapshot *s, void *context)
 *     {
 *         snapshot_machine(s, machine, b);
 *         snapshot_struct(s, "host.typist", &typist_layout, &typist);
 *         snapshot_disk(s, "hard", c);
 *     }
 */
#ifndef TWINXT_SNAPSHOT_H
#define TWINXT_SNAPSHOT_H

#include "lockstep/bench.h"
#include "media/disk.h"
#include "snapshot/layouts.h"

typedef struct snapshot snapshot;
typedef void snapshot_contents(snapshot *s, void *context);

/* Whether snapshot_save could write this file, and may replace what is there. */
bool snapshot_check_path(const char *path, media_error *error);

bool snapshot_save(const char *path, snapshot_contents *contents, void *context,
                   media_error *error);

/* After a refusal the state may be half restored, and must not be run. */
bool snapshot_restore(const char *path, snapshot_contents *contents, void *context,
                      media_error *error);

/* A machine's bench: its name, its tick, its inputs, and each twin that it runs. */
void snapshot_machine(snapshot *s, const machine_type *machine, bench *b);
void snapshot_struct(snapshot *s, const char *name, const layout *fields, void *state);

/* The sectors that the guest has changed. The image itself must be the same when restoring. NULL
 * is no disk; one where the snapshot has none is left as it is. */
void snapshot_disk(snapshot *s, const char *place, disk *d);

#endif
