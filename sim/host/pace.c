#include "host/pace.h"

#include <time.h>

#include "cli.h"

static const double measuring_seconds = 0.5;
static const double longest_lag = 0.1;
static const double shortest_sleep = 0.002;
static const double nearly_real_speed = 0.95;

void pace_start(pace *p, uint32_t hz, uint64_t now)
{
    double host = host_seconds();
    *p = (pace){.hz = hz,
                .origin = host - seconds_of_ticks(hz, now),
                .measured_at = host,
                .measured_from = now};
}

void pace_measure(pace *p, uint64_t now)
{
    double host = host_seconds();
    if (host - p->measured_at < measuring_seconds)
        return;
    p->speed = seconds_of_ticks(p->hz, now - p->measured_from) / (host - p->measured_at);
    p->measured_at = host;
    p->measured_from = now;
}

void pace_hold_back(pace *p, uint64_t now)
{
    double ahead = p->origin + seconds_of_ticks(p->hz, now) - host_seconds();
    if (ahead < -longest_lag || ahead > longest_lag)
        p->origin -= ahead;
    else if (ahead > shortest_sleep)
        nanosleep(&(struct timespec){.tv_nsec = (long)(ahead * 1e9)}, NULL);
}

bool pace_keeps_up(const pace *p)
{
    return p->speed >= nearly_real_speed;
}
