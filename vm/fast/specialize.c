/* The specializer. It follows the IL from a state, one instruction at a time:
 *
 *   - an instruction that only reads the text, or only constants, is run now and leaves no code;
 *   - one with a special form leaves an operation, or part of one;
 *   - any other leaves a STEP, which calls its ordinary function.
 *
 * It follows one side of each branch, and leaves a stub for the other. It stops at code that it
 * has made before, or where only the running program can tell what comes next. */
#include <stdlib.h>
#include <string.h>

#include "vm/fast/trace.h"

/* A loop in the IL that counts would get new code for every value. Past this many versions of a
 * place, its constants are treated as unknown. */
#define MAX_VERSIONS 8

static bool pops_constants(struct trace *trace, unsigned pops)
{
    for (unsigned i = 0; i < pops; i++)
        if (trace_top(trace, i)->kind != ITEM_CONSTANT)
            return false;
    return true;
}

bool trace_fold(struct trace *trace)
{
    tbil_vm *vm = trace->vm;
    struct fast_state before = fast_view(vm, trace->items);
    unsigned pops = il_effect(trace->instruction.row, false).pops;

    if (!pops_constants(trace, pops))
        return false;
    for (unsigned i = vm->depth - pops; i < vm->depth; i++)
        vm->stack[i] = (vm_cell)trace->items[i].n;
    vm_execute(vm);
    if (vm->fault != IL_NO_FAULT || !fast_can_hold(vm)) {
        vm->fault = IL_NO_FAULT;
        fast_restore(vm, &before);
        return false;
    }
    for (unsigned i = before.depth - pops; i < vm->depth; i++)
        trace->items[i] = (struct fast_item){ITEM_CONSTANT, vm->stack[i]};
    trace->steps++;
    return true;
}

/* The state that an act leaves, by its row: constants under its operands stay known. */
static void predict(struct trace *trace, unsigned depth, bool branch_taken)
{
    struct il_effect effect = il_effect(trace->instruction.row, branch_taken);
    unsigned kept = depth - effect.pops;

    trace->vm->depth = kept + effect.pushes;
    for (unsigned i = 0; i < trace->vm->depth; i++)
        if (i >= kept || trace->items[i].kind != ITEM_CONSTANT)
            trace->items[i] = (struct fast_item){ITEM_TEMPORARY, (int)i};
}

/* A wrong prediction costs only time: the code checks it against the machine. */
static void emit_act(struct trace *trace)
{
    const struct il_instruction *instruction = &trace->instruction;
    struct fast_op *op = trace_emit(trace, FORM_STEP);
    unsigned depth = trace->vm->depth;
    vm_offset string_end;

    if (instruction->row->opcode == OP_PRS || instruction->row->opcode == OP_PRQ) {
        trace->ended = !vm_pass_string(trace->vm, &string_end);
    } else if (instruction->target != IL_NOWHERE && instruction->target != instruction->address) {
        predict(trace, depth, true);
        trace_link_branch(trace, op);
        op->origin->branched = op->link.to->origin->before;
        memcpy(trace->items, op->origin->before->items, depth * sizeof *trace->items);
    }
    predict(trace, depth, false);
    trace_advance(trace);
    if (!trace->ended)
        op->origin->after = trace_keep(trace);
    trace->last = NULL;
}

static bool stack_suits(const struct trace *trace, bool branch_taken)
{
    struct il_effect effect = il_effect(trace->instruction.row, branch_taken);
    unsigned depth = trace->vm->depth;

    return depth >= effect.pops && depth - effect.pops + effect.pushes <= FAST_MAX_CELLS;
}

static bool specialize_instruction(struct trace *trace)
{
    if (trace->vm->pc > IL_MAX_CODE ||
        !il_decode(&trace->vm->image, (uint16_t)trace->vm->pc, &trace->instruction) ||
        !stack_suits(trace, false) || !stack_suits(trace, true))
        return false;

    const struct il_row *row = trace->instruction.row;
    if (trace_cell_instruction(trace))
        return true;
    if (row->kind == IL_KIND_SCAN)
        return trace_fold(trace);
    if (row->kind == IL_KIND_GO)
        return false;
    emit_act(trace);
    return true;
}

