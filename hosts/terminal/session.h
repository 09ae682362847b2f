/* A machine with its devices, and the loop that runs it: what `run`, `debug` and `test` share. */
#ifndef TBIL_TERMINAL_SESSION_H
#define TBIL_TERMINAL_SESSION_H

#include "hosts/terminal/keyboard.h"
#include "hosts/terminal/options.h"
#include "lib/dialect.h"
#include "lib/program.h"
#include "vm/tbil_board.h"

struct session;

/* Whoever sits at the machine. console.h has the one for standard input and output. */
struct session_client {
    void *user;
    /* Gets all but the printer's output. */
    void (*write)(void *user, enum tbil_stream stream, uint8_t character);
    /* The machine wants a key: tbil_type one or more, or tbil_break. False at the end of input. */
    bool (*answer)(void *user, struct session *session);
    /* For programs that poll the keyboard: the next key, KEY_NONE or KEY_ENDED. It must not block,
     * and leaves the key where it is unless told to take it. */
    int (*poll)(void *user, bool take);
    /* If not NULL, it is called before every IL instruction, and stops the run by returning false.
     * It can be set and cleared at any time. */
    bool (*before_step)(void *user, struct session *session);
};

enum session_stop {
    SESSION_AT_PROMPT,
    SESSION_HALTED,
    SESSION_OUT_OF_INPUT,
    SESSION_OUT_OF_STEPS,
    SESSION_BROKEN,
    SESSION_STOPPED,     /* by before_step */
    SESSION_INTERRUPTED, /* Control-C, while `scripted` */
    SESSION_WRITE_FAILED,
    SESSION_FAILED,    /* an error in a program file or in its run, already reported */
    SESSION_UNREADABLE /* a program file, already reported */
};

/* Where and why the dialect began its first error report. */
struct session_error {
    struct program_line line;
    unsigned column;
    uint16_t fault;
};

/* It must not move while it is open. */
struct session {
    tbil_vm *vm; /* another one after each session_load */
    const struct dialect *dialect;
    const struct session_options *options;
    struct session_client client;
    uint64_t steps;
    /* Set it to run a file as a script: the dialogue is dropped, errors go to standard error, and
     * Control-C ends the run. */
    bool scripted;
    /* Control-C in a wait for a key is left pending, for the debugger. */
    bool debugging;

    /* The program file last loaded */
    char *path;
    char *text;
    struct program program;

    /* The rest is the session's own. */
    void *memory;
    struct tbil_host host;
    struct tbil_console console;
    struct machine *machine;
    FILE *printer;
    FILE *capture; /* takes the program's output in place of the client */
    bool loading;
    bool erred; /* there has been TBIL_ERROR output */
    struct session_error error;
    bool error_line_open;
    uint32_t slice; /* the steps of the last one */
    bool computing; /* it used them all, and printed nothing */
    bool polled_past_end;
    bool write_failed; /* to one of the program's files */
};

/* ---- session.c ---- */

/* The dialect and the options must outlive the session. On failure it says why on standard error,
 * and there is nothing to close. */
enum status session_open(struct session *session, const struct dialect *dialect,
                         const struct session_options *options,
                         const struct session_client *client);
/* False if a write to the printer or to a file of the program failed, which has been reported. */
bool session_close(struct session *session);

/* Runs until the machine wants a command. The client answers what the program asks. */
enum session_stop session_run(struct session *session);
/* Runs on, with the client giving the commands too. At the end of its input, SESSION_AT_PROMPT. */
enum session_stop session_converse(struct session *session);

/* Gives the session a fresh machine, in `vm` and `memory`. The old one is the caller's to close. */
bool session_new_machine(struct session *session);

/* ---- session_files.c ---- */

/* These give SESSION_AT_PROMPT if all went well. After a load or a save, the next
 * session_run prints the prompt. */

/* Loads a file into a fresh machine, which takes the place of the old one unless that fails. */
enum session_stop session_load(struct session *session, const char *path);
/* Runs the loaded program, unless its file has done so. An error is reported with file:line. */
enum session_stop session_run_program(struct session *session);
/* Write the program as text. */
enum session_stop session_list(struct session *session, FILE *out);
enum session_stop session_save(struct session *session, const char *path);

/* ---- session_report.c ---- */

/* The sentence for one of the VM's faults; NULL for a dialect's own. */
const char *fault_meaning(unsigned fault);

/* Adds the place to an error that the dialect has reported in its own words, and the cause if the
 * VM knows it. */
void session_report_error(const struct session *session, const char *otherwise);

/* Says on standard error why it stopped, where that is news, and gives the exit status for it. */
enum status session_explain(const struct session *session, enum session_stop stop);

#endif
