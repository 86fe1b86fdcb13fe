/* Random stimulus for the AT's board: a CPU that sets the chips up and then does as it likes, while
 * cards of both widths ask for interrupts, DMA, waits and the bus on any tick. */
#include "parts.h"
#include "stimulus/at_rig.h"

enum { CHANNELS = 2 * DMA_CHANNELS, WINDOW = 0xA0000 };

/* Few enough addresses that what is written is read again. */
static uint32_t some_address(rng *r)
{
    const uint32_t few = 0xF8183;
    uint32_t address = rng_next(r) & (rng_one_in(r, 8) ? ADDRESS_MASK : few);
    if (rng_one_in(r, 4))
        return (rng_one_in(r, 2) ? RIG_MEMORY : WINDOW) + address % RIG_MEMORY_SIZE;
    return address;
}

static uint32_t some_long_address(rng *r)
{
    uint32_t address = some_address(r);
    return rng_one_in(r, 4) ? address | 1U << rng_between(r, 20, 23) : address;
}

/* ---- The cards */

/* A master that keeps no rules. */
static void seize_bus(isa_master *master, rng *r)
{
    bool *lines[] = {&master->master_n, &master->sbhe_n, &master->ior_n,    &master->iow_n,
                     &master->memr_n,   &master->memw_n, &master->refresh_n};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        *lines[i] = i != 0 && !rng_one_in(r, 4);
    master->master_n = rng_one_in(r, 8);
    master->a = rng_one_in(r, 3) ? rng_skewed(r, 10) : some_long_address(r);
}

static void move_a_line(at_board_inputs *in, at_rig *rig)
{
    isa_cards *lines = &rig->lines;
    rng *r = &rig->r;
    bool *wires[] = {&in->kbd_clk_i, &in->kbd_data_i, &in->aux_clk_i, &in->aux_data_i,
                     &in->cpu_a20};
    switch (rng_below(r, 20)) {
    case 0:
    case 1:
    case 2: lines->irq ^= (uint16_t)(1U << rng_below(r, 16)); break;
    case 3:
    case 4:
    case 5: lines->drq ^= (uint8_t)(1U << rng_below(r, CHANNELS)); break;
    case 6:
    case 7: lines->io_ch_rdy = false; break;
    case 8: lines->io_ch_ck_n = !rng_one_in(r, 4); break;
    case 9: lines->memcs16_n = false; break;
    case 10: lines->iocs16_n = false; break;
    case 11: lines->zero_ws_n = false; break;
    case 12: lines->d = (uint16_t)rng_next(r); break;
    case 13: in->power_good = !rng_one_in(r, 200); break;
    case 14:
        if (rng_one_in(r, 4))
            seize_bus(&lines->master, r);
        break;
    case 15:
        in->clock = (clock_setting){.set = rng_one_in(r, 20), .year = (uint16_t)rng_next(r)};
        in->clock.second = in->clock.minute = rng_byte(r);
        in->clock.hour = in->clock.day = rng_byte(r);
        in->clock.month = rng_byte(r);
        in->clock.weekday = rng_byte(r) & 7;
        break;
    default: *wires[rng_below(r, COUNT_OF(wires))] ^= true;
    }
}

/* All but the requests soon go back to rest. */
static void disturb(at_board *board, at_rig *rig)
{
    if (rng_one_in(&rig->r, 10)) {
        isa_cards rest = ISA_CARDS_IDLE;
        rest.irq = rig->lines.irq;
        rest.drq = rig->lines.drq;
        rig->lines = rest;
        rig->words[rig->moved % RIG_BYTES] = (uint16_t)rng_next(&rig->r);
        board->in.power_good = true;
        board->in.clock.set = false;
    }
    if (rng_one_in(&rig->r, rig->calm))
        move_a_line(&board->in, rig);
}

/* ---- The CPU */

static void set_up_dma(bench *b, rng *r)
{
    unsigned channel = rng_below(r, CHANNELS);
    unsigned mode = rng_byte(r) & ~(unsigned)DMA_CHANNEL_FIELD;
    if ((mode & DMA_SERVICE_FIELD) == DMA_CASCADE && !rng_one_in(r, 8))
        mode ^= DMA_BLOCK;
    if (channel == AT_CASCADE_CHANNEL && !rng_one_in(r, 8))
        mode = DMA_CASCADE;
    uint32_t address = some_long_address(r);
    address = (address - rng_below(r, 3)) & ISA_ADDRESS_MASK;
    at_set_up_dma(b, channel, mode, address, 1 + rng_skewed(r, 3));
}

static void set_up_master(bench *b, rng *r)
{
    uint32_t address = some_long_address(r);
    at_set_up_dma(b, PROTOTYPE16_DMA, DMA_CASCADE, 0, 1);
    at_out_word(b, PROTOTYPE16_PAGES, WINDOW >> 8 | address >> 16);
    at_out_word(b, PROTOTYPE16_ADDRESS, address);
    at_out_word(b, PROTOTYPE16_POINTER, rng_skewed(r, 11));
    at_out_word(b, PROTOTYPE16_CONTROL, rng_next(r) | PROTOTYPE16_MASTER);
}

