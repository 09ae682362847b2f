/* The specializer's hands: adding operations to a trace, and keeping its stack of items. */
#include "vm/fast/trace.h"

struct fast_state trace_view(struct trace *trace)
{
    struct fast_state state = fast_view(trace->vm, trace->items);

    state.values = trace->values;
    state.value_depth = trace->value_depth;
    return state;
}

const struct fast_state *trace_keep(struct trace *trace)
{
    struct fast_state state = trace_view(trace);

    return fast_keep(trace->fast, &state);
}

static struct fast_op *fill(struct trace *trace, struct fast_op *op, enum fast_form form,
                            long steps)
{
    *op = (struct fast_op){.form = form, .origin = fast_allocate(trace->fast, sizeof *op->origin)};
    op->origin->before = trace_keep(trace);
    op->origin->steps = steps;
    return op;
}

struct fast_op *trace_emit(struct trace *trace, enum fast_form form)
{
    struct fast *fast = trace->fast;

    return trace->last = fill(trace, &fast->ops[fast->op_count++], form, trace->steps);
}

bool fast_goes_on(const struct fast_op *op)
{
    if (op->form == FORM_STEP)
        return op->origin->after;
    return op->form != FORM_JUMP && op->form != FORM_UNCOMPILED && op->form != FORM_GOTO_LINE &&
           op->form != FORM_RETURN && op->form != FORM_VRETURN;
}

void trace_advance(struct trace *trace)
{
    trace->vm->pc = trace->instruction.next;
    trace->steps++;
}

bool trace_finish_move(struct trace *trace, struct fast_op *op)
{
    trace_advance(trace);
    op->origin->after = trace_keep(trace);
    trace->last = NULL;
    return true;
}

void trace_link_here(struct trace *trace, struct fast_op *op)
{
    struct fast_op *stub =
        fill(trace, fast_allocate(trace->fast, sizeof *stub), FORM_UNCOMPILED, 0);

    stub->origin->waiting = &op->link;
    op->link = (struct fast_link){stub, trace->steps + 1};
    trace->last = NULL;
}

void trace_link_branch(struct trace *trace, struct fast_op *op)
{
    trace->vm->pc = trace->instruction.target;
    trace_link_here(trace, op);
    trace->vm->pc = trace->instruction.address;
}

struct fast_item *trace_top(struct trace *trace, unsigned below)
{
    return &trace->items[trace->vm->depth - 1 - below];
}

void trace_push(struct trace *trace, struct fast_item item)
{
    trace->items[trace->vm->depth++] = item;
}

static unsigned count_uses(const struct trace *trace, int temporary)
{
    unsigned uses = 0;

    for (unsigned i = 0; i < trace->vm->depth; i++)
        uses += trace->items[i].kind == ITEM_TEMPORARY && trace->items[i].n == temporary;
    return uses;
}

static struct fast_item unused_temporary(const struct trace *trace)
{
    struct fast_item item = {ITEM_TEMPORARY, 0};

    while (count_uses(trace, item.n) > 0)
        item.n++;
    return item;
}

vm_cell *trace_push_temporary(struct trace *trace)
{
    trace_push(trace, unused_temporary(trace));
    return trace_operand(trace, *trace_top(trace, 0));
}

vm_cell *trace_constant(struct trace *trace, int value)
{
    vm_cell *cell = fast_allocate(trace->fast, sizeof *cell);

    *cell = (vm_cell)value;
    return cell;
}

vm_cell *trace_operand(struct trace *trace, struct fast_item item)
{
    if (item.kind == ITEM_CONSTANT)
        return trace_constant(trace, item.n);
    return item.kind == ITEM_TEMPORARY ? &trace->fast->temporaries[item.n]
                                       : &trace->vm->cells[-item.n];
}

vm_cell *trace_pop(struct trace *trace)
{
    return trace_operand(trace, trace->items[--trace->vm->depth]);
}

void trace_settle(struct trace *trace, struct fast_item *item)
{
    struct fast_op *op = trace_emit(trace, FORM_MOVE);

    op->a = trace_operand(trace, *item);
    *item = unused_temporary(trace);
    op->result = trace_operand(trace, *item);
    trace->last = NULL;
}

struct fast_op *trace_maker(struct trace *trace, const struct fast_item *item)
{
    bool made = trace->last && item->kind == ITEM_TEMPORARY &&
                trace->last->result == &trace->fast->temporaries[item->n];

    return made && count_uses(trace, item->n) == 1 ? trace->last : NULL;
}