/* Looks through a jump to a jump, as long as FAST_MARGIN covers the steps. */
static struct fast_link shortcut(struct fast_link link)
{
    if (link.to->form != FORM_JUMP || link.to->link.to->form == FORM_UNCOMPILED)
        return link;
    struct fast_link further = {link.to->link.to, link.cost + link.to->link.cost};
    return further.cost <= FAST_TRACE_STEPS ? further : link;
}

/* Ends the trace if there is code for the present state. If not, later traces can join it here. */
static void join(struct trace *trace)
{
    struct fast *fast = trace->fast;
    struct fast_state state = fast_view(trace->vm, trace->items);
    unsigned versions;
    struct fast_entry *entry = fast_find_entry(fast, &state, &versions);

    if (!entry && versions >= MAX_VERSIONS) {
        for (unsigned i = 0; i < state.depth; i++)
            if (trace->items[i].kind == ITEM_CONSTANT)
                trace_settle(trace, &trace->items[i]);
        entry = fast_find_entry(fast, &state, &versions);
    }
    if (entry) {
        struct fast_op *op = trace_emit(trace, FORM_JUMP);
        op->link = entry->link.to == op ? entry->link : shortcut(entry->link);
        op->link.cost += trace->steps;
        trace->ended = true;
        return;
    }
    fast_add_entry(fast, &state)->link =
        (struct fast_link){&fast->ops[fast->op_count], -trace->steps};
    trace->last = NULL;
}

static void specialize(struct trace *trace)
{
    unsigned line_entry = il_entry(&trace->vm->image, IL_ENTRY_LINE);
    tbil_vm *vm = trace->vm;

    for (join(trace); !trace->ended;) {
        if (trace->steps == FAST_TRACE_STEPS - 1 || !fast_has_room(trace->fast)) {
            struct fast_op *op = trace_emit(trace, FORM_JUMP);
            trace_link_here(trace, op);
            op->link.cost = trace->steps;
            return;
        }
        if (!specialize_instruction(trace)) {
            trace_emit(trace, FORM_STEP);
            return;
        }
        if (!trace->ended && vm->pc == line_entry && vm->call_depth == 0)
            join(trace);
    }
}

struct fast_link fast_link_to(tbil_vm *vm, const struct fast_state *state)
{
    unsigned versions;
    struct fast_entry *entry = fast_find_entry(vm->fast, state, &versions);

    if (entry)
        return shortcut(entry->link);
    if (!fast_has_room(vm->fast) || state->place.line == VM_SCRATCH)
        return (struct fast_link){0};

    struct trace trace = {.vm = vm, .fast = vm->fast};
    struct fast_link link = {&vm->fast->ops[vm->fast->op_count], 0};
    memcpy(trace.items, state->items, state->depth * sizeof *trace.items);
    fast_restore(vm, state);
    specialize(&trace);
    return shortcut(link);
}

struct fast_link fast_link_after(tbil_vm *vm, const struct fast_op *op, struct vm_place place)
{
    struct fast_state state = *op->origin->after;

    vm_restore_place(vm, &place);
    vm_save_place(vm, &state.place);
    struct fast_link link = fast_link_to(vm, &state);
    link.cost += op->origin->steps + 1;
    return link;
}

bool fast_link_line(tbil_vm *vm, uint16_t number)
{
    struct fast *fast = vm->fast;
    vm_offset line = vm_find_line(vm, number);

    if (line == vm->program_end || vm_line_number(vm, line) != number)
        return false;
    if (!fast->lines && !(fast->lines = calloc(UINT16_MAX + 1, sizeof *fast->lines)))
        return false;
    vm->depth = 0;
    vm_start_line(vm, line);
    struct fast_state state = fast_view(vm, &(struct fast_item){0});
    fast->lines[number] = fast_link_to(vm, &state);
    return fast->lines[number].to;
}

struct fast_link fast_compile_stub(tbil_vm *vm, const struct fast_op *stub)
{
    struct fast_link link = fast_link_to(vm, stub->origin->before);
    struct fast_link *waiting = stub->origin->waiting;

    if (link.to)
        *waiting = (struct fast_link){link.to, waiting->cost + link.cost};
    return link;
}