static void set_up_timer(bench *b, rng *r)
{
    unsigned counter = rng_one_in(r, 2) ? PIT_COUNTER0 : PIT_COUNTER2;
    at_out(b, AT_PORT_PIT + PIT_CONTROL, counter << 6 | PIT_LOW_BYTE << 4 | rng_below(r, 16));
    at_out(b, AT_PORT_PIT + counter, rng_skewed(r, 6));
}

static void set_up_clock(bench *b, rng *r)
{
    unsigned nmi_mask = rng_byte(r) & 0x80;
    at_out_word(b, AT_PORT_RTC_ADDRESS, (RTC_32_KHZ << 4 | 3) << 8 | RTC_A);
    at_out_word(b, AT_PORT_RTC_ADDRESS, (unsigned)rng_byte(r) << 8 | RTC_B);
    at_out(b, AT_PORT_RTC_ADDRESS, nmi_mask | RTC_C);
    at_in(b, AT_PORT_RTC_DATA);
}

static void command_8042(bench *b, rng *r)
{
    static const uint8_t commands[] = {
        KBC_WRITE_RAM,        KBC_WRITE_OUTPUT_PORT, KBC_WRITE_KEYBOARD_BUFFER,
        KBC_WRITE_AUX_BUFFER, KBC_READ_INPUT_PORT,   KBC_PULSE};
    at_in(b, AT_PORT_KBC_DATA);
    at_out(b, AT_PORT_KBC_COMMAND, commands[rng_below(r, sizeof commands)]);
    drive_idle(b, PS2_STEP_TICKS / TICKS_PER_CLOCK);
    at_out(b, AT_PORT_KBC_DATA, rng_byte(r));
}

/* Back to back, and sometimes locked. */
static void access_memory(bench *b, rng *r)
{
    static const cpu_status kinds[] = {CPU_CODE, CPU_MEMORY_READ, CPU_MEMORY_WRITE};
    socket_pins pins = at_socket(b);
    bool lock_n = !rng_one_in(r, 8);
    for (unsigned cycles = rng_between(r, 1, 8); cycles > 0; cycles--) {
        cpu_cycle cycle = {.status = kinds[rng_below(r, COUNT_OF(kinds))], .lock_n = lock_n};
        cycle.address = some_address(r);
        cycle.data = (uint16_t)rng_next(r);
        cycle.word = !(cycle.address & 1) && !rng_one_in(r, 3);
        play_cycle(b, &pins, cycle);
    }
    *pins.lock_n = true;
}

static void access_any_port(bench *b, rng *r)
{
    unsigned port = rng_one_in(r, 4) ? RIG_PORTS + rng_below(r, 32) : rng_below(r, 0x100);
    if (rng_one_in(r, 4))
        port ^= 1U << rng_between(r, 8, 15);
    cpu_status status = rng_one_in(r, 5) ? CPU_IO_WRITE : CPU_IO_READ;
    bool word = !(port & 1) && rng_one_in(r, 3);
    at_cycle(b, status, port, rng_next(r), word);
}

static void act(bench *b, rng *r)
{
    const at_board *board = bench_state(b);
    socket_pins pins = at_socket(b);
    if (board->interrupts.out.intr || rng_one_in(r, 100)) {
        play_acknowledge(b, &pins);
        at_out(b, AT_PORT_PIC2 + PIC_COMMAND, PIC_OCW2_EOI);
        at_out(b, AT_PORT_PIC1 + PIC_COMMAND, PIC_OCW2_EOI);
    }
    unsigned choice = rng_below(r, 60);
    uint8_t value = rng_byte(r);
    switch (choice) {
    case 0:
    case 1: set_up_dma(b, r); break;
    case 2: set_up_master(b, r); break;
    case 3: set_up_timer(b, r); break;
    case 4: set_up_clock(b, r); break;
    case 5: command_8042(b, r); break;
    case 6: at_out(b, AT_PORT_PIC1 + PIC_DATA, value & rng_byte(r)); break;
    case 7: at_out(b, AT_PORT_PIC2 + PIC_DATA, value); break;
    case 8:
    case 9: at_out(b, AT_PORT_B, value); break;
    case 10: at_in(b, AT_PORT_B); break;
    case 11: at_cycle(b, CPU_HALT, value, 0, false); break;
    case 12:
        if (rng_one_in(r, 4))
            play_nonsense(b, &pins, r);
        break;
    default:
        if (choice < 28)
            access_any_port(b, r);
        else if (choice < 38)
            drive_idle(b, rng_skewed(r, 4));
        else
            access_memory(b, r);
    }
}

void at_board_fuzz(bench *b, rng *r)
{
    at_straps *straps = &((at_board *)bench_state(b))->in.straps;
    at_rig *rig = bench_surroundings(b);
    if (rig != NULL)
        rig->disturb = NULL;
    rig = at_rig_start(b);
    rig->disturb = disturb;
    rig->r.state = rng_next(r);
    rig->calm = 4 + rng_skewed(r, 9);
    straps->ram_banks = (uint8_t)(rng_one_in(r, 2) ? DRAM_BANKS : rng_below(r, 16));
    straps->colour = rng_one_in(r, 2);

    at_set_up_chips(b, rng_one_in(r, 2) ? PIC_ICW4_UPM : PIC_ICW4_UPM | PIC_ICW4_SFNM);
    at_start_refresh(b, 3 + rng_skewed(r, 5));
    for (unsigned actions = rng_skewed(r, 9); actions > 0; actions--)
        act(b, r);
}
