/* libtbil: a Tiny BASIC machine that lives in your program.
 *
 * Give it a dialect's image, a block of memory and a function that prints a character. Then let
 * it run, and hand it a key whenever it wants one:
 *
 *     tbil_open(&vm, memory, sizeof memory, image, sizeof image, &host);
 *     while ((status = tbil_run(vm, 10000)) < TBIL_HALTED)
 *         if (status == TBIL_WANTS_COMMAND || status == TBIL_WANTS_REPLY)
 *             tbil_type(vm, next_key());
 *
 * The machine has no globals and never blocks, so any number can run side by side. */
#ifndef TBIL_H
#define TBIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tbil_vm tbil_vm;

/* ---- What the host supplies ---------------------------------------------------------------- */

enum tbil_stream {
    TBIL_PROGRAM,  /* what the program prints */
    TBIL_DIALOGUE, /* sign-on, prompts and answers to commands */
    TBIL_ERROR,    /* the report of an error that ends the run */
    TBIL_PRINTER
};

struct tbil_bus;
struct tbil_files;

struct tbil_host {
    void *user;
    /* Prints a character. A line ends with '\n' alone. */
    void (*write)(void *user, enum tbil_stream stream, uint8_t character);
    const struct tbil_bus *bus;     /* may be NULL */
    const struct tbil_files *files; /* may be NULL */
};

/* ---- Running ------------------------------------------------------------------------------- */

/* Makes a machine in `memory`, which needs no alignment; what the machine does not need for itself
 * holds the BASIC program. `memory`, `image` and `host` must outlive it. On an AVR the image is in
 * flash. Returns 0, or the reason for a refusal. */
int tbil_open(tbil_vm **machine, void *memory, size_t memory_size, const uint8_t *image,
              size_t image_size, const struct tbil_host *host);
const char *tbil_refusal_text(int refusal);

/* The memory_size that leaves this many bytes for BASIC. */
size_t tbil_memory_needed(size_t basic_bytes);

/* Closes the program's files, and frees what typed values and the fast engine have allocated. */
void tbil_close(tbil_vm *vm);

enum tbil_status {
    TBIL_RUNNING,       /* it has used its steps, and has more to do */
    TBIL_IDLE,          /* it waits for a device: run it again when you like */
    TBIL_WANTS_COMMAND, /* it waits for a key at the dialect's prompt */
    TBIL_WANTS_REPLY,   /* it waits for a key that the program asked for */
    TBIL_HALTED,        /* the user has left */
    TBIL_BROKEN         /* the IL is wrong: it popped an empty stack, or ran out of its code */
};

/* Runs at most `steps` IL instructions. */
enum tbil_status tbil_run(tbil_vm *vm, uint32_t steps);
/* How many of its steps the last tbil_run did not use. */
uint32_t tbil_steps_left(const tbil_vm *vm);

/* Hands over a key, if one is wanted; '\n' is Return. Echoing it is the host's job. */
void tbil_type(tbil_vm *vm, uint8_t key);
/* Takes back the last key of the line being typed. False if there is none. */
bool tbil_untype(tbil_vm *vm);

/* The break key. It stops the program at the next statement, or in a wait; pressed twice, it stops
 * it anywhere. Safe in a signal or interrupt handler. */
void tbil_break(tbil_vm *vm);

/* Chooses the sequence of random numbers. Without it, every start gives the same one. */
void tbil_seed(tbil_vm *vm, uint32_t seed);

/* ---- Working with whole programs, in any dialect -------------------------------------------- */

enum tbil_task {
    TBIL_TASK_PROMPT, /* abandon whatever is going on */
    TBIL_TASK_RUN,    /* run the program from its start */
    TBIL_TASK_LOAD,   /* delete the program, and take what is typed next as the lines of a file */
    TBIL_TASK_SAVE,   /* print the program, as TBIL_PROGRAM, in a form that can be typed again */
    TBIL_TASK_IMPORT  /* read the file named "" as a program in the dialect's own format */
};

