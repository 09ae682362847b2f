/* A dialect with a `load` entry and no `save` entry is listed with line numbers. If that entry made
 * the numbers up, as for a language that has none, the listing would not load again. */
#ifndef TBIL_LIB_LISTING_H
#define TBIL_LIB_LISTING_H

#include "lib/buffer.h"
#include "lib/workspace.h"

/* Takes what TBIL_TASK_SAVE printed. If it is such a listing, a text that does load as the same
 * program takes its place. Gives NULL, or why there is none. */
const char *listing_make_loadable(const struct workspace *workspace, struct text_buffer *listing);

#endif
