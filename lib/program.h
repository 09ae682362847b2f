/* A program's text on its way into a machine, a line at a time, and the way back from a place in
 * the machine to a line of the text. The lines are typed at the dialect's prompt, so those that the
 * dialect does not store are obeyed. */
#ifndef TBIL_LIB_PROGRAM_H
#define TBIL_LIB_PROGRAM_H

#include "vm/probe.h"

/* A program as it came from a file, or a string. */
struct program_file {
    const char *name;
    const uint8_t *bytes;
    size_t size;
    const char *text; /* the bytes, decoded; NULL if they are in the dialect's own format */
};

/* A line of the file. */
struct program_line {
    unsigned number; /* from 1; 0 for none */
    const char *text;
    size_t length;
};

/* Whether it starts with a digit, after any blanks. */
bool program_is_numbered(struct program_line line);

/* All zeros are a program that came from no file. It must not move. */
struct program {
    struct program_line line; /* the one fed last; none before the first and after the last */
    bool line_has_stored;     /* it has changed a line of the machine's program */
    bool has_run; /* a command in the file has started the program since a line was last stored */

    /* The rest is the loader's own. */
    const char *rest;
    bool is_verbatim;  /* the dialect's setting */
    bool line_has_run; /* it was the line fed last that started the program */
    bool out_of_memory;
    struct program_origin *origins; /* of the stored lines, in their order */
    size_t origin_count, origin_capacity;
};

/* Deletes the machine's program. The machine must have got as far as its first prompt. The text,
 * as decode_text gives it, must outlive `program`, and that must outlive the machine. */
void program_begin(struct program *program, tbil_vm *vm, const char *text);
void program_free(struct program *program);

enum program_step {
    PROGRAM_FED,
    PROGRAM_ENDED,
    PROGRAM_LINE_TOO_LONG, /* program->line, which was not typed */
    PROGRAM_OUT_OF_MEMORY
};

/* Types the next line, when the machine wants a command. Most dialects are spared empty ones. */
enum program_step program_feed(struct program *program, tbil_vm *vm);

/* Whether the file has started the program, and only empty lines are left. */
bool program_ends_in_run(const struct program *program);

/* Notes in has_run whether the next step starts a stored statement. While it returns true, call it
 * before every step. */
bool program_watch(struct program *program, const tbil_vm *vm);

/* The line of the file that a line of the machine came from, if that is known. */
struct program_line program_origin(const struct program *program, const tbil_vm *vm, unsigned line);

/* Where a place in the machine's line is in the file's, in bytes from 1. 0 if the dialect has
 * changed more than the case and the blanks of the text from there on. */
unsigned program_column(struct program_line typed, struct probe_line stored, unsigned position);

#endif
