/* The debugger's state, and its parts. It runs the plain engine one instruction at a time, and
 * looks at the machine in between.
 *
 * A function named do_NAME is the command NAME. It gets the rest of the command's line. */
#ifndef TBIL_WORKBENCH_DEBUGGER_H
#define TBIL_WORKBENCH_DEBUGGER_H

#include "hosts/terminal/driver.h"
#include "hosts/terminal/screen.h"
#include "hosts/terminal/workbench/lines.h"
#include "vm/vm.h"

#define VALUE_SIZE 1100 /* of a value as text */

/* A place in the IL, or a line of the BASIC program. */
struct location {
    bool in_basic;
    uint16_t at; /* an address, or a line number */
};

/* A breakpoint or a watchpoint. */
struct point {
    unsigned number;
    unsigned long hits;
    bool enabled;
    bool temporary;
    struct location location;
    char *variable; /* NULL in a breakpoint */
    char value[VALUE_SIZE];
};

struct debugger {
    struct driver driver;
    bool leaving;
    bool erred; /* a command has been refused */

    /* terminal.c: the machine's unfinished line, held back or to be shown again */
    char prompt[SCREEN_LINE_SIZE];
    bool prompt_was_shown;

    /* running.c */
    bool catch_faults;
    bool place_is_new; /* its breakpoints have yet to be looked at */
    bool line_begun;   /* between the LINE and STATEMENT entry points */
    bool has_worked;   /* since the prompt, it has done more than store a line */
    bool has_command;  /* a line was typed at the prompt, when the program had this checksum: */
    uint32_t checksum;

    /* points.c */
    struct point *points;
    size_t point_count;
    unsigned last_number;

    /* listing.c: where a bare "list" goes on; line 0 is around the next instruction */
    uint16_t list_source;
    uint32_t list_line;
};

/* ---- commands.c ---- */

/* Reads and obeys commands until "quit" or the end of input. */
void debugger_converse(struct debugger *debugger);
void debugger_refuse(struct debugger *debugger, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* Reads a whole number, decimal or 0x..., or refuses the command. */
bool debugger_number(struct debugger *debugger, const char *text, long least, long most,
                     long *number);

/* ---- terminal.c: sharing the screen and the keyboard with the machine ---- */

struct driver_client terminal_client(struct debugger *debugger);
/* Call it before printing anything. */
void terminal_take(struct debugger *debugger);
/* Gives the waiting machine some keys. False at the end of input. */
bool terminal_answer(struct debugger *debugger);
/* Whether Control-C has been pressed since the last call. */
bool terminal_interrupted(struct debugger *debugger);

/* ---- running.c ---- */

/* Goes to the start of the stored program, without running it. */
void running_rewind(struct debugger *debugger);

void do_step(struct debugger *debugger, const char *count);
void do_next(struct debugger *debugger, const char *count);
void do_statement(struct debugger *debugger, const char *count);
void do_finish(struct debugger *debugger, const char *nothing);
void do_continue(struct debugger *debugger, const char *count);
void do_until(struct debugger *debugger, const char *where);
void do_run(struct debugger *debugger, const char *nothing);
void do_start(struct debugger *debugger, const char *nothing);
void do_interrupt(struct debugger *debugger, const char *nothing);
void do_catch(struct debugger *debugger, const char *choice);

/* ---- basic.c ---- */

/* A stored line's number. In a dialect whose LAST_LINE is 0, the lines are counted from 1. */
unsigned basic_number(const tbil_vm *vm, vm_offset line);
/* The first line not below this number, or program_end. */
vm_offset basic_find(const tbil_vm *vm, unsigned number);

/* A loop, subroutine or function that is open, with the line that opened it. */
struct opening {
    bool is_loop;
    vm_offset line;
    char detail[VALUE_SIZE];
};

/* Those of one kind come with the oldest first. False past the last. */
bool basic_opening(const tbil_vm *vm, size_t index, struct opening *opening);
/* The depth of IL calls, counting those that a BASIC function has put aside. */
size_t basic_call_depth(const tbil_vm *vm);

/* ---- location.c ---- */

/* Reads LABEL, FILE:LINE, :LINE, *ADDRESS or a BASIC line's number, or refuses the command. */
bool location_parse(struct debugger *debugger, const char *text, struct location *location);
bool location_is_reached(const struct debugger *debugger, struct location location);
void location_print(const struct debugger *debugger, struct location location);

/* ---- points.c ---- */

/* These say which points were hit, and return whether any was. */
bool points_check_place(struct debugger *debugger);
bool points_check_variables(struct debugger *debugger);
/* Takes the watched variables' present values as the old ones. */
void points_refresh(struct debugger *debugger);
void points_show(struct debugger *debugger);
void points_free(struct debugger *debugger);

void do_break(struct debugger *debugger, const char *where);
void do_tbreak(struct debugger *debugger, const char *where);
void do_watch(struct debugger *debugger, const char *variable);
void do_delete(struct debugger *debugger, const char *numbers);
void do_enable(struct debugger *debugger, const char *numbers);
void do_disable(struct debugger *debugger, const char *numbers);

/* ---- variables.c ---- */

/* False if nothing can have this name. */
bool variable_read(const struct debugger *debugger, const char *name, char value[VALUE_SIZE]);
void variables_show(struct debugger *debugger);

void do_print(struct debugger *debugger, const char *variable);
void do_set(struct debugger *debugger, const char *assignment);

/* ---- view.c ---- */

/* The IL line, the BASIC line and the stacks. */
void view_stop(struct debugger *debugger);
void view_basic_line(const tbil_vm *vm, vm_offset line);
void view_fault(const tbil_vm *vm);

void do_backtrace(struct debugger *debugger, const char *nothing);
void do_frame(struct debugger *debugger, const char *nothing);

/* ---- listing.c ---- */

void listing_show_program(struct debugger *debugger);
void listing_show_labels(struct debugger *debugger);

void do_list(struct debugger *debugger, const char *where);
void do_disassemble(struct debugger *debugger, const char *where);

#endif
