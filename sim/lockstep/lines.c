#include "lockstep/lines.h"

#include "lockstep/engine.h"

rtl_mirror noted_lines(const bench *b)
{
    static const uint8_t blank[LINE_BYTES];
    static const uint64_t none = 0;
    if (b->rtl == NULL || b->class->mirror == NULL)
        return (rtl_mirror){blank, 1, &none};
    rtl_mirror mirror = b->class->mirror(b->rtl);
    if (mirror.lines > NOTED_LINES)
        mirror.lines = NOTED_LINES;
    return mirror;
}

uint64_t line_of(const rtl_mirror *noted, const probe *p)
{
    size_t line = p->mirror != NULL ? (size_t)(p->mirror - noted->start) / LINE_BYTES : SIZE_MAX;
    return line < noted->lines ? UINT64_C(1) << line : OTHER_LINES;
}
