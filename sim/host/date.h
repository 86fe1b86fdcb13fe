/* The date that a machine's clock chip is set to. It travels as seconds since the start of 1980, on
 * a wall clock that knows no time zone. */
#ifndef TWINXT_DATE_H
#define TWINXT_DATE_H

#include "calendar.h"

#define DATE_FORM "YYYY-MM-DD[THH:MM[:SS]]"

typedef struct {
    char text[sizeof "1980-01-01T00:00:00"];
} date_text;

/* False unless it has DATE_FORM, and is a real moment from 1980 to 2099. */
bool date_parse(const char *text, uint32_t *date);
date_text date_format(uint32_t date);

/* The host's local time, or the nearest that a PC can hold. */
uint32_t date_of_host(void);

/* With `set` high. */
clock_setting date_setting(uint32_t date);

#endif
