/* The debugger's commands, as lines of text in and text out. The host reads the lines, and waits
 * for whatever the machine waits for:
 *
 *     debugger_obey(&debugger, line);
 *     if (debugger.is_running) {
 *         while (debugger.is_running)
 *             if (debugger_run(&debugger, 10000) == DEBUGGER_WANTS_KEYS)
 *                 tbil_type(session.vm, next_key());
 *         debugger_show_stop(&debugger);
 *     }
 *
 * A host with buttons in place of commands needs only the first two files. In reading order:
 *
 *   state.c       where the machine is and what it holds, as data
 *   stepper.c     running it to a goal, a breakpoint, a watchpoint or a fault
 *   words.c       printing, refusing a command, and reading a number
 *   location.c    places, as the user names them
 *   view.c        what a stop shows
 *   listing.c     the IL and the BASIC program
 *   variables.c   print and set
 *   points.c      break, watch and their kin
 *   running.c     the commands that move the machine
 *   commands.c    the table of all commands
 */
#ifndef TBIL_DEBUGGER_DEBUGGER_H
#define TBIL_DEBUGGER_DEBUGGER_H

#include "tools/debugger/stepper.h"

struct debugger_host {
    /* But for line ends and colours, these get only what il/printable.h lets pass. */
    struct il_sink out, errors;
    bool colour;
    /* The machine has been put back to its start, so any prompt that it has printed is void. It
     * gets the user of `out`, and may be NULL. */
    void (*tell_rewind)(void *user);
};

/* It must not move while it is open. */
struct debugger {
    bool is_running; /* a command has set the machine going */
    bool is_leaving;
    bool has_refused; /* any command so far */

    /* The rest is the debugger's own. */
    struct debugger_host host;
    struct session *session;
    struct stepper stepper;
    struct il_sink out; /* the host's, behind the filter */
    char *again;        /* what an empty line repeats */

    /* running.c */
    uint64_t max_steps; /* on the way to one goal */
    struct goal goal;
    long repeats;
    bool place_is_new; /* its breakpoints have yet to be looked at */
    bool is_at_rest;   /* there is no next instruction to show */
    struct debugger_prompt {
        uint64_t statements; /* the stepper's count, when the machine was last at its prompt */
        bool is_waiting;     /* there, for the host's keys */
        bool has_started;    /* it has since been put at the start of a program */
        bool has_command;    /* a line was typed there, when the program had this checksum: */
        uint32_t checksum;
    } prompt;

    /* listing.c: where a bare "list" goes on; line 0 is around the next instruction */
    uint16_t list_source;
    uint32_t list_line;
};

/* The session has no job. From now on its limit on steps is for each command. */
void debugger_open(struct debugger *debugger, struct session *session,
                   const struct debugger_host *host);
void debugger_close(struct debugger *debugger);
/* Goes to the start of the stored program, without running it. */
void debugger_rewind(struct debugger *debugger);

void debugger_obey(struct debugger *debugger, const char *line);
/* The commands and the labels, from 0, for completion. NULL past the last. */
const char *debugger_word(const struct debugger *debugger, size_t index);

enum debugger_need {
    DEBUGGER_NO_NEED,
    DEBUGGER_WANTS_KEYS, /* tbil_type one or more */
    DEBUGGER_WANTS_TIME  /* the machine waits for a device */
};

enum debugger_cause {
    DEBUGGER_INTERRUPTED,
    DEBUGGER_NO_MORE_KEYS, /* for DEBUGGER_WANTS_KEYS */
    DEBUGGER_WAITS_IN_VAIN /* for DEBUGGER_WANTS_TIME: it polls a keyboard that has ended */
};

/* Goes on with the command for at most so many instructions. If that ends it, it says why. */
enum debugger_need debugger_run(struct debugger *debugger, uint32_t steps);
void debugger_cut_short(struct debugger *debugger, enum debugger_cause cause);
/* Shows where the machine stands, unless it is at rest. */
void debugger_show_stop(struct debugger *debugger);

#endif
