/* Private temporary folders. */
#ifndef TWINXT_SCRATCH_H
#define TWINXT_SCRATCH_H

#include <stdbool.h>

#include "output.h"

/* False, after saying why, if it cannot be made. */
bool scratch_make(output_path *folder);
output_path scratch_file(const output_path *folder, const char *name);
void scratch_remove(const output_path *folder);

#endif
