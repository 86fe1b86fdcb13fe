/* What ./xt boardsim does with a ULX3S: all that its owner would, from power-on. It boots the demo,
 * takes commands from the keyboard that use both disk ports and COM1, and shows the result on DVI.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "allocate.h"
#include "cli.h"
#include "embedded.h"
#include "fpga/boards/support/ulx3s_board.h"
#include "media/card_image.h"
#include "output.h"
#include "video/screen_text.h"

enum { FLOPPY_BLOCKS = 720, HARD_BLOCKS = 20 * 4 * 17, BAUD = 115200, FRAMES_A_BLINK = 8 };
static const picoseconds glance = 5 * MS, patience = 10000 * MS;
static const char prompt[] = "twinxt> ";

typedef struct {
    ulx3s_board *board;
    bool mda;
    screen_text screen;
    uint64_t passed;
} session;

static bool check(session *s, bool good, const char *what)
{
    progress_end();
    printf("%s %6.3f s  %s\n", good ? "ok    " : "FAILED", (double)s->board->now / 1e12, what);
    s->passed += good;
    return good;
}

static uint8_t *card_block(const session *s, unsigned drive, size_t block)
{
    return s->board->card.bytes + (card_first_block(drive) + block) * BLOCK_BYTES;
}

/* The demo in drive A, and a blank hard disk. */
static void insert_card(session *s, sd_kind kind)
{
    static const card_directory directory = {{
        [CARD_A] = {true, false, {40, 2, 9, FLOPPY_BLOCKS}, "demo"},
        [CARD_C] = {true, false, {20, 4, 17, HARD_BLOCKS}, "blank"},
    }};
    sd_model *card = &s->board->card;
    *card = (sd_model){.kind = kind,
                       .blocks = card_blocks(&directory),
                       .answer_delay = 1,
                       .wake_time = 20 * MS,
                       .read_time = 300 * US,
                       .write_time = 20 * MS};
    card->bytes = allocate((size_t)card->blocks * BLOCK_BYTES);
    card_directory_write(&directory, card->bytes);
    memcpy(card_block(s, CARD_A, 0), embedded_demo_disk, embedded_demo_disk_size);
}

/* The screen's text is the C model's. check_picture ties the board's picture to it. */
static bool at_prompt(session *s)
{
    const shadow *model = s->board->model;
    screen_text *screen = &s->screen;
    if (s->mda)
        screen_text_of_mda(screen, &s->board->cards->mda);
    else if (model->type->display != NULL)
        model->type->display->text(model->bench, screen);
    else
        screen_text_of_cga(screen, &s->board->cards->cga);
    bool there = screen->has_cursor && screen->cursor_column == strlen(prompt);
    for (size_t i = 0; there && prompt[i] != '\0'; i++)
        there = screen->cells[screen->cursor_row][i].character == (uint8_t)prompt[i];
    return there;
}

static bool await_prompt(session *s)
{
    ulx3s_board *b = s->board;
    for (picoseconds end = b->now + patience; b->now < end && ulx3s_run(b, glance);) {
        progress("%.2f s; the LEDs show %02Xh", (double)b->now / 1e12, pin_get(b->pins.led));
        if (!ulx3s_typing(b) && at_prompt(s))
            return true;
    }
    return false;
}

/* The BIOS holds 15 keys, so a line is typed no faster than the screen can follow. */
static bool enter(session *s, const char *line)
{
    return ulx3s_type(s->board, line) && ulx3s_type(s->board, "\n") && await_prompt(s);
}

static bool holds_boot_sector(const session *s, unsigned drive, size_t block)
{
    return memcmp(card_block(s, drive, block), embedded_demo_disk, BLOCK_BYTES) == 0;
}

/* The boot sector is still in memory. It goes to the hard disk, from there to the floppy, and from
 * there to the screen. */
static bool use_disks(session *s)
{
    return check(s, enter(s, "write 80 1 2 3 0:7c00") && holds_boot_sector(s, CARD_C, 6 * 17 + 2),
                 "a typed command writes a sector of drive C to the card") &&
           check(s,
                 enter(s, "rea 80 1 2 3 2000:0") && enter(s, "w 0 2 1 9 2000:0") &&
                     holds_boot_sector(s, CARD_A, 5 * 9 + 8) && s->board->card.writes == 2,
                 "it is read back, and written to drive A") &&
           check(s,
                 enter(s, "rea 0 2 1 9 3000:0") && enter(s, "d 3000:0 10") &&
                     screen_text_contains(&s->screen, "54 57 49 4E 58"),
                 "it is read from there, and the screen shows it");
}

static bool use_serial_port(session *s)
{
    uart_model *terminal = &s->board->terminal;
    bool sent = enter(s, "o 3fb 80") && enter(s, "o 3f8 1") && enter(s, "o 3f9 0") &&
                enter(s, "o 3fb 3") && enter(s, "o 3f8 4b");
    terminal->to_send = "\xC7";
    return check(s,
                 sent && strcmp(terminal->received, "K") == 0 && enter(s, "i 3f8") &&
                     screen_text_contains(&s->screen, "\nC7\n"),
                 "COM1 sends and receives at 115,200 baud");
}

