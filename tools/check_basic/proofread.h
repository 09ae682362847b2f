/* Checking a BASIC program without running it: for syntax errors, and jumps to missing lines. */
#ifndef TBIL_TOOLS_CHECK_BASIC_PROOFREAD_H
#define TBIL_TOOLS_CHECK_BASIC_PROOFREAD_H

#include "lib/dialect.h"
#include "lib/program.h"

/* Reports each mistake to the host. True if there is none. */
bool proofread(const struct dialect *dialect, const struct program_file *file,
               const struct asm_host *host);

/* ---- The same, a line at a time ---- */

enum verdict_kind {
    VERDICT_TAKEN,     /* as it was typed, a line of the file changed the program */
    VERDICT_COMMAND,   /* ... was dealt with by the dialect's editor, or started the program */
    VERDICT_STATEMENT, /* ... would have been obeyed */
    VERDICT_REFUSED,   /* ... met an error */
    VERDICT_STORED     /* a line of the program; these come last, in their order */
};

struct verdict {
    enum verdict_kind kind;
    struct program_line line; /* of the file, if that is known */
    bool is_rejected;         /* it has a mistake other than a jump to a missing line */
};

struct proofreader;

/* With no host nothing is reported. The arguments must outlive it. NULL if it cannot start. */
struct proofreader *proofreader_open(const struct dialect *dialect, const struct program_file *file,
                                     const struct asm_host *host);
/* False when there are no more lines. */
bool proofreader_next(struct proofreader *reader, struct verdict *verdict);
/* It takes NULL too. */
void proofreader_close(struct proofreader *reader);

#endif
