/* The time that a clock chip's battery has kept while the machine was off. These pins are no part
 * of a real chip: they let a host, or an FPGA at power-on, put that time into its counters. */
#ifndef TWINXT_CALENDAR_H
#define TWINXT_CALENDAR_H

#include <stdbool.h>
#include <stdint.h>

/* In Verilog: set_clock, set_year, set_month, and so on. The numbers are BCD. */
typedef struct {
    bool set;        /* in each tick in which this is high, the chip takes the rest, and runs on */
    uint16_t year;   /* 1980h to 2099h */
    uint8_t month;   /* 01h to 12h */
    uint8_t day;     /* 01h to 31h */
    uint8_t weekday; /* 1 is Sunday; three bits */
    uint8_t hour;    /* 00h to 23h */
    uint8_t minute, second;
} clock_setting;

#endif
