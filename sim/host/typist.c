#include "host/typist.h"

enum {
    RING_HEAD = 0x41A, /* in the BIOS's data area; the low bytes are enough */
    RING_TAIL = 0x41C,
};

void typist_add(typist *t, stroke keys)
{
    if (t->count < TYPIST_STROKES)
        t->strokes[(t->oldest + t->count++) % TYPIST_STROKES] = keys;
}

unsigned typist_room(const typist *t)
{
    return TYPIST_STROKES - t->count;
}

bool typist_idle(const typist *t)
{
    return t->count == 0 && t->codes.count == 0 && !t->in_flight;
}

static key_path keys_of(const typist_view *view)
{
    return view->machine->keys(bench_state(view->bench));
}

bool guest_listens(const typist_view *view)
{
    if (view->console != NULL)
        return serial_can_receive(&view->sockets->cards->serial);
    key_path keys = keys_of(view);
    return keys.ready && !keys.masked;
}

static uint8_t peek(const typist_view *view, uint32_t address)
{
    return pc_ram_byte(view->bench, address);
}

static bool stroke_delivered(const typist *t, const typist_view *view)
{
    if (view->console != NULL)
        return serial_line_idle(view->console) && !view->sockets->cards->serial.uart.data_ready;
    key_path keys = keys_of(view);
    return t->codes.count == 0 && !keys.buffered && !keys.on_the_way;
}

static bool stroke_taken(const typist *t, const typist_view *view)
{
    if (!stroke_delivered(t, view))
        return false;
    uint8_t tail = peek(view, RING_TAIL);
    return tail == t->tail_before || tail == peek(view, RING_HEAD);
}

static void type_stroke(typist *t, const typist_view *view)
{
    stroke keys = t->strokes[t->oldest];
    t->oldest = (t->oldest + 1) % TYPIST_STROKES;
    t->count--;
    t->in_flight = true;
    t->tail_before = peek(view, RING_TAIL);
    if (view->console != NULL) {
        if (character_of_stroke(keys) != 0)
            byte_queue_put(&view->console->waiting, character_of_stroke(keys));
        return;
    }
    uint8_t codes[STROKE_MOST_CODES];
    for (unsigned i = 0, count = stroke_codes(keys, codes); i < count; i++)
        byte_queue_put(&t->codes, codes[i]);
}

uint64_t typist_drive(typist *t, const typist_view *view, uint64_t now)
{
    const machine_sockets *sockets = view->sockets;
    *sockets->key_valid = false;
    if (typist_idle(t))
        return NEVER;
    if (now < t->due)
        return t->due;
    t->due = now + MILLISECOND;

    if (t->in_flight && stroke_taken(t, view))
        t->in_flight = false;
    if (!t->in_flight && t->count > 0 && t->codes.count == 0 && guest_listens(view))
        type_stroke(t, view);

    key_path keys = keys_of(view);
    if (t->codes.count == 0 || !keys.ready || keys.full)
        return t->due;
    *sockets->key_valid = true;
    *sockets->key_code = byte_queue_take(&t->codes);
    return now + 1;
}
