#include "host/date.h"

#include <string.h>
#include <time.h>

enum { TM_FIRST_YEAR = 1900 };
static const time_t start_of_1980 = 315532800, start_of_2100 = 4102444800;

static uint32_t nearest_date(time_t moment)
{
    moment = moment < start_of_2100 ? moment : start_of_2100 - 1;
    return moment < start_of_1980 ? 0 : (uint32_t)(moment - start_of_1980);
}

static struct tm fields_of(uint32_t date)
{
    time_t moment = start_of_1980 + nearest_date(start_of_1980 + date);
    struct tm fields;
    gmtime_r(&moment, &fields);
    return fields;
}

date_text date_format(uint32_t date)
{
    struct tm fields = fields_of(date);
    date_text written;
    strftime(written.text, sizeof written.text, "%Y-%m-%dT%H:%M:%S", &fields);
    return written;
}

/* The library turns 30 February into a day of March, so the result must spell what was given. */
bool date_parse(const char *text, uint32_t *date)
{
    static const char *const forms[] = {"%Y-%m-%d", "%Y-%m-%dT%H:%M", "%Y-%m-%dT%H:%M:%S"};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        struct tm fields = {0};
        const char *end = strptime(text, forms[i], &fields);
        if (end == NULL || *end != '\0')
            continue;
        *date = nearest_date(timegm(&fields));
        char again[sizeof(date_text)];
        fields = fields_of(*date);
        strftime(again, sizeof again, forms[i], &fields);
        return strcmp(again, text) == 0;
    }
    return false;
}

uint32_t date_of_host(void)
{
    time_t now = time(NULL);
    struct tm local;
    localtime_r(&now, &local);
    return nearest_date(timegm(&local));
}

static uint8_t bcd(int number)
{
    return (uint8_t)(number / 10 % 10 << 4 | number % 10);
}

clock_setting date_setting(uint32_t date)
{
    struct tm fields = fields_of(date);
    int year = TM_FIRST_YEAR + fields.tm_year;
    return (clock_setting){
        .set = true,
        .year = (uint16_t)(bcd(year / 100) << 8 | bcd(year)),
        .month = bcd(fields.tm_mon + 1),
        .day = bcd(fields.tm_mday),
        .weekday = (uint8_t)(fields.tm_wday + 1),
        .hour = bcd(fields.tm_hour),
        .minute = bcd(fields.tm_min),
        .second = bcd(fields.tm_sec),
    };
}
