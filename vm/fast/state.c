/* States of the plain machine: comparing them, and crossing between them and the real thing. */
#include <string.h>

#include "vm/fast/code.h"

struct fast_state fast_view(tbil_vm *vm, struct fast_item *items)
{
    return (struct fast_state){.pc = vm->pc,
                               .place = {vm->line, vm->cursor},
                               .depth = vm->depth,
                               .call_depth = vm->call_depth,
                               .items = items,
                               .calls = vm->calls};
}

bool fast_can_hold(const tbil_vm *vm)
{
    /* The scratch line changes all the time, so code made from it would not last. */
    return vm->line != VM_SCRATCH && vm->depth <= FAST_MAX_CELLS &&
           vm->call_depth <= FAST_MAX_CALLS;
}

bool fast_same_place(const struct fast_state *a, const struct fast_state *b)
{
    return a->pc == b->pc && a->place.cursor == b->place.cursor && a->depth == b->depth &&
           a->value_depth == b->value_depth && a->call_depth == b->call_depth &&
           memcmp(a->calls, b->calls, a->call_depth * sizeof *a->calls) == 0;
}

bool fast_same_items(const struct fast_state *a, const struct fast_state *b)
{
    for (unsigned i = 0; i < a->depth; i++)
        if (a->items[i].kind != b->items[i].kind || a->items[i].n != b->items[i].n)
            return false;
    for (unsigned i = 0; i < a->value_depth; i++)
        if (a->values[i] != b->values[i])
            return false;
    return true;
}

struct value fast_value_of(const tbil_vm *vm, const struct value *source)
{
    return source->type == VALUE_UNSET ? number_whole(vm, 0) : *source;
}

static vm_cell value_of(const tbil_vm *vm, struct fast_item item)
{
    if (item.kind == ITEM_CONSTANT)
        return (vm_cell)item.n;
    if (item.kind == ITEM_TEMPORARY)
        return vm->fast->temporaries[item.n];
    return vm->cells[-item.n];
}

void fast_move_to(tbil_vm *vm, const struct fast_state *state)
{
    vm->pc = state->pc;
    vm_restore_place(vm, &state->place);
    vm->depth = state->depth;
    vm->call_depth = state->call_depth;
    for (unsigned i = 0; i < state->call_depth; i++)
        vm->calls[i] = state->calls[i];
}

void fast_restore(tbil_vm *vm, const struct fast_state *state)
{
    fast_move_to(vm, state);
    for (unsigned i = 0; i < state->depth; i++)
        vm->stack[i] = value_of(vm, state->items[i]);
    if (!vm->typed)
        return;
    vm->typed->depth = state->value_depth;
    for (unsigned i = 0; i < state->value_depth; i++)
        if (state->values[i])
            vm->typed->stack[i] = fast_value_of(vm, state->values[i]);
}

bool fast_adopt(tbil_vm *vm, const struct fast_state *state)
{
    if (!state || vm->pc != state->pc || vm->cursor != state->place.cursor ||
        vm->depth != state->depth || vm->call_depth != state->call_depth ||
        (vm->typed && vm->typed->depth != state->value_depth))
        return false;
    for (unsigned i = 0; i < state->depth; i++) {
        if (state->items[i].kind == ITEM_TEMPORARY)
            vm->fast->temporaries[state->items[i].n] = vm->stack[i];
        else if (value_of(vm, state->items[i]) != vm->stack[i])
            return false;
    }
    return true;
}
