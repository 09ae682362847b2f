/* The control set, part 4: counted loops, and how they nest with subroutines. */
#include "vm/vm.h"

#define NO_VARIABLE 0xFFFFU

/* The count of loops up to and including the variable's; 0 if it has none in sight. */
static unsigned find_loop(const tbil_vm *vm, uint16_t variable)
{
    unsigned count;

    for (count = vm->loop_count; count > VM_HIDDEN_LOOPS(vm); count--)
        if (vm->loops[count - 1].variable == variable)
            return count;
    return 0;
}

static void open_loop(tbil_vm *vm, uint16_t variable, vm_cell limit, vm_cell step)
{
    struct vm_loop *loop = vm->loops + vm->loop_count;

    if (vm->loop_count == TBIL_LOOP_DEPTH) {
        vm_fail(vm, IL_FAULT_TOO_MANY_LOOPS);
        return;
    }
    vm_save_place(vm, &loop->body);
    loop->variable = variable;
    loop->limit = limit;
    loop->step = step;
    vm->loop_count++;
}

/* Steps the variable against the innermost loop. A sum that does not fit a cell ends the loop,
 * and is not stored. */
static void step_loop(tbil_vm *vm, uint16_t index)
{
    const struct vm_loop *loop = &vm->loops[vm->loop_count - 1];
    vm_cell *variable = vm_variable(vm, index);
    int32_t sum;

    if (!variable)
        return;
    sum = (int32_t)*variable + loop->step;
    if (sum >= -VM_CELL_MAX - 1 && sum <= VM_CELL_MAX)
        *variable = (vm_cell)sum;
    if (loop->step < 0 ? sum >= loop->limit : sum <= loop->limit)
        vm_restore_place(vm, &loop->body);
    else
        vm->loop_count--;
}

/* FOR ( variable limit step -- ) */
void op_FOR(tbil_vm *vm)
{
    vm_cell step = vm_pop(vm);
    vm_cell limit = vm_pop(vm);
    uint16_t variable = (uint16_t)vm_pop(vm);
    unsigned above = find_loop(vm, variable);

    if (above > 0) {
        for (; above < vm->loop_count; above++)
            vm->loops[above - 1] = vm->loops[above];
        vm->loop_count--;
    }
    open_loop(vm, variable, limit, step);
}

/* NEXT ( variable -- ) */
void op_NEXT(tbil_vm *vm)
{
    uint16_t variable = (uint16_t)vm_pop(vm);
    unsigned count;

    if (variable == NO_VARIABLE && vm->loop_count > 0)
        variable = vm->loops[vm->loop_count - 1].variable;
    count = find_loop(vm, variable);
    if (count == 0) {
        vm_fail(vm, IL_FAULT_NO_LOOP);
        return;
    }
    vm->loop_count = count;
    step_loop(vm, variable);
}

/* LOOP ( limit step -- ) */
void op_LOOP(tbil_vm *vm)
{
    vm_cell step = vm_pop(vm);

    open_loop(vm, NO_VARIABLE, vm_pop(vm), step);
}

/* AGAIN ( variable -- ) */
void op_AGAIN(tbil_vm *vm)
{
    uint16_t variable = (uint16_t)vm_pop(vm);

    if (vm->loop_count > 0)
        step_loop(vm, variable);
    else
        vm_fail(vm, IL_FAULT_NO_LOOP);
}

/* UNWIND ( -- ) */
void op_UNWIND(tbil_vm *vm)
{
    if (vm->loop_count > VM_HIDDEN_LOOPS(vm))
        vm->loop_count = VM_HIDDEN_LOOPS(vm);
}

/* ROOM ( -- ) */
void op_ROOM(tbil_vm *vm)
{
    if (vm->subroutine_count == TBIL_SUBROUTINE_DEPTH)
        vm_fail(vm, IL_FAULT_TOO_MANY_SUBROUTINES);
    else if (vm->loop_count == TBIL_LOOP_DEPTH)
        vm_fail(vm, IL_FAULT_TOO_MANY_LOOPS);
}

/* FORGET ( -- ) */
void op_FORGET(tbil_vm *vm)
{
    vm_forget_control(vm);
}

/* HALT ( -- ) */
void op_HALT(tbil_vm *vm)
{
    vm->status = TBIL_HALTED;
}
