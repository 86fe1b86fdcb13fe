/* A Verilated module, seen from C. shim.cpp implements this once for each top module. */
#ifndef TWINXT_RTL_H
#define TWINXT_RTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Where Verilator keeps a public signal. */
typedef struct {
    void *data;
    unsigned bits;       /* of one element */
    size_t element_size; /* in bytes */
    size_t elements;     /* 1 unless it is an array */
    int first_index;
} rtl_variable;

/* Where tools/quicken gathers the compared signals: in lines, each laid out as a piece of the C
 * twin. A tick leaves bit n of `*written` clear only if it has not changed line n. */
enum { LINE_BYTES = 32, NOTED_LINES = 63 };
typedef struct {
    const uint8_t *start;
    size_t lines;
    const uint64_t *written;
} rtl_mirror;

typedef void rtl_visitor(void *context, const char *path, const rtl_variable *variable);

typedef struct rtl_class {
    const char *name;
    void *(*create)(void);
    void (*destroy)(void *rtl);
    /* `path` runs from the top module down: "pit8253.counter0.count". */
    bool (*find)(void *rtl, const char *path, rtl_variable *variable);
    void (*inputs_changed)(void *rtl);
    void (*registers_changed)(void *rtl);
    void (*tick)(void *rtl);
    /* All of the module's state, which may be copied away and later copied back to this place. */
    void *(*state)(void *rtl, size_t *size);
    /* The same state by name, public or not. A variable wider than 64 bits is 32-bit words. */
    void (*each_variable)(void *rtl, rtl_visitor *visit, void *context);

    /* These three are NULL unless tools/quicken has rewritten the tick. */
    rtl_mirror (*mirror)(void *rtl);
    /* Where each tick leaves a signal of the table, as wide as in the C twin; or NULL. */
    const void *(*mirrored)(void *rtl, const char *signal);
    const struct rtl_class *plain; /* the same module with Verilator's own tick, for tests */
} rtl_class;

/* The modules in this build, and then NULL. */
extern const rtl_class *const all_rtl[];

#ifdef __cplusplus
}
#endif

#endif
