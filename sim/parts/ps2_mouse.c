#include "cards/ps2_mouse.h"
#include "parts.h"
#include "parts/host_signals.h"

#define PART ps2_mouse
static const signal_entry signals[] = {
    INPUT(installed, 1),
    INPUT(step, 1),
    INPUT(aux_clk_i, 1),
    INPUT(aux_data_i, 1),
    MOUSE_MOTION,
    OUTPUT(aux_clk_o, 1),
    OUTPUT(aux_data_o, 1),
    REGISTER("testing", testing, 1),
    REGISTER("resetting", resetting, 1),
    REGISTER("reporting", reporting, 1),
    REGISTER("remote", remote, 1),
    REGISTER("wrap", wrap, 1),
    REGISTER("scaling", scaling, 1),
    REGISTER("refused", refused, 1),
    REGISTER("resolution", resolution, 2),
    REGISTER("rate", rate, 8),
    REGISTER("pending", pending, 8),
    REGISTER("x", x.quarters, 11),
    REGISTER("y", y.quarters, 11),
    REGISTER("x_overflow", x.overflow, 1),
    REGISTER("y_overflow", y.overflow, 1),
    REGISTER("clicked", clicked, 3),
    REGISTER("reported", reported, 3),
    REGISTER("length", length, 3),
    REGISTER("position", position, 3),
    REGISTER("timer", timer, 15),
    CHILD("link", link, ps2_link),
};

PART_FUNCTIONS(ps2_mouse)

const part ps2_mouse_part = {PART_BASICS(ps2_mouse, signals), .title = "PS/2 mouse",
                             .fuzz = ps2_mouse_fuzz};
