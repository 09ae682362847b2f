/* The difference between two screens, for people to read. */
#ifndef TBIL_WORKBENCH_DIFF_H
#define TBIL_WORKBENCH_DIFF_H

#include "hosts/terminal/workbench/lines.h"

/* How many lines they have in common at their start. */
size_t diff_common_start(const struct lines *expected, const struct lines *got);

/* Prints missing lines with "-", unexpected ones with "+", and a little of what is around them.
 * The expected lines are numbered from `first_number`. */
void diff_print(FILE *out, const struct lines *expected, const struct lines *got,
                size_t first_number, bool colour);

#endif
