/* Types a program into a machine that has no devices and whose output goes nowhere. The machine is
 * stopped wherever a statement would start, so nothing is obeyed. */
#ifndef TBIL_LIB_TYPIST_H
#define TBIL_LIB_TYPIST_H

#include "lib/buffer.h"
#include "lib/error.h"
#include "lib/import.h"

/* What the dialect made of a line. Those before TYPED_FAULT are no refusal. */
enum typed {
    TYPED_TAKEN,     /* it came back for the next: the line was stored, or was a command */
    TYPED_STATEMENT, /* it stands at a statement of the line */
    TYPED_RUN,       /* it stands at a statement of the program */
    TYPED_NO_DEVICE, /* it was a command that wants a file or a device */
    TYPED_FAULT,     /* it stands where the fault was raised */
    TYPED_COMPLAINT,
    TYPED_TOO_LONG,
    TYPED_STUCK, /* it does not ask for the next line */
    TYPED_ALL    /* there was no line left, or the dialect has halted */
};

/* It must not move while it is open. */
struct typist {
    struct workspace *workspace;
    char complaint[ERROR_TEXT_SIZE]; /* the first line of the dialect's own error report */

    /* The rest is the typist's own. */
    struct tbil_host host;
    struct text_buffer *listing; /* during typist_list */
    bool complaint_is_whole;
    bool has_begun;
    bool is_astray;                  /* the machine was stopped in the last line */
    struct probe_standpoint waiting; /* where it asked for that line */
};

/* The text is NULL for typist_import. Gives NULL, or why there can be no machine. */
const char *typist_open(struct typist *typist, const struct dialect *dialect, const char *name,
                        const char *text, size_t size);
void typist_close(struct typist *typist);

/* Types the next line, which becomes the `line` of the workspace's program. Between calls the
 * caller may do as it likes with the cursor, the stacks and the IL address. */
enum typed typist_type(struct typist *typist);
/* Types all the rest. False if a line is refused. */
bool typist_type_all(struct typist *typist);
/* Loads a file in the dialect's own format, which holds no commands. False if it is refused. */
bool typist_import(struct typist *typist, const uint8_t *bytes, size_t size);

/* When the typing is over: adds what TBIL_TASK_SAVE prints. False if that fails. */
bool typist_list(struct typist *typist, struct text_buffer *listing);

/* Has the dialect deal with a fault, and gives its complaint: "" if it makes none. */
const char *typist_provoke(struct typist *typist, uint16_t fault, struct probe_place place);

#endif
