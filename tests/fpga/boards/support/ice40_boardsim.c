/* What ./xt boardsim does with an iCE40 board. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "allocate.h"
#include "cli.h"
#include "fpga/boards/support/ice40_board.h"
#include "media/host_file.h"
#include "video/screen_text.h"

enum { FLASH_LIMIT = 16 << 20, POST_FAILURE = 0x415, MEMORY_KB = 0x413, BOOT_SECTOR = 512 };
enum { FIRST_DOT_DELAY = 51 }; /* from the VGA's sync to the dot at which the CGA's began */
enum { TWO_BITS_A_COLOUR = 0xC0C0C0 };
static const double crystal_mhz = 315.0 / 22;

/* MOV AL,5Ah and INT 3, which shows the registers. */
static const char serial_keys[] = "e 100 b0 5a cc\r", ps2_keys[] = "e 100 b0 5a cc\n";
static const char answer[] = "5A  BX=";

typedef struct {
    ice40_board *board;
    bool serial;
    uint64_t passed, failed;
} session;

static bool judge(session *s, bool passed, const char *what)
{
    progress_end();
    printf("%8.3f s  %s  %s\n", (double)s->board->now / (1000 * MS), passed ? "ok    " : "FAILED",
           what);
    fflush(stdout);
    ++*(passed ? &s->passed : &s->failed);
    return passed;
}

static bool run(session *s, picoseconds time)
{
    ice40_board *b = s->board;
    for (picoseconds end = b->now + time; b->now < end;)
        if (!ice40_step(b))
            return false;
    progress("%.2f emulated seconds", (double)b->now / (1000 * MS));
    return true;
}

/* The screen's text is the C model's; same_picture() holds the board's dots to it. */
static bool shows(const session *s, const char *text)
{
    static screen_text screen;
    if (s->serial)
        return strstr(s->board->terminal.received, text) != NULL;
    screen_text_of_cga(&screen, &s->board->pc->slots.cga);
    return screen_text_contains(&screen, text);
}

static bool wait_for_text(session *s, const char *text, picoseconds limit)
{
    for (limit += s->board->now; !shows(s, text);)
        if (s->board->now > limit || !run(s, MS))
            return false;
    return true;
}

static bool passes_post(session *s)
{
    ice40_board *b = s->board;
    while (!pin_get(b->pins.post_over))
        if (b->now > 3000 * MS || !run(s, MS))
            return false;
    const uint16_t *ram = b->pc->dram.cells;
    unsigned kb = (uint8_t)ram[MEMORY_KB] + 256U * (uint8_t)ram[MEMORY_KB + 1];
    return (uint8_t)ram[POST_FAILURE] == 0 && kb == b->design->ram_kb;
}

/* The BIOS holds 15 keys, so a line has no more. */
static bool enter(session *s, const char *line)
{
    ice40_board *b = s->board;
    if (s->serial) {
        b->terminal.to_send = line;
        return run(s, 40 * MS);
    }
    bool typed = ps2_type(&b->keyboard, line);
    while (typed && !ps2_idle(&b->keyboard))
        typed = run(s, MS);
    return typed && run(s, 20 * MS);
}

static bool next_whole_frame(session *s)
{
    ice40_board *b = s->board;
    picoseconds limit = b->now + 100 * MS;
    for (unsigned frames = b->vga.frames; b->vga.frames == frames;)
        if (b->now > limit || !ice40_step(b))
            return false;
    return true;
}

static bool same_picture(const ice40_board *b)
{
    picture_size size = monitor_size(&b->direct);
    uint32_t *wanted = allocate(sizeof *wanted * size.width * size.height);
    monitor_picture(&b->direct, wanted);
    size_t wrong = 0, lit = 0;
    for (unsigned y = 0; y < VGA_HEIGHT; y++) {
        for (unsigned x = 0; x < size.width; x++) {
            uint32_t seen = b->vga.picture[y][FIRST_DOT_DELAY + size.left + x];
            wrong += ((seen ^ wanted[y / 2 * size.width + x]) & TWO_BITS_A_COLOUR) != 0;
            lit += seen != 0;
        }
    }
    free(wanted);
    printf("the VGA picture has %zu dots lit, and %zu wrong\n", lit, wrong);
    return lit > 0 && wrong == 0;
}

