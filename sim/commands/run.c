/* twinxt run: the whole PC. */
#include "commands.h"
#include "host/date.h"
#include "host/summary.h"
#include "machines.h"

bool run_read_options(run_options *o, int argc, char **argv)
{
    const option options[] = {
        ENGINE_OPTION(o->engine),
        {"--machine", MACHINE_NAMES, OPTION_CHOICE, &o->machine, "the system board (xt)"},
        {"--video", VIDEO_NAMES, OPTION_CHOICE, &o->video, "none: a console on COM1 (cga)"},
        {"--monitor", "rgbi|composite", OPTION_CHOICE, &o->monitor, "for the CGA (rgbi)"},
        {"--ram", "KB", OPTION_COUNT, &o->ram_kb, "up to 640, in whole banks (640)"},
        {"--retention", RETENTION_NAMES, OPTION_CHOICE, &o->retention,
         "DRAM holds for 1 s, or for 2 ms (typical)"},
        {"--uart", "8250|16450|16550", OPTION_CHOICE, &o->uart,
         "the chip of COM1 (8250; at: 16550)"},
        {"--date", DATE_FORM, OPTION_TEXT, &o->date, "for a machine with a clock chip (now)"},
        {"--instant-floppy", NULL, OPTION_FLAG, &o->instant_floppy, "no time to seek or to turn"},
        {"--prototype", "SWITCHES", OPTION_COUNT, &o->prototype_switches,
         "fit the 8255 card at 300h, and show its LEDs"},

        {"-a", "FLOPPY", OPTION_LIST, &o->floppies[0],
         "an image, a folder, demo or none; repeat it for spares"},
        {"-b", "FLOPPY", OPTION_LIST, &o->floppies[1], "the same for a second drive"},
        {"-c", "HARDDISK", OPTION_TEXT, &o->hard_disk, "a raw image or a fixed VHD"},
        {"--write-through", NULL, OPTION_FLAG, &o->write_through, "the guest changes the images"},
        {"--bios", "ROM", OPTION_TEXT, &o->bios, "in place of ours"},
        {"--rom", "ADDRESS:ROM", OPTION_LIST, &o->roms, "another ROM, as in C8000:ide.bin"},
        {"--font", "ROM", OPTION_TEXT, &o->font, "a character ROM of 8 KB, or 2 KB for the CGA"},

        {"--serial", "pty|FILE|-", OPTION_TEXT, &o->serial, "what COM1 is connected to"},
        {"--printer", "FILE|-", OPTION_TEXT, &o->printer, "what LPT1 prints"},
        {"--sound", "WAV", OPTION_TEXT, &o->sound, "what the speaker plays"},
        {"--tape-in", "WAV", OPTION_TEXT, &o->tape_in, "a cassette for the 5150 to read"},
        {"--tape-out", "WAV", OPTION_TEXT, &o->tape_out, "what it writes to cassette"},

        {"--headless", NULL, OPTION_FLAG, &o->headless, "no window or terminal, and flat out"},
        {"--terminal", NULL, OPTION_FLAG, &o->terminal, "the terminal, even with a display"},
        {"--seconds", "EMULATED", OPTION_SECONDS, &o->seconds, "stop then at the latest"},
        {"--until-text", "TEXT", OPTION_LIST, &o->script,
         "wait for it; this and the next five run in turn"},
        {"--type", "TEXT", OPTION_LIST, &o->script, "\\n is Enter; \\{F1}, \\{ctrl+c} are keys"},
        {"--insert", "A:FLOPPY", OPTION_LIST, &o->script, "change the disk in A: or B:"},
        {"--send", "FILE", OPTION_LIST, &o->script, "send it to COM1"},
        {"--mouse", "RIGHT,DOWN[,lrm]", OPTION_LIST, &o->script,
         "move it, with these buttons down"},
        {"--wait", "EMULATED", OPTION_LIST, &o->script, "let so many seconds pass"},

        {"--screen-text", "FILE|-", OPTION_TEXT, &o->screen_text, "the closing screen's text (-)"},
        {"--screenshot", "PNG", OPTION_TEXT, &o->screenshot, "its picture (build/screen.png)"},
        {"--trace", "FST|VCD", OPTION_TEXT, &o->trace.path, "a waveform of every signal"},
        {"--trace-at", "EVENT", OPTION_TEXT, &o->trace.at,
         "time=1.5, address=7C00, port=61 or interrupt=13"},
        {"--trace-before", "EMULATED", OPTION_SECONDS, &o->trace.before,
         "how much of it lies before that (0.0002)"},
        {"--trace-after", "EMULATED", OPTION_SECONDS, &o->trace.after,
         "and how much after (0.002)"},

        {"--save-snapshot", "FILE", OPTION_TEXT, &o->snapshot, "the whole state at the end"},
        {"--resume", "FILE", OPTION_TEXT, &o->resume, "go on from one; give the same disks"},
        {"--record", "FILE", OPTION_TEXT, &o->record, "every key and other input, with its tick"},
        {"--playback", "FILE", OPTION_TEXT, &o->playback, "give the machine that input again"},
        {"--debug", NULL, OPTION_FLAG, &o->debug, "start at the debugger's prompt"},
    };
    if (parse_options(&run_command, options, COUNT_OF(options), argc, argv) > 0)
        complain("run takes only options; for a floppy, say `-a %s`", argv[0]);
    else if (o->date != NULL && !date_parse(o->date, &(uint32_t){0}))
        complain("--date takes " DATE_FORM ", from 1980 to 2099, not `%s`", o->date);
    else if (o->date != NULL && (o->resume != NULL || o->playback != NULL))
        complain("--date cannot go with --resume or --playback, which bring their own");
    else if (o->headless && o->terminal)
        complain("--headless and --terminal exclude each other");
    else if (o->video == VIDEO_NONE && o->screenshot != NULL)
        complain("--screenshot needs a video card, and --video is none");
    else if (o->prototype_switches != NO_PROTOTYPE && o->prototype_switches > UINT8_MAX)
        complain("--prototype takes its eight switches, from 0 to 0xFF");
    else if (o->prototype_switches != NO_PROTOTYPE && o->hard_disk != NULL && o->bios == NULL &&
             o->roms.count == 0)
        complain("--prototype moves the hard disk to 320h; add --bios bios-ide320.bin");
    else
        return trace_request_valid(&o->trace);
    return false;
}

int run_as_asked(const run_options *options)
{
    session *s = session_open(options);
    if (s == NULL)
        return EXIT_BAD_INPUT;
    int status = EXIT_BAD_INPUT;
    aids *a = aids_open(s);
    script *sc = a != NULL ? script_open(s, &options->script) : NULL;
    if (sc != NULL && aids_start(a) && session_open_outputs(s)) {
        run_result result = run_to_the_end(s, sc, a);
        int aids_status = aids_finish(a, result.outcome);
        bool traced = options->trace.path == NULL || trigger_tell(s->bench);
        status = summarize(s, sc, &result);
        status = status == EXIT_OK && !traced ? EXIT_FAILED : status;
        status = status != EXIT_OK ? status : aids_status;
    }
    script_close(sc);
    aids_close(a);
    return session_close(s) || status != EXIT_OK ? status : EXIT_BAD_INPUT;
}

static int run(int argc, char **argv)
{
    run_options options = run_options_default();
    return run_read_options(&options, argc, argv) ? run_as_asked(&options) : EXIT_BAD_INPUT;
}

const command run_command = {"run", "", "Runs the PC; without a disk of yours, the demo disk.",
                             run};
