/* BASIC inside a C or C++ program. docs/embedding.md is the guide.
 *
 *     tbil *basic = tbil_new("palo-alto", NULL);
 *
 *     if (tbil_run_string(basic, "10 A=6*7") == TBIL_OK)
 *         printf("%g\n", tbil_get_number(basic, "A"));
 *     else
 *         puts(tbil_last_error(basic)->summary);
 *     tbil_free(basic);
 *
 * Instances share nothing, so each may have a thread of its own. Strings that you pass in are
 * copied. A callback must return: it may not throw, or longjmp. */
#ifndef TBIL_EMBED_H
#define TBIL_EMBED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tbil tbil;

struct tbil_bus;
struct tbil_files;

/* ---- Making one ---------------------------------------------------------------------------- */

#define TBIL_END_OF_INPUT (-1)
#define TBIL_NOT_YET      (-2)

/* NULL, or any member left 0, gives the default. */
struct tbil_options {
    void *user; /* for these two */
    /* Takes what the program prints. The default is standard output. */
    void (*write)(void *user, char character);
    /* Gives a character for INPUT as an unsigned char, or TBIL_END_OF_INPUT, or TBIL_NOT_YET.
     * A reply ends with '\n'. The default is standard input. */
    int (*read)(void *user);

    size_t memory;     /* the bytes for the program and its data, if not the dialect's usual */
    uint32_t seed;     /* of the random numbers */
    bool plain_engine; /* do without the fast engine, and its cache */

    /* BASIC has no files unless it is given one of these. tbil.h has the structures, which must
     * outlive the instance. */
    const char *folder;
    const struct tbil_files *files;
    /* For PEEK, POKE and machine code. The default has 64 KB of its own, and no processor. */
    const struct tbil_bus *bus;
};

/* A built-in dialect by its name; one from IL source; or whichever suits each program that is
 * loaded. If that fails, tbil_last_error says why, and all that you ask of the instance fails too.
 * That holds even for NULL, which these give if memory runs out. */
tbil *tbil_new(const char *dialect, const struct tbil_options *options);
tbil *tbil_new_from_il(const char *source, const struct tbil_options *options);
tbil *tbil_new_choosing(const struct tbil_options *options);
void tbil_free(tbil *basic);

/* The name of the dialect in use; NULL if there is none. */
const char *tbil_dialect_name(const tbil *basic);

/* ---- Running ------------------------------------------------------------------------------- */

enum tbil_result {
    TBIL_OK,
    TBIL_FAILED, /* see tbil_last_error */

    /* After these, tbil_resume goes on. Starting something else gives the work up. */
    TBIL_PAUSED,     /* the budget is spent */
    TBIL_WAITING,    /* for input that is not there yet, or for a port */
    TBIL_INTERRUPTED /* by tbil_interrupt */
};

/* These take the place of the program and its variables. If one fails, the old ones stay. */
enum tbil_result tbil_load_string(tbil *basic, const char *text);
enum tbil_result tbil_load_file(tbil *basic, const char *path);
/* Runs the program from its start. */
enum tbil_result tbil_run_program(tbil *basic);
/* These load a program and run it, unless it has said RUN itself. */
enum tbil_result tbil_run_string(tbil *basic, const char *text);
enum tbil_result tbil_run_file(tbil *basic, const char *path);
/* Obeys one line, as if it were typed at the dialect's prompt. */
enum tbil_result tbil_run_line(tbil *basic, const char *line);
enum tbil_result tbil_resume(tbil *basic);

/* From now on each of the calls above takes at most so many IL steps. 0 is for no limit. */
void tbil_set_budget(tbil *basic, uint64_t steps);
/* Has the call that is running, or else the next, return TBIL_INTERRUPTED. It is safe in a
 * callback, in a signal handler and on any thread. */
void tbil_interrupt(tbil *basic);

/* ---- Errors -------------------------------------------------------------------------------- */

/* No string is NULL. */
struct tbil_error {
    int fault;           /* as docs/instructions.md numbers them; 0 if the machine raised none */
    const char *file;    /* "" for a string */
    unsigned line;       /* of the file or the string, from 1; 0 if there is none */
    unsigned column;     /* in `source`, in bytes from 1; 0 if there is none */
    const char *source;  /* the text of the line */
    const char *words;   /* the dialect's own report */
    const char *message; /* in plain words */
    const char *summary; /* for showing: "game.bas:2:13: division by zero" */
};

/* NULL if nothing has failed yet. It is good until the next failure. */
const struct tbil_error *tbil_last_error(const tbil *basic);

/* ---- Variables, by the names that BASIC uses: "A", "N$", "@(3)", "B(2,3)" ------------------- */

#define TBIL_KEPT_STRINGS 16

/* NaN on failure. */
double tbil_get_number(tbil *basic, const char *name);
/* NULL on failure. The last TBIL_KEPT_STRINGS that it gave are good. `length` may be NULL. */
const char *tbil_get_string(tbil *basic, const char *name, size_t *length);
/* What is set between runs lasts, even through a load or an edit, until BASIC next runs. */
enum tbil_result tbil_set_number(tbil *basic, const char *name, double number);
enum tbil_result tbil_set_string(tbil *basic, const char *name, const char *text);

/* ---- Functions that BASIC calls -------------------------------------------------------------- */

typedef void tbil_function(tbil *basic, void *user);

#define TBIL_ANY_COUNT (-1)

/* Adds a function that takes so many arguments, in place of any other of its name. */
enum tbil_result tbil_register(tbil *basic, const char *name, int arguments,
                               tbil_function *function, void *user);

/* A function may use these, and get and set variables. Arguments count from 0. Asking for one that
 * is missing or of the other type gives 0 or "", and makes the call fail. */
int tbil_argument_count(const tbil *basic);
bool tbil_argument_is_string(const tbil *basic, int index);
double tbil_number_argument(tbil *basic, int index);
/* It is good until the function returns. `length` may be NULL. */
const char *tbil_string_argument(tbil *basic, int index, size_t *length);
/* A function whose name ends in $ gives a string, "" by default; any other a number, or 0. */
void tbil_return_number(tbil *basic, double number);
void tbil_return_string(tbil *basic, const char *text);
/* Makes the call an error of the program, with this message. */
void tbil_fail(tbil *basic, const char *message);

#ifdef __cplusplus
}
#endif

#endif
