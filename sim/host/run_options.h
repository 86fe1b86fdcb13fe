/* What `twinxt run` was asked for. docs/running.md explains each option. */
#ifndef TWINXT_RUN_OPTIONS_H
#define TWINXT_RUN_OPTIONS_H

#include "cli.h"
#include "machines/slots.h"
#include "video/monitor.h"
#include "waves/trigger.h"

/* Each list of names is in the order of its enum. */
#define VIDEO_NAMES "cga|mda|hercules|both|none"
typedef enum { VIDEO_CGA, VIDEO_MDA, VIDEO_HERCULES, VIDEO_BOTH, VIDEO_NONE } video_choice;

#define RETENTION_NAMES "typical|datasheet"
typedef enum { RETENTION_TYPICAL, RETENTION_DATA_SHEET } retention_choice;

#define NO_PROTOTYPE UINT64_MAX
enum { USUAL_UART = -1 };

/* Words that may stand for a floppy's path. */
#define DEMO_DISK "demo"
#define EMPTY_DRIVE "none"

typedef struct {
    engine_kind engine;
    int machine; /* in all_machines */
    video_choice video;
    monitor_kind monitor;
    uint64_t ram_kb;
    retention_choice retention;
    int uart;         /* a uart_variant, or USUAL_UART */
    const char *date; /* for a clock chip; NULL for the host's */
    bool instant_floppy;
    uint64_t prototype_switches; /* NO_PROTOTYPE if the card is not fitted */

    const char *bios, *font;
    text_list roms;
    text_list floppies[FLOPPY_DRIVES];
    const char *hard_disk;
    bool write_through;

    const char *serial, *printer, *sound, *tape_in, *tape_out;

    bool headless, terminal;
    double seconds; /* negative if not given */
    text_list script;
    const char *screen_text, *screenshot;
    trace_request trace;

    const char *snapshot, *resume, *record, *playback;
    bool debug;

    /* Optional: other Verilog for the machine, and the table that goes with it. */
    const rtl_class *rtl;
    const part *table;
} run_options;

static inline run_options run_options_default(void)
{
    return (run_options){.ram_kb = 640,
                         .uart = USUAL_UART,
                         .prototype_switches = NO_PROTOTYPE,
                         .seconds = -1,
                         .trace = TRACE_REQUEST_DEFAULT};
}

/* The two halves of `twinxt run`. The first is false after saying why; the second returns the exit
 * status. */
bool run_read_options(run_options *o, int argc, char **argv);
int run_as_asked(const run_options *options);

#endif
