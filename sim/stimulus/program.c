#include "stimulus/program.h"

#include "machines/system_board.h"
#include "pc/memory.h"
#include "stimulus/rng.h"

enum { ROM_SEGMENT = 0xFF00, RESET_VECTOR = PROGRAM_SIZE - 16, LONGEST_PIECE = 200 };
enum { POWER_OFF_TICKS = 24 };

void program_emit(program *p, const uint8_t *bytes, size_t count)
{
    while (count-- > 0)
        p->rom[p->size++] = *bytes++;
}

void program_load(program *p, unsigned reg, size_t value)
{
    EMIT(p, (uint8_t)(MOV_WORD + reg), (uint8_t)value, (uint8_t)(value >> 8));
}

static void load_segment(program *p, unsigned segment, unsigned value)
{
    program_load(p, CPU_AX, value);
    EMIT(p, MOV_SEGMENT, (uint8_t)(FROM_AX | segment << 3));
}

void program_send(program *p, unsigned port, const uint8_t *bytes, size_t count)
{
    program_load(p, CPU_DX, port);
    while (count-- > 0)
        EMIT(p, MOV_AL, *bytes++, OUT_DX);
}

static void jump(program *p, size_t offset)
{
    EMIT(p, JMP_FAR, (uint8_t)offset, (uint8_t)(offset >> 8), 0, ROM_SEGMENT >> 8);
}

void program_dawdle(program *p, unsigned turns)
{
    program_load(p, CPU_CX, turns);
    EMIT(p, LOOP, (uint8_t)-2);
}

static void point_vectors(program *p, unsigned count, size_t handler)
{
    program_load(p, CPU_SP, 0x8000);
    program_load(p, CPU_CX, count);
    size_t again = p->size;
    program_load(p, CPU_AX, handler);
    EMIT(p, STOSW);
    program_load(p, CPU_AX, ROM_SEGMENT);
    EMIT(p, STOSW, LOOP);
    uint8_t back = (uint8_t)(again - (p->size + 1));
    EMIT(p, back);
}

static void abuse_port(program *p, const program_recipe *recipe)
{
    static const port_range cards[] = {{0x201, 1},  {0x378, 4},  {0x3B0, 16},
                                       {0x3D0, 16}, {0x300, 16}, {0x3F0, 8},
                                       {0x3F8, 8},  {0x3F8, 8},  {0x000, 0xFFFF}};
    size_t pick = rng_below(p->r, (uint32_t)(COUNT_OF(cards) + recipe->port_ranges));
    port_range range = pick < COUNT_OF(cards) ? cards[pick] : recipe->ports[pick - COUNT_OF(cards)];
    program_load(p, CPU_DX, range.base + rng_below(p->r, range.count));
    program_load(p, CPU_AX, rng_skewed(p->r, 16));
    uint8_t word = rng_one_in(p->r, 4);
    uint8_t opcode = rng_one_in(p->r, 3) ? IN_DX : OUT_DX;
    EMIT(p, opcode | word);
}

static void set_up_video(program *p)
{
    unsigned base = rng_one_in(p->r, 2) ? 0x3D0 : 0x3B0;
    for (uint8_t index = 0; index < 10; index++) {
        uint8_t value = (uint8_t)rng_between(p->r, 1, 12); /* so that frames are short */
        SEND(p, base + 4, index);
        SEND(p, base + 5, value);
    }
    uint8_t mode = rng_byte(p->r) | 0x08;
    SEND(p, base + 8, mode);
}

static void copy_memory(program *p)
{
    static const uint16_t segments[] = {0x0100, 0x9FFF, 0xA000,     0xB000,
                                        0xB800, 0xB800, ROM_SEGMENT};
    load_segment(p, CPU_DS, segments[rng_below(p->r, COUNT_OF(segments))]);
    load_segment(p, CPU_ES, segments[rng_below(p->r, COUNT_OF(segments))]);
    program_load(p, CPU_SI, rng_skewed(p->r, 12));
    program_load(p, CPU_DI, rng_skewed(p->r, 12));
    program_load(p, CPU_CX, rng_skewed(p->r, 5));
    uint8_t words = rng_one_in(p->r, 2);
    EMIT(p, REP, MOVSB | words);
}

static void transfer_from_floppy(program *p)
{
    bool write = rng_one_in(p->r, 2);
    uint8_t page = (uint8_t)rng_between(p->r, 1, 11), count = rng_byte(p->r);
    SEND(p, FLOPPY_DOR, 0x08, 0x1C);
    SEND(p, PORT_DMA + 12, 0);
    SEND(p, PORT_DMA + 11, write ? 0x4A : 0x46);
    SEND(p, PORT_DMA + 5, count, 0);
    SEND(p, PORT_PAGES + 1, page);
    SEND(p, PORT_DMA + 10, FLOPPY_DMA);
    SEND(p, FLOPPY_DATA, FDC_MF | (write ? FDC_WRITE : FDC_READ), 0, 0, 0, 1, 2, 9, 0x2A, 0xFF);
}

static void transfer_from_hard_disk(program *p)
{
    enum { BASE = XTIDE_DEFAULT_BASE << 4 };
    static const uint8_t commands[] = {ATA_READ, ATA_WRITE, ATA_VERIFY, ATA_IDENTIFY};
    uint8_t command = commands[rng_below(p->r, sizeof commands)];
    SEND(p, BASE + XTIDE_DRIVE_HEAD, ATA_LBA);
    SEND(p, BASE + XTIDE_STATUS, command);
    program_dawdle(p, 8);
    program_load(p, CPU_DX, BASE);
    EMIT(p, IN_DX | 1, IN_DX | 1, OUT_DX | 1);
}

