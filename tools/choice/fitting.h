/* Finds how a file sits with one dialect, a line at a time, so that a bad fit can be dropped. */
#ifndef TBIL_TOOLS_CHOICE_FITTING_H
#define TBIL_TOOLS_CHOICE_FITTING_H

#include "tools/check_basic/proofread.h"
#include "tools/choice/choice.h"

/* It starts as {0}, but for `is_usual`. */
struct fitting {
    /* The usual dialect is let off lines that cannot be reached, and files of direct lines. */
    bool is_usual;
    bool is_typing, is_done;
    struct fit fit; /* so far: it can only get worse */

    /* The rest is the fitting's own. */
    struct proofreader *reader;
    bool is_typed_in, has_end, falls_off;
    unsigned obeyed;          /* the first statement with no number */
    unsigned stranded;        /* the first of them that closes another's loop */
    struct verdict *verdicts; /* for the usual dialect, all of them */
    size_t count;
};

/* The dialect and the file must outlive it. False if memory runs out. */
bool fitting_open(struct fitting *fitting, const struct dialect *dialect,
                  const struct program_file *file);
/* Takes in one more line. False if memory runs out. */
bool fitting_advance(struct fitting *fitting);
void fitting_close(struct fitting *fitting);

bool fitting_is_remark(struct program_line line);

#endif