/* Starts a task. Run the machine until it wants a command; TBIL_ERROR output means that the task
 * failed. False if the dialect cannot do it. */
bool tbil_begin(tbil_vm *vm, enum tbil_task task);

struct tbil_place {
    bool in_program;     /* false in a direct line */
    uint16_t number;     /* the line's number, where the dialect has them */
    size_t index;        /* how many lines precede it */
    const uint8_t *text; /* the line as stored, with no terminator; good until the next run */
    size_t length;
    size_t cursor; /* from 0 to length */
};

/* Where the machine is reading, and where it was at the last fault. */
void tbil_cursor_place(const tbil_vm *vm, struct tbil_place *place);
void tbil_fault_place(const tbil_vm *vm, struct tbil_place *place);

/* For a line editor: the key besides Return that ends what is being typed ('\n' if none), and the
 * text that the dialect offers for editing (NULL if none). */
uint8_t tbil_closing_key(const tbil_vm *vm);
const uint8_t *tbil_draft(const tbil_vm *vm, size_t *length);

/* Switches to the fast engine, which does what the plain one does, step for step. It allocates.
 * False if this build has none, or there is no memory for it. */
bool tbil_use_fast_engine(tbil_vm *vm);

/* ---- Optional devices ----------------------------------------------------------------------- */

enum tbil_call {
    TBIL_CALL_RETURNED,
    TBIL_CALL_BUSY,   /* still running: ask again */
    TBIL_CALL_WAITING /* halted, or waiting for a key: ask again, in no hurry */
};

struct tbil_registers {
    uint16_t de;
    uint16_t hl;
};

/* The 8080's world: 64 KB of memory and 256 ports. */
struct tbil_bus {
    void *user;
    uint8_t (*peek)(void *user, uint16_t address);
    void (*poke)(void *user, uint16_t address, uint8_t value);
    uint8_t (*in)(void *user, uint8_t port);
    void (*out)(void *user, uint8_t port, uint8_t value);
    /* Runs the machine code at `address` for a short while, with the registers going in and coming
     * out. With `resume` it goes on with the call that has not yet returned. May be NULL. */
    enum tbil_call (*call)(void *user, uint16_t address, struct tbil_registers *registers,
                           bool resume);
};

enum tbil_open_mode {
    TBIL_READ,    /* the file must exist */
    TBIL_REPLACE, /* starts empty, and takes the place of any old file only when closed and kept */
    TBIL_UPDATE   /* read and written in place; made if it is missing */
};

#define TBIL_FILE_END    (-1)
#define TBIL_FILE_FAILED (-2)

/* Files as on CP/M: flat names without regard to case, on numbered drives; 0 is the usual one.
 * Integer dialects use the first five functions; the others may be NULL. */
struct tbil_files {
    void *user;
    /* A handle from 0 up, or TBIL_FILE_FAILED. */
    int (*open)(void *user, uint8_t drive, const char *name, enum tbil_open_mode mode);
    /* A byte, TBIL_FILE_END or TBIL_FILE_FAILED. */
    int (*get)(void *user, int handle);
    bool (*put)(void *user, int handle, uint8_t byte);
    bool (*seek)(void *user, int handle, uint32_t position);
    bool (*close)(void *user, int handle, bool keep);

    uint32_t (*size)(void *user, int handle);
    bool (*truncate)(void *user, int handle, uint32_t size);
    bool (*remove)(void *user, uint8_t drive, const char *name);
    bool (*rename)(void *user, uint8_t drive, const char *old_name, const char *new_name);
    /* The name of a drive's file, counting from 0 in alphabetical order; NULL past the last.
     * It is good until the next call. */
    const char *(*list)(void *user, uint8_t drive, size_t index);
};

#ifdef __cplusplus
}
#endif

#endif
