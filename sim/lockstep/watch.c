#include "lockstep/watch.h"

watch watch_new(const bench *b, const probe_list *probes)
{
    rtl_mirror noted = noted_lines(b);
    watch w = {.still = comparison_new(probes), .written = noted.written};
    for (size_t i = 0; i < probes->count; i++)
        w.lines |= line_of(&noted, &probes->items[i]);
    return w;
}
