/* Cases to leave out, each with its reason. In a skip file, a line at the margin is a reason, and
 * the indented lines under it are "FILE: CASE", or "FILE" for all its cases. */
#ifndef TBIL_TRANSCRIPTS_SKIPS_H
#define TBIL_TRANSCRIPTS_SKIPS_H

#include "asm/asm.h"
#include "tools/transcripts/transcript.h"

/* A list, which starts as NULL. */
struct skip {
    struct skip *next;
    const char *file; /* the skip file */
    unsigned line;
    bool used;
    const char *reason; /* it follows the name */
    char name[];
};

/* Adds the names in a skip file, whose own name must last. False, after a report to the host, if it
 * is malformed. */
bool skips_read(struct skip **skips, const char *file, const char *text,
                const struct asm_host *host);
/* Why this case is left out; NULL if it is not. */
const char *skips_reason(struct skip *skips, const char *path, const struct test_case *test);
/* Reports the names that no case had. True if there were none. */
bool skips_all_used(const struct skip *skips, const struct asm_host *host);
void skips_free(struct skip *skips);

#endif
