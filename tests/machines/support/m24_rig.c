#include "machines/support/m24_rig.h"

static void be_dram(m24_board *board, dram4164 *dram, unsigned lane)
{
    const m24_memory_control_outputs *control = &board->memory.out;
    board->in.md_i[lane] = dram->out.q;
    m24_wire_dram(control, lane, &dram->in);
    dram4164_tick(dram);
}

static void be_card(m24_board *board, m24_rig *rig)
{
    const bus_converter_outputs *channel = &board->converter.out;
    bool read = !channel->commands.ior_n || !channel->commands.memr_n;
    bool written = !channel->commands.iow_n || !channel->commands.memw_n;
    bool answers = board->arbiter.out.dma_hlda ? !channel->commands.ior_n : read;
    board->in.channel_d = !answers ? BUS_FLOATING : channel->ia0 ? ODD_ANSWER : EVEN_ANSWER;

    if (read || written) {
        rig->strobe_ticks++;
    } else if (rig->strobe_ticks > 0) {
        CHECK(rig->cycle_count < RIG_MOST_CYCLES);
        rig->cycles[rig->cycle_count++] =
            (card_cycle){board->address.out.a | channel->ia0, channel->id, rig->strobe_ticks};
        rig->strobe_ticks = 0;
    }
    board->in.io_ch_rdy = rig->strobe_ticks == 0 || rig->strobe_ticks > rig->slow_ticks;
    if (!board->in.io_ch_rdy)
        board->in.channel_d = BUS_FLOATING;
    board->in.drq &= board->dma.out.dack;
}

static void fill_sockets(bench *b, void *state)
{
    m24_rig *rig = state;
    m24_board *board = bench_state(b);
    for (unsigned lane = 0; lane < M24_LANES; lane++)
        be_dram(board, &rig->dram[lane], lane);
    board->in.rom_d = board->out.rom_cs_n ? M24_WORD_FLOATING : ROM_WORD;
    if (rig->has_card)
        be_card(board, rig);
}

m24_rig *m24_rig_up(bench *b)
{
    m24_rig *rig = bench_surround(b, fill_sockets, sizeof *rig);
    for (unsigned lane = 0; lane < M24_LANES; lane++)
        dram4164_init(&rig->dram[lane]);
    m24_start_board(b);
    return rig;
}
