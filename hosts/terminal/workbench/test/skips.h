/* Cases to leave out, each with its reason. In a skip file, a line at the margin is a reason, and
 * the indented lines under it are "FILE: CASE", or "FILE" for all its cases. */
#ifndef TBIL_WORKBENCH_SKIPS_H
#define TBIL_WORKBENCH_SKIPS_H

#include "hosts/terminal/workbench/lines.h"

struct skip {
    const char *file; /* the skip file */
    size_t line;
    char *name;
    char *reason;
    bool used;
};

struct skips {
    struct skip *items;
    size_t count;
};

/* Adds the names in a skip file. False, after a message, if it is malformed. */
bool skips_parse(struct skips *skips, const char *file, const char *text);
/* Why this case is left out; NULL if it is not. */
const char *skips_reason(struct skips *skips, const char *path, const char *case_name);
/* Reports the names that no case had. True if there were none. */
bool skips_all_used(const struct skips *skips);
void skips_free(struct skips *skips);

#endif
