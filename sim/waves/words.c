#include "waves/words.h"

#include "allocate.h"
#include "chips/dma8237.h"
#include "chips/eprom.h"
#include "cpu/cpu8088.h"
#include "debugger/guest.h"
#include "waves/pins.h"
#include "waves/ports.h"

const char *const word_names[WORD_KINDS] = {
    "instruction", "queue_operation", "queue_length", "t_state", "bus_status", "port", "dma_state",
};

/* clang-format off */
typedef enum {
    CLK_FALL, RESET, STATUS, QS, AD, CS, BHE, RAM, ROM, RAM_HIGH, ROM_HIGH,
    ADDRESS, AT_ADDRESS, AEN, IOR, IOW,
    HRQ, DMA_AEN, ADSTB, DMA_READY, DMA_COMMAND_BITS, DMA_MEMR, DMA_MEMW,
    PINS,
} pin;
/* clang-format on */

/* Each pin's name inside a machine, and on the bench of its own part or in a 16-bit machine. */
static const char *const pin_names[PINS][2] = {
    [CLK_FALL] = {"clock8284.clk_fall", "clk_fall"},
    [RESET] = {"clock8284.reset", "reset"},
    [STATUS] = {"cpu.s_n", "s_n"},
    [QS] = {"cpu.qs", "qs"},
    [AD] = {"cpu.ad_o", ""},
    [CS] = {"cpu.core.registers.words[9]", ""},
    [BHE] = {"cpu.bhe_n", ""},
    [RAM] = {"dram.cells", "dram_low.cells"},
    [ROM] = {"rom.bytes", "rom_low.bytes"},
    [RAM_HIGH] = {"dram_high.cells", ""},
    [ROM_HIGH] = {"rom_high.bytes", ""},
    [ADDRESS] = {"address_bus.a", "a"},
    [AT_ADDRESS] = {"at_address.a", ""},
    [AEN] = {"dma_hold.aen", "aen"},
    [IOR] = {"system.ior_n", "ior_n"},
    [IOW] = {"system.iow_n", "iow_n"},
    [HRQ] = {"dma8237.hrq", "hrq"},
    [DMA_AEN] = {"dma8237.aen", "aen"},
    [ADSTB] = {"dma8237.adstb", "adstb"},
    [DMA_READY] = {"wait_logic.dma_ready", "ready"},
    [DMA_COMMAND_BITS] = {"dma8237.command", "command"},
    [DMA_MEMR] = {"dma8237.memr_n", "memr_n"},
    [DMA_MEMW] = {"dma8237.memw_n", "memw_n"},
};

typedef enum { T_UNKNOWN, TI, T1, T2, T3, TW, T4 } t_state;
typedef enum { QUEUE_UNKNOWN, QUEUE_EMPTIED, QUEUE_FOLLOWED } queue_knowledge;
enum { STATUS_BITS = 3, PORT_BITS = 10, PARAGRAPH = 16 };

struct words {
    const probe_list *probes;
    bool of_rtl;
    const probe *pins[PINS];
    uint32_t now[PINS], before[PINS];

    t_state t;
    bool was_passive; /* at the fall before the last */
    unsigned cycle;   /* the status that began it */
    bool word_cycle;  /* an 8086 moves two bytes in it */
    dma8237_state dma;
    bool dma_known;

    queue_knowledge queue;
    uint32_t head; /* the address of the queue's oldest byte */
    unsigned queued;
    size_t bytes_to_come; /* of the instruction */

    char instruction[WORD_SIZE], queue_length[WORD_SIZE];
};

words *words_new(const probe_list *probes, bool of_rtl)
{
    words *w = allocate(sizeof *w);
    w->probes = probes;
    w->of_rtl = of_rtl;
    for (pin p = 0; p < PINS; p++) {
        const probe *inner = probe_ending(probes, pin_names[p][0]);
        w->pins[p] = inner != NULL ? inner : probe_find(probes, pin_names[p][1]);
    }
    if (w->pins[AT_ADDRESS] != NULL)
        w->pins[ADDRESS] = w->pins[AT_ADDRESS];
    return w;
}

bool words_know(const words *w, word_kind kind)
{
    const probe *const *has = w->pins;
    bool has_status = has[STATUS] && has[STATUS]->bits == STATUS_BITS;
    switch (kind) {
    case WORD_INSTRUCTION:
    case WORD_QUEUE_LENGTH: return has[CLK_FALL] && has[CS] && has[RAM] && has[ROM];
    case WORD_QUEUE_OPERATION: return has[QS];
    case WORD_T_STATE: return has_status && has[CLK_FALL];
    case WORD_BUS_STATUS: return has_status;
    case WORD_PORT: return has[ADDRESS] && has[ADDRESS]->bits >= PORT_BITS && has[IOR] && has[IOW];
    default: return has[ADSTB] && has[HRQ] && has[CLK_FALL];
    }
}

static t_state next_t_state(const words *w)
{
    bool passive = w->before[STATUS] == CPU_PASSIVE;
    switch (w->t) {
    case T_UNKNOWN: return !w->was_passive ? T_UNKNOWN : passive ? TI : T1;
    case T1: return w->cycle == CPU_HALT ? TI : T2;
    case T2: return T3;
    case T3:
    case TW: return passive ? T4 : TW;
    default: return passive ? TI : T1;
    }
}

