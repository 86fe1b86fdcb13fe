#include "allocate.h"

#include <stdlib.h>

#include "cli.h"

static void *checked(void *block, size_t size)
{
    if (block == NULL) {
        complain("out of memory: %zu bytes were needed", size);
        exit(EXIT_BAD_INPUT);
    }
    return block;
}

void *allocate(size_t size)
{
    return checked(calloc(1, size > 0 ? size : 1), size);
}

void *allocate_aligned(size_t alignment, size_t count)
{
    size_t size = alignment * (count > 0 ? count : 1);
    return checked(aligned_alloc(alignment, size), size);
}

void *reallocate(void *block, size_t size)
{
    return checked(realloc(block, size > 0 ? size : 1), size);
}
