/* A trace in the making, for the files that give instructions their special forms.
 *
 * The specializer drives the real machine: its pc, cursor, call stack and depth are those of the
 * place being specialized. Only the stack's contents are replaced, by items. */
#ifndef TBIL_VM_FAST_TRACE_H
#define TBIL_VM_FAST_TRACE_H

#include "il/instruction.h"
#include "vm/fast/code.h"

struct trace {
    tbil_vm *vm;
    struct fast *fast;
    struct il_instruction instruction; /* the one at pc */
    const struct il_effect *effects;   /* and its two effects */
    struct fast_item items[FAST_MAX_CELLS];
    const struct value *values[FAST_MAX_VALUES];
    unsigned value_depth;
    long steps;
    struct fast_op *last; /* the last operation, while it may still be fused with the next */
    bool ended;
};

/* ---- emit.c ---- */

/* Adds an operation for the instruction at pc. Call it before changing the state. */
struct fast_op *trace_emit(struct trace *trace, enum fast_form form);
/* The present state: as a view, and kept in the cache. */
struct fast_state trace_view(struct trace *trace);
const struct fast_state *trace_keep(struct trace *trace);
/* Counts the instruction as done, and goes on to the next. */
void trace_advance(struct trace *trace);
/* The same for an operation that moves the cursor, and so must find the code for other places. */
bool trace_finish_move(struct trace *trace, struct fast_op *op);
/* Links an operation to code for the present state, to be made when it is first wanted.
 * The instruction must not have been counted yet. */
void trace_link_here(struct trace *trace, struct fast_op *op);
/* The same for the instruction's own target, with the stack as it is now. */
void trace_link_branch(struct trace *trace, struct fast_op *op);

struct fast_item *trace_top(struct trace *trace, unsigned below);
void trace_push(struct trace *trace, struct fast_item item);
vm_cell *trace_push_temporary(struct trace *trace);
/* Where an item's value will be when the code runs. */
vm_cell *trace_operand(struct trace *trace, struct fast_item item);
vm_cell *trace_constant(struct trace *trace, int value);
vm_cell *trace_pop(struct trace *trace);
/* Emits the copy of an item into a temporary of its own. */
void trace_settle(struct trace *trace, struct fast_item *item);
/* The last operation, if the item is its result and nothing else needs that. */
struct fast_op *trace_maker(struct trace *trace, const struct fast_item *item);

/* ---- specialize.c ---- */

/* Runs the instruction now, if all that it pops is constant and it raises no fault. */
bool trace_fold(struct trace *trace);

/* ---- cells.c ---- */

/* False if the instruction has no special form here. */
bool trace_cell_instruction(struct trace *trace);

/* ---- values.c ---- */

bool trace_value_instruction(struct trace *trace);
/* Emits the copy of every typed value into its own slot. */
void trace_settle_values(struct trace *trace);
/* The typed values after an ordinary function has had this effect. */
void trace_predict_values(struct trace *trace, struct il_effect effect);
/* Pushes as constants what a scan has left above FAST_MAX_VALUES, if it is all numbers. */
bool trace_take_constants(struct trace *trace);

#endif