static void talk_on_serial_port(program *p)
{
    uint8_t byte = rng_byte(p->r);
    SEND(p, SERIAL_BASE + UART_LCR, LCR_DLAB);
    SEND(p, SERIAL_BASE + UART_DLL, 1);
    SEND(p, SERIAL_BASE + UART_DLM, 0);
    SEND(p, SERIAL_BASE + UART_LCR, byte & (LCR_BREAK - 1));
    SEND(p, SERIAL_BASE + UART_MCR, MCR_OUT2);
    SEND(p, SERIAL_BASE + UART_IER, byte >> 4);
    SEND(p, SERIAL_BASE + UART_DATA, byte);
}

static void add_piece(program *p, const program_recipe *recipe, bool wild)
{
    switch (rng_below(p->r, 32)) {
    case 0: set_up_video(p); break;
    case 1: transfer_from_floppy(p); break;
    case 2: transfer_from_hard_disk(p); break;
    case 3: talk_on_serial_port(p); break;
    case 4: program_dawdle(p, rng_between(p->r, 1, 100)); break;
    case 5: EMIT(p, STI, wild ? HLT : STI); break;
    case 6:
    case 7:
    case 8:
    case 9: copy_memory(p); break;
    case 10:
    case 11:
        for (unsigned n = wild ? rng_skewed(p->r, 4) : 0; n > 0; n--)
            p->rom[p->size++] = rng_byte(p->r);
        break;
    case 12:
    case 13:
    case 14:
        if (recipe->add_piece != NULL)
            recipe->add_piece(p);
        else
            abuse_port(p, recipe);
        break;
    default: abuse_port(p, recipe);
    }
}

void write_program(program *p, const program_recipe *recipe)
{
    bool wild = rng_one_in(p->r, 3); /* it may halt for good, or jump anywhere */
    EMIT(p, PUSH_AX, MOV_AL, END_OF_INTERRUPT, OUT_PORT, PORT_PIC);
    if (recipe->slave_pic != 0)
        EMIT(p, OUT_PORT, (uint8_t)recipe->slave_pic);
    EMIT(p, POP_AX, IRET);
    size_t start = p->size;
    point_vectors(p, recipe->vectors, 0);
    recipe->start_board(p);
    SEND(p, FLOPPY_DOR, 0x1C);
    EMIT(p, STI);
    size_t again = p->size;
    while (p->size + LONGEST_PIECE < RESET_VECTOR)
        add_piece(p, recipe, wild);
    jump(p, again);
    p->size = RESET_VECTOR;
    jump(p, start);
}

static void fit_cards(slot_connectors *c, rng *r)
{
    bool *cards[] = {&c->has_cga,    &c->has_mda,     &c->has_floppy,    &c->has_xtide,
                     &c->has_serial, &c->has_printer, &c->has_game_port, &c->has_prototype};
    if (!c->has_mda)
        c->hercules = rng_one_in(r, 2);
    for (size_t i = 0; i < COUNT_OF(cards); i++)
        *cards[i] |= rng_one_in(r, 2);
    c->instant_floppy = !rng_one_in(r, 8);
    c->uart_variant = (uint8_t)rng_below(r, 3);
    c->floppies[0] = (floppy_media){true, false, true, 40, 9};
    c->xtide_base = XTIDE_DEFAULT_BASE;
    c->hard_disk = (hard_disk_media){0xFFFFFFF, 615, 4, 17, true, false};
}

void restart_with(bench *b, const program *p, bool *power_good, slot_connectors *c)
{
    *power_good = false;
    bench_ticks(b, POWER_OFF_TICKS);
    fit_cards(c, p->r);
    pc_load_bios(b, p->rom, sizeof p->rom);
    bench_ticks(b, POWER_OFF_TICKS);
    *power_good = true;
}

/* A server that fills a few places of the buffer, and is soon done. */
static void answer(block_reply *reply, const block_request *request, rng *r)
{
    if (!block_port_busy(request) && !reply->done)
        return;
    reply->index = (uint16_t)rng_skewed(r, 9);
    reply->rdata = rng_byte(r);
    reply->strobe = rng_one_in(r, 2);
    reply->done = block_port_busy(request) && rng_one_in(r, 100);
    reply->error = rng_one_in(r, 10);
}

bool stir_connectors(slot_connectors *c, const slots *cards, rng *r)
{
    answer(&c->floppy_blk, &cards->floppy.out.blk, r);
    answer(&c->hard_disk_blk, &cards->xtide.out.blk, r);
    if (!rng_one_in(r, 200))
        return false;
    bool *lines[] = {&c->pen_strobe, &c->pen_switch,    &c->sin,        &c->cts_n,
                     &c->dsr_n,      &c->ri_n,          &c->dcd_n,      &c->lpt_busy,
                     &c->lpt_ack_n,  &c->lpt_paper_end, &c->lpt_select, &c->lpt_error_n};
    *lines[rng_below(r, COUNT_OF(lines))] ^= true;
    c->stick_connected = rng_byte(r) & 0x0F;
    c->stick_buttons = rng_byte(r) & 0x0F;
    c->stick_position = rng_next(r) & 0x1F1F1F1F;
    return true;
}