/* Runs MOV AX, an INT, and INT 3, which shows the registers. */
static bool call_bios(session *s, unsigned interrupt, unsigned ax, const char *answer)
{
    char line[32];
    snprintf(line, sizeof line, "e 100 b8 %x %x cd %x cc", ax & 0xFF, ax >> 8, interrupt);
    return enter(s, line) && enter(s, "g 100") && screen_text_contains(&s->screen, answer);
}

/* The date is in ulx3s_pcb.v. */
static bool use_clock_and_mouse(session *s)
{
    const ulx3s_design *design = s->board->design;
    return (!design->has_clock_chip ||
            check(s,
                  call_bios(s, 0x1A, 0x0400, "CX=1986  DX=0421") &&
                      call_bios(s, 0x1A, 0x0200, "CX=0930"),
                  "the BIOS reads the build's date and time from the clock chip")) &&
           (design->press == NULL ||
            check(s, call_bios(s, 0x15, 0xC201, "BX=00AA"), "the mouse answers a reset"));
}

/* Looks just after the cursor has blinked, when the picture stands still for some frames. */
static bool check_picture(session *s, const char *path)
{
    ulx3s_board *b = s->board;
    const uint8_t *frames = s->mda ? &b->cards->mda.frames : &b->view.frames;
    bool sound = ulx3s_run(b, 45 * MS);
    for (picoseconds end = b->now + patience; sound && *frames % FRAMES_A_BLINK != 2;)
        sound = ulx3s_run(b, glance) && b->now < end;
    sound = sound && ulx3s_watch(b) && dvi_save(&b->dvi, path);
    return check(s, sound && dvi_differences(&b->dvi, &b->direct) == 0,
                 "every pixel on DVI is as on the C model's monitor");
}

static bool press_reset(session *s)
{
    ulx3s_board *b = s->board;
    uint8_t code_at_prompt = b->post_code;
    pin_set(b->pins.reset_button, 1);
    bool sound = ulx3s_run(b, MS) && b->view.channel.reset_drv;
    pin_set(b->pins.reset_button, 0);
    return check(s, sound && ulx3s_run(b, 100 * MS) && b->posted && b->post_code != code_at_prompt,
                 "the button starts POST again");
}

static bool use_board(session *s, const char *picture)
{
    ulx3s_board *b = s->board;
    bool card = b->card.kind != SD_MISSING;
    return check(s, fabs(b->machine_pll.first_mhz / b->design->tick_mhz - 1) < 1e-9,
                 "the tick is the machine's crystal, exactly") &&
           check(s, await_prompt(s) && (!card || b->card.reads > 1),
                 card ? "the demo boots from the card" : "the demo boots without a card") &&
           check(s, b->audio_edges > 0, "the speaker has sounded") && use_serial_port(s) &&
           (!card || use_disks(s)) && use_clock_and_mouse(s) && check_picture(s, picture) &&
           press_reset(s);
}

int ulx3s_boardsim(const ulx3s_design *design, int argc, char **argv)
{
    char name[32], file[32];
    snprintf(name, sizeof name, "boardsim %s", design->name);
    snprintf(file, sizeof file, "%s.png", design->name);
    const command boardsim = {name, "", "Simulates the ULX3S at its pins.", NULL};
    static session s;
    int kind = SD_HIGH;
    bool real_floppy = false;
    output_path usual = output_file(file);
    const char *picture = usual.text;
    const option options[] = {
        {"--card", "none|v1|sdsc|sdhc", OPTION_CHOICE, &kind, "what is in the slot (sdhc)"},
        {"--mda", NULL, OPTION_FLAG, &s.mda, "switch 1 on: the MDA"},
        {"--real-floppy", NULL, OPTION_FLAG, &real_floppy,
         "switch 2 off: drives at their own speed"},
        {"--screenshot", "PNG", OPTION_TEXT, &picture, "where the picture from DVI goes"},
    };
    if (parse_options(&boardsim, options, COUNT_OF(options), argc, argv) != 0) {
        complain("%s: only options may follow the board's name", argv[0]);
        return EXIT_BAD_INPUT;
    }
    if (s.mda && design->machine->type->display != NULL) {
        complain("--mda: the %s has no MDA on this board", design->machine->type->title);
        return EXIT_BAD_INPUT;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);

    s.board = ulx3s_open(design, (s.mda ? ULX3S_SWITCH_MDA : 0U) |
                                     (real_floppy ? 0U : ULX3S_SWITCH_INSTANT_FLOPPY));
    s.board->terminal.baud = BAUD;
    insert_card(&s, (sd_kind)kind);
    bool good = use_board(&s, picture);
    if (good) {
        printf("The board and the C model agreed on all %s ticks. The picture is in %s.\n",
               grouped(s.board->model->ticks).text, picture);
    } else {
        static char text[SCREEN_UTF8_SIZE];
        screen_text_utf8(&s.screen, text);
        printf("The C model's screen:\n%s", text);
    }
    free(s.board->card.bytes);
    ulx3s_close(s.board);
    return verdict(s.passed, !good);
}
