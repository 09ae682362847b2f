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

/* Runs the instruction on the machine. Typed values go above those that the running code holds. */
static bool run_now(struct trace *trace, unsigned pops)
{
    tbil_vm *vm = trace->vm;

    for (unsigned i = vm->depth - pops; i < vm->depth; i++)
        vm->stack[i] = (vm_cell)trace->items[i].n;
    if (vm->typed)
        vm->typed->depth = FAST_MAX_VALUES;
    vm_execute(vm);

    bool succeeded = vm->fault == IL_NO_FAULT && fast_can_hold(vm);
    vm->fault = IL_NO_FAULT;
    return succeeded;
}

static void drop_new_values(tbil_vm *vm)
{
    while (vm->typed && vm->typed->depth > FAST_MAX_VALUES)
        value_release(vm, typed_pop(vm));
}

/* The stacks that an ordinary function leaves: only constants under its operands stay known. */
static void predict(struct trace *trace, unsigned depth, struct il_effect effect)
{
    unsigned kept = depth - effect.pops;

    trace->vm->depth = kept + effect.pushes;
    for (unsigned i = 0; i < trace->vm->depth; i++)
        if (i >= kept || trace->items[i].kind != ITEM_CONSTANT)
            trace->items[i] = (struct fast_item){ITEM_TEMPORARY, (int)i};
    trace_predict_values(trace, effect);
}

/* A scan that makes a string must make it every time, but where it ends is now known. */
static void emit_scan(struct trace *trace, const struct fast_state *before)
{
    struct fast_state after = trace_view(trace);
    struct il_effect effect = trace->effects[false];

    drop_new_values(trace->vm);
    fast_move_to(trace->vm, before);
    struct fast_op *op = trace_emit(trace, FORM_STEP);
    fast_move_to(trace->vm, &after);
    predict(trace, before->depth, effect);
    trace->steps++;
    op->origin->after = trace_keep(trace);
    trace->last = NULL;
}

bool trace_fold(struct trace *trace)
{
    tbil_vm *vm = trace->vm;
    struct fast_state before = trace_view(trace);
    struct il_effect effect = trace->effects[false];

    if (effect.value_pops > 0 || !pops_constants(trace, effect.pops))
        return false;
    if (!run_now(trace, effect.pops)) {
        drop_new_values(vm);
        fast_move_to(vm, &before);
        return false;
    }
    if (vm->typed && !trace_take_constants(trace)) {
        emit_scan(trace, &before);
        return true;
    }
    for (unsigned i = before.depth - effect.pops; i < vm->depth; i++)
        trace->items[i] = (struct fast_item){ITEM_CONSTANT, vm->stack[i]};
    trace->steps++;
    return true;
}

/* Takes up a state that is kept in the cache. */
static void resume_from(struct trace *trace, const struct fast_state *state)
{
    fast_move_to(trace->vm, state);
    memcpy(trace->items, state->items, state->depth * sizeof *trace->items);
    trace->value_depth = state->value_depth;
    for (unsigned i = 0; i < state->value_depth; i++)
        trace->values[i] = state->values[i];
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
    } else if (instruction->row->flow == IL_FLOW_BRANCH && instruction->target != IL_NOWHERE &&
               instruction->target != instruction->address) {
        predict(trace, depth, trace->effects[true]);
        trace_link_branch(trace, op);
        op->origin->branched = op->link.to->origin->before;
        resume_from(trace, op->origin->before);
    }
    predict(trace, depth, trace->effects[false]);
    trace_advance(trace);
    if (!trace->ended)
        op->origin->after = trace_keep(trace);
    trace->last = NULL;
}

static bool stack_suits(const struct trace *trace, bool branch_taken)
{
    struct il_effect effect = trace->effects[branch_taken];
    unsigned depth = trace->vm->depth;

    return depth >= effect.pops && depth - effect.pops + effect.pushes <= FAST_MAX_CELLS &&
           trace->value_depth >= effect.value_pops &&
           trace->value_depth - effect.value_pops + effect.value_pushes <= FAST_MAX_VALUES;
}

static bool decode(struct trace *trace)
{
    const tbil_vm *vm = trace->vm;

    if (vm->pc >= vm->image.code_size)
        return false;
    struct fast_decoded *known = &trace->fast->decoded[vm->pc];
    if (!known->instruction.row) {
        if (!il_decode(&vm->image, (uint16_t)vm->pc, &trace->instruction))
            return false;
        const struct il_row *row = trace->instruction.row;
        *known = (struct fast_decoded){trace->instruction,
                                       {il_effect(row, false), il_effect(row, true)}};
    }
    trace->instruction = known->instruction;
    trace->effects = known->effects;
    return true;
}

static bool specialize_instruction(struct trace *trace)
{
    if (!decode(trace) || !stack_suits(trace, false) || !stack_suits(trace, true))
        return false;

    const struct il_row *row = trace->instruction.row;
    if (row->set == IL_SET_TYPED ? trace_value_instruction(trace) : trace_cell_instruction(trace))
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
    struct fast_state state = trace_view(trace);
    unsigned versions;
    struct fast_entry *entry = fast_find_entry(fast, &state, &versions);

    if (!entry && versions >= MAX_VERSIONS) {
        for (unsigned i = 0; i < state.depth; i++)
            if (trace->items[i].kind == ITEM_CONSTANT)
                trace_settle(trace, &trace->items[i]);
        trace_settle_values(trace);
        entry = fast_find_entry(fast, &state, &versions);
    }
    if (entry) {
        struct fast_op *op = trace_emit(trace, FORM_JUMP);
        op->link = entry->link.to == op ? entry->link : shortcut(entry->link);
        op->link.cost += trace->steps;
        trace->ended = true;
    } else if (trace->steps > FAST_TRACE_STEPS / 2) { /* a good place for a new trace */
        struct fast_op *op = trace_emit(trace, FORM_JUMP);
        trace_link_here(trace, op);
        op->link.cost = trace->steps;
        trace->ended = true;
    } else {
        fast_add_entry(fast, &state)->link =
            (struct fast_link){&fast->ops[fast->op_count], -trace->steps};
        trace->last = NULL;
    }
}

static bool starts_statement(const tbil_vm *vm)
{
    return vm->call_depth == 0 && (vm->pc == il_entry(&vm->image, IL_ENTRY_LINE) ||
                                   vm->pc == il_entry(&vm->image, IL_ENTRY_STATEMENT));
}

/* Traces meet at each statement, and after each operation that nothing can be fused with. Without
 * the second, a loop in the IL would be unrolled, and each branch would copy all that follows. */
static void specialize(struct trace *trace)
{
    for (join(trace); !trace->ended;) {
        size_t op_count = trace->fast->op_count;
        if (trace->steps == FAST_TRACE_STEPS - 1 || !fast_has_room(trace->fast) ||
            !specialize_instruction(trace)) {
            trace_emit(trace, FORM_STEP);
            return;
        }
        bool sealed = trace->fast->op_count > op_count && !trace->last;
        if (!trace->ended && (sealed || starts_statement(trace->vm)))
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
    resume_from(&trace, state);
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
    vm_offset line = vm_line_numbered(vm, number);

    if (line == vm->program_end)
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
