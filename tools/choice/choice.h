/* Chooses the built-in dialect for a program, by having each proofread it. docs/choice.md has the
 * rules, and dialects/choice.txt the order. */
#ifndef TBIL_TOOLS_CHOICE_H
#define TBIL_TOOLS_CHOICE_H

#include "lib/dialect.h"
#include "lib/program.h"

/* How a file sits with a dialect. Lines are those of the file, and 0 is none. */
struct fit {
    unsigned rejected; /* how many lines */
    unsigned first_rejected;
    unsigned first_obeyed; /* a statement with no number, though the file is no typed-in run */
    bool has_program;      /* some lines are stored */
    bool lacks_end;        /* nothing ends the run, and to run off the last line is an error */
};

struct choice {
    struct dialect dialect; /* for the caller to close */
    bool by_suffix;         /* the file is in the dialect's own format, and so is not text */
    bool is_usual;          /* it is the first in the order */
    struct fit fit;
    struct fit usual_fit;
};

/* The file's text is NULL if it could not be decoded. False, with nothing to close, if there is no
 * text and no dialect has the suffix, or if memory runs out. */
bool choose_dialect(struct choice *choice, const struct program_file *file);

/* The same, with something else in the place of dialect_open_builtin. */
struct choice_opener {
    void *user;
    bool (*open)(void *user, struct dialect *dialect, const char *name);
};

bool choose_dialect_with(struct choice *choice, const struct program_file *file,
                         struct choice_opener opener);

/* Why it was chosen, as a clause. */
void choice_give_reason(const struct choice *choice, char *reason, size_t size);

/* The first statement with no number that a dialect would obey as it loads the file's numbered
 * lines, unless the file is a typed-in run. 0 if there is none. */
unsigned choice_find_obeyed(const struct dialect *dialect, const struct program_file *file);

#endif