static dma8237_state next_dma_state(const words *w)
{
    bool verifying = w->before[DMA_MEMR] && w->before[DMA_MEMW];
    dma8237_state after_s3 = w->before[DMA_READY] || verifying ? DMA_S4 : DMA_SW;
    switch (w->dma) {
    case DMA_S1:
    case DMA_S4: return DMA_S2; /* or S1 again, which only ADSTB will tell */
    case DMA_S2: return w->before[DMA_COMMAND_BITS] & DMA_COMPRESSED ? after_s3 : DMA_S3;
    case DMA_S3:
    case DMA_SW: return after_s3;
    default: return DMA_S1;
    }
}

static void follow_dma(words *w)
{
    w->dma_known |= !w->now[DMA_AEN];
    if (!w->now[DMA_AEN])
        w->dma = w->now[HRQ] ? DMA_S0 : DMA_SI;
    else if (w->now[ADSTB] && !w->before[ADSTB])
        w->dma = DMA_S1;
    else if (w->before[CLK_FALL])
        w->dma = next_dma_state(w);
}

static uint8_t byte_at(const words *w, uint32_t address)
{
    unsigned lanes = w->pins[RAM_HIGH] != NULL ? 2 : 1;
    bool in_rom = address >= EPROM_BASE;
    const probe *memory =
        w->pins[address % lanes ? (in_rom ? ROM_HIGH : RAM_HIGH) : (in_rom ? ROM : RAM)];
    size_t size = probe_word_size(memory);
    size_t offset = (in_rom ? address - EPROM_BASE : address) / lanes * size;
    const uint8_t *cells = w->of_rtl ? memory->rtl : memory->model;
    return offset < memory->size ? (uint8_t)load_field(cells + offset, size) : BUS_FLOATING;
}

static void begin_instruction(words *w)
{
    guest_address at = {(uint16_t)w->now[CS], (uint16_t)(w->head - w->now[CS] * PARAGRAPH)};
    guest_instruction found;
    for (size_t i = 0; i < sizeof found.bytes; i++)
        found.bytes[i] = byte_at(w, guest_linear(guest_after(at, i)));
    w->bytes_to_come =
        disassemble(found.bytes, sizeof found.bytes, at.offset, found.text, sizeof found.text);
    snprintf(w->instruction, WORD_SIZE, "%s  (%04X:%04X)", found.text, at.segment, at.offset);
}

/* As an 8087 does it: fetches fill the queue, and QS says what has left it. */
static void follow_queue(words *w)
{
    unsigned operation = w->now[QS];
    if (w->now[RESET] || operation == QS_EMPTIED) {
        w->queue = QUEUE_EMPTIED;
        w->bytes_to_come = w->queued = 0;
    } else if (w->queue == QUEUE_EMPTIED && w->t == T1 && w->cycle == CPU_CODE) {
        w->queue = QUEUE_FOLLOWED;
        w->head = w->now[AD];
    } else if (w->queue == QUEUE_FOLLOWED) {
        if (w->t == T4 && w->cycle == CPU_CODE)
            w->queued += w->word_cycle ? 2 : 1;
        if (operation == QS_FIRST && w->bytes_to_come == 0)
            begin_instruction(w);
        if (operation != QS_NOTHING) {
            w->head++;
            w->queued--;
            w->bytes_to_come -= w->bytes_to_come > 0;
        }
    }
    if (w->queue != QUEUE_UNKNOWN)
        snprintf(w->queue_length, WORD_SIZE, "%u", w->queued);
}

void words_follow(words *w, const uint32_t *values)
{
    for (pin p = 0; p < PINS; p++) {
        w->before[p] = w->now[p];
        w->now[p] = w->pins[p] != NULL ? values[w->pins[p] - w->probes->items] : 0;
    }
    follow_dma(w);
    if (!w->before[CLK_FALL])
        return;
    w->t = w->now[RESET] ? TI : next_t_state(w);
    w->was_passive = w->before[STATUS] == CPU_PASSIVE;
    if (w->t == T1) {
        w->cycle = w->before[STATUS];
        w->word_cycle = !w->now[BHE] && w->now[AD] % 2 == 0;
    }
    if (words_know(w, WORD_INSTRUCTION))
        follow_queue(w);
}

const char *words_text(const words *w, word_kind kind)
{
    static const char *const t_states[] = {"", "Ti", "T1", "T2", "T3", "Tw", "T4"};
    static const char *const statuses[] = {"INTA",  "I/O read",    "I/O write",    "halt",
                                           "fetch", "memory read", "memory write", "passive"};
    static const char *const operations[] = {"", "F", "E", "S"};
    static const char *const dma_states[] = {
        [DMA_SI] = "SI", [DMA_S0] = "S0", [DMA_S1] = "S1", [DMA_S2] = "S2",
        [DMA_S3] = "S3", [DMA_SW] = "SW", [DMA_S4] = "S4"};
    const char *(*name_of_port)(unsigned) = w->pins[AT_ADDRESS] != NULL ? at_port_name : port_name;
    bool port_in_use = !w->now[AEN] && !(w->now[IOR] && w->now[IOW]);
    switch (kind) {
    case WORD_INSTRUCTION: return w->instruction;
    case WORD_QUEUE_OPERATION: return operations[w->now[QS] % COUNT_OF(operations)];
    case WORD_QUEUE_LENGTH: return w->queue_length;
    case WORD_T_STATE: return t_states[w->t];
    case WORD_BUS_STATUS: return statuses[w->now[STATUS] % COUNT_OF(statuses)];
    case WORD_PORT: return port_in_use ? name_of_port(w->now[ADDRESS]) : "";
    default: return w->dma_known ? dma_states[w->dma] : "";
    }
}
