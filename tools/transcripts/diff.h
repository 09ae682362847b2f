/* The difference between two screens, for people to read. */
#ifndef TBIL_TRANSCRIPTS_DIFF_H
#define TBIL_TRANSCRIPTS_DIFF_H

#include <stdbool.h>

#include "il/sink.h"

/* How many lines they have in common at their start. */
size_t diff_common_start(const char *expected, const char *got);

/* Prints missing lines with "-", unexpected ones with "+", and a little of what is around them.
 * The expected lines are numbered from `first_number`. */
void diff_print(const struct il_sink *out, const char *expected, const char *got,
                size_t first_number, bool colour);

#endif
