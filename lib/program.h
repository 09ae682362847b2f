/* Loading a program: its lines are typed at the dialect's prompt, so those that the dialect does
 * not store are obeyed. The host runs the machine, and so nothing here blocks:
 *
 *     program_begin(&program, vm, text);
 *     do
 *         run until the machine wants a command; TBIL_ERROR output means that the load failed
 *     while (program_feed(&program, vm) == PROGRAM_FED);
 *     if (!program.has_run)
 *         tbil_begin(vm, TBIL_TASK_RUN);
 *
 * To get has_run, go one step at a time while program_watch says so. */
#ifndef TBIL_LIB_PROGRAM_H
#define TBIL_LIB_PROGRAM_H

#include "vm/tbil.h"

/* A line of the file. */
struct program_line {
    unsigned number; /* from 1; 0 for none */
    const char *text;
    size_t length;
};

struct program {
    struct program_line line; /* the one fed last; none before the first and after the last */
    bool has_run; /* a command in the file has started the program since a line was last stored */

    /* The rest is the loader's own. */
    const char *rest;
    bool line_has_run;     /* it was the line fed last that started the program */
    unsigned edition, end; /* of the machine's program, when the last line was fed */
    bool in_order;         /* every line so far went to the end of the program */
    struct program_record *records;
    size_t record_count, record_capacity;
};

/* Deletes the machine's program. The machine must have got as far as its first prompt. The text,
 * as decode_text gives it, must outlive `program`. */
void program_begin(struct program *program, tbil_vm *vm, const char *text);
void program_free(struct program *program);

enum program_step {
    PROGRAM_FED,
    PROGRAM_ENDED,
    PROGRAM_LINE_TOO_LONG, /* program->line, which was not typed */
    PROGRAM_OUT_OF_MEMORY
};

/* Types the next line that is not empty. */
enum program_step program_feed(struct program *program, tbil_vm *vm);

/* Whether only empty lines are left. */
bool program_is_at_end(const struct program *program);

/* Notes whether the next step starts a stored statement. False once there is no need to look. */
bool program_watch(struct program *program, const tbil_vm *vm);

/* Where in the file a place in the machine came from; its number is 0 if that is not known. The
 * column counts bytes from 1, and is 0 where the dialect does not store a line as it was typed. */
struct program_line program_locate(const struct program *program, const tbil_vm *vm,
                                   const struct tbil_place *place, unsigned *column);

#endif
