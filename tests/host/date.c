#include "host/date.h"

#include <string.h>

#include "check.h"

static clock_setting setting_of(const char *text)
{
    uint32_t date = 0;
    CHECK(date_parse(text, &date));
    return date_setting(date);
}

static void a_date_reaches_the_chip_in_bcd(bench *b)
{
    (void)b;
    clock_setting s = setting_of("1984-08-14T23:59:07"); /* a Tuesday */
    CHECK(s.set && s.year == 0x1984 && s.month == 0x08 && s.day == 0x14 && s.weekday == 3);
    CHECK(s.hour == 0x23 && s.minute == 0x59 && s.second == 0x07);
    s = setting_of("2000-02-29");
    CHECK(s.year == 0x2000 && s.day == 0x29 && s.hour == 0 && s.minute == 0);
    CHECK_EQ(setting_of("2099-12-31T12:30").minute, 0x30);
}

static void only_real_moments_of_a_pcs_years_are_dates(bench *b)
{
    (void)b;
    static const char *const wrong[] = {
        "",           "today",      "1979-12-31",  "2100-01-01",       "1985-02-29",
        "1985-13-01", "1985-04-31", "1985-01-01x", "1985-01-01T24:00", "1985-01-01T23:59:60",
        "85-01-01",
    };
    uint32_t date = 0;
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        CHECK(!date_parse(wrong[i], &date));
}

/* Recorded input may be edited, and so hold any number. */
static void a_number_beyond_2099_is_its_last_second(bench *b)
{
    (void)b;
    CHECK(strcmp(date_format(0).text, "1980-01-01T00:00:00") == 0);
    CHECK(strcmp(date_format(UINT32_MAX).text, "2099-12-31T23:59:59") == 0);
}

static const test_case cases[] = {TEST(a_date_reaches_the_chip_in_bcd),
                                  TEST(only_real_moments_of_a_pcs_years_are_dates),
                                  TEST(a_number_beyond_2099_is_its_last_second)};
const test_suite date_suite = SUITE(NULL, cases);
