/* The loose check's data sheets for the chips that the AT adds. */
#ifndef TWINXT_DATA_SHEETS_AT_H
#define TWINXT_DATA_SHEETS_AT_H

#include "check/loose.h"

void rtc146818_set_up(bench *b, rng *r);
void rtc146818_act(bench *b, rng *r);
bool rtc146818_is_defined(const void *model, const char *pin);

void kbc8042_set_up(bench *b, rng *r);
void kbc8042_act(bench *b, rng *r);
bool kbc8042_is_defined(const void *model, const char *pin);

#endif