static bool keeps_time(const ice40_board *b)
{
    /* The model is one tick ahead, and n ticks have n - 1 periods between them. */
    double mhz = (double)(b->model->ticks - 2) * US / (double)(b->last_tick - b->first_tick);
    double ppm = 1e6 * (mhz / crystal_mhz - 1);
    printf("the tick is %.5f MHz: %+.0f ppm\n", mhz, ppm);
    return fabs(ppm - b->design->error_ppm) <= 1;
}

static bool button_restarts(session *s)
{
    ice40_board *b = s->board;
    pin_set(b->pins.reset_button_n, 0);
    bool held = run(s, MS) && b->pc->system.out.channel.reset_drv;
    pin_set(b->pins.reset_button_n, 1);
    return held && run(s, MS) && !b->pc->system.out.channel.reset_drv &&
           !pin_get(b->pins.post_over);
}

static void play(session *s, const char *screenshot)
{
    ice40_board *b = s->board;
    if (!judge(s, passes_post(s), "POST passes, and finds all the memory") ||
        !judge(s, wait_for_text(s, "twinxt>", 8000 * MS), "the monitor's prompt is up"))
        return;
    if (b->design->has_disk)
        judge(s, b->flash.bytes_read > ICE40_DISK_START - ICE40_BIOS_START + BOOT_SECTOR,
              "it was booted from the disk in the flash");
    bool typed = enter(s, s->serial ? serial_keys : ps2_keys) && run(s, 100 * MS) &&
                 enter(s, s->serial ? "g\r" : "g\n");
    if (!judge(s, typed && wait_for_text(s, answer, 2000 * MS), "a program that is typed in runs"))
        return;
    if (!s->serial) {
        bool framed = next_whole_frame(s);
        judge(s, framed && same_picture(b), "the VGA picture is the C model's");
        if (vga_monitor_save(&b->vga, screenshot))
            printf("screenshot: %s\n", screenshot);
    }
    judge(s, ps2_type(&b->keyboard, "zq") && wait_for_text(s, "zq", 500 * MS),
          "the PS/2 keyboard types at the prompt");
    judge(s, keeps_time(b), "the tick's mean rate is as stated");
    judge(s, button_restarts(s), "the button resets the machine");
}

int ice40_boardsim(const ice40_design *design, int argc, char **argv)
{
    const command self = {design->name, "", "Simulates the board from power-on to the prompt.",
                          NULL};
    const char *image = ICE40_FLASH_IMAGE, *screenshot = "build/screen.png";
    int on_serial = !design->has_vga;
    const option options[] = {
        {"--console", "vga|serial", OPTION_CHOICE, &on_serial, "where the BIOS talks"},
        {"--flash", "FILE", OPTION_TEXT, &image, "the flash.bin that Makefile.fpga made"},
        {"--screenshot", "PNG", OPTION_TEXT, &screenshot, "the VGA's picture (build/screen.png)"},
    };
    int operands = parse_options(&self, options, COUNT_OF(options), argc, argv);

    if (operands > 0 || !(on_serial || design->has_vga)) {
        complain(operands > 0 ? "it takes only options: see --help" : "this board has no VGA");
        return EXIT_BAD_INPUT;
    }

    media_error error;
    size_t size = 0;
    uint8_t *flash = host_file_load(image, FLASH_LIMIT, &size, &error);
    if (flash != NULL && size < ICE40_DISK_START)
        media_refuse(&error, image, "it ends before the BIOS does");
    if (flash == NULL || size < ICE40_DISK_START) {
        complain("%s", error.text);
        free(flash);
        return EXIT_BAD_INPUT;
    }

    session s = {.board = ice40_open(design, flash, size), .serial = on_serial};
    if (design->has_vga)
        pin_set(s.board->pins.serial_console, s.serial);
    play(&s, screenshot);
    if (s.serial)
        printf("\n%s\n\n", s.board->terminal.received);
    printf("%s ticks were compared with the C model\n", grouped(s.board->model->ticks - 1).text);
    ice40_close(s.board);
    free(flash);
    return verdict(s.passed, s.failed);
}
