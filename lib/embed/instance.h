/* What is behind tbil_embed.h: a session, and what the C program has added to it.
 * Each file calls only those before it.
 *
 *   errors.c     the last error, and what may be asked when
 *   devices.c    input, output, the bus and files
 *   functions.c  the functions that BASIC calls
 *   values.c     variables, and carrying them into a run
 *   instance.c   its life and its dialect
 *   running.c    starts the session's jobs, and sees them through */
#ifndef TBIL_LIB_EMBED_INSTANCE_H
#define TBIL_LIB_EMBED_INSTANCE_H

#include <stdatomic.h>

#include "lib/session.h"
#include "lib/tbil_embed.h"
#include "vm/tbil_board.h"

#define SUMMARY_SIZE sizeof(struct error) /* more than its file and its message */

/* A variable that the host has set between runs. */
struct preset {
    char *name;
    struct probe_value value; /* while it is being carried; it owns its text */
};

struct presets {
    struct preset *list;
    size_t count, capacity;
    bool are_carried;
};

struct function {
    int arguments;
    tbil_function *body;
    void *user;
};

struct functions {
    char **names;
    struct function *list;
    size_t count;

    /* The call that is being made, or was made last. */
    const char *called;
    const struct probe_value *arguments; /* NULL between calls */
    int argument_count;
    struct text_buffer argument_text; /* their strings, each with a terminator */
    struct probe_value result;
    struct text_buffer result_text;
    char failure[ERROR_TEXT_SIZE]; /* "" unless it has failed */
    struct probe_place place;      /* of the call */
    bool is_in_reply;
};

/* Names the built-in dialect for a program; NULL if none can take it. */
typedef const char *instance_chooser(const tbil *basic, const struct program_file *file);

struct tbil {
    struct tbil_options options;
    instance_chooser *choose; /* NULL if the dialect is fixed */
    bool is_usable;
    /* A load may bring a second dialect, and keeps the first until it has succeeded. */
    struct dialect dialects[2];
    struct session session; /* its `vm` is NULL until there is a dialect */

    bool is_running; /* so any call comes from a callback */
    uint64_t budget;
    atomic_bool is_interrupted;
    bool runs_after_load;
    bool is_starting; /* a load or a run has not come to its first statement */

    struct tbil_host host;
    struct tbil_board *board;
    struct tbil_console console;
    struct tbil_files *folder;
    int key;          /* read but not yet taken, or TBIL_NOT_YET */
    bool is_mid_line; /* of the input */

    struct presets presets;
    struct functions functions;
    char *strings[TBIL_KEPT_STRINGS]; /* the last that tbil_get_string gave, as a ring */
    size_t string_count;

    struct error error;
    char summary[SUMMARY_SIZE];
    struct tbil_error shown; /* points into `error`; its message is NULL before the first */
};

/* ---- errors.c ---- */

/* Each of these makes the last error, and gives TBIL_FAILED. */
enum tbil_result instance_report(tbil *basic, const struct error *error);
IL_PRINTF_LIKE(2) enum tbil_result instance_fail(tbil *basic, const char *format, ...);
enum tbil_result instance_fail_in(tbil *basic, const char *file, unsigned line, const char *cause);

/* These are false after an error. The instance may be NULL for the first two. */
bool instance_is_at_rest(tbil *basic);
bool instance_shows_variables(tbil *basic);
bool instance_has_dialect(tbil *basic);
bool instance_is_given(tbil *basic, const void *argument, const char *what);

/* ---- devices.c ---- */

/* False after an error. */
bool devices_open(tbil *basic);
void devices_close(tbil *basic);
/* As tbil_options.read, but a last line is ended, and a carriage return left out. */
int devices_take_key(tbil *basic);
/* After a callback: if it has called tbil_interrupt, the machine stops at once. */
void devices_heed_interrupt(tbil *basic);

/* ---- functions.c ---- */

/* Whether a dialect can have all that are registered. False after an error. */
bool functions_suit(tbil *basic, const struct dialect *dialect);
/* Tells the session's machine of them. */
void functions_install(tbil *basic);
/* If the session's error came from a call, why that failed; else NULL. */
const char *functions_failure(const tbil *basic);
void functions_free(tbil *basic);

/* ---- values.c ---- */

/* Takes the values of the presets out of the machine, and puts them into what it then is. */
bool presets_pick_up(tbil *basic);
bool presets_put_down(tbil *basic);
/* Lets go of the values; and of the presets too. */
void presets_drop(tbil *basic);
void presets_forget(tbil *basic);

/* ---- instance.c ---- */

/* One with no dialect yet. */
tbil *instance_new(const struct tbil_options *options, instance_chooser *choose);
/* Opens a built-in dialect, and a session if there is none. NULL after an error. */
const struct dialect *instance_use_dialect(tbil *basic, const char *name);

#endif
