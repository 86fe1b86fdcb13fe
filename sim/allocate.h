/* Memory that is always there: these end the program if the host has none left. */
#ifndef TWINXT_ALLOCATE_H
#define TWINXT_ALLOCATE_H

#include <stddef.h>

void *allocate(size_t size);                            /* zeroed */
void *allocate_aligned(size_t alignment, size_t count); /* so many pieces of that size */
void *reallocate(void *block, size_t size);

#endif
