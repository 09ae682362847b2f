/* The two engines side by side. */
#ifndef TBIL_TESTS_FAST_PAIR_H
#define TBIL_TESTS_FAST_PAIR_H

#include <stddef.h>
#include <stdint.h>

/* Types the keys at both engines, and returns the first thing that they differ in, or NULL.
 *
 * They run in slices of varying length and are compared after each, so they must agree on the
 * count of steps as well as on every visible thing. A command that goes on for long is stopped
 * with the break key. The keys must end with a line end. */
const char *engines_differ(const uint8_t *image, size_t size, const char *keys);

#endif
