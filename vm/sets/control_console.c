/* The control set, part 2: prompts, messages and formats of the dialect's own. */
#include "vm/vm.h"

/* READ ( -- ) */
void op_READ(tbil_vm *vm)
{
    vm_await_command(vm);
}

/* ASK ( -- ) */
void op_ASK(tbil_vm *vm)
{
    uint8_t closing_key = (uint8_t)vm_fetch_number(vm);

    if (vm_await_line(vm, VM_SCRATCH, closing_key == VM_END_OF_LINE ? '\n' : closing_key))
        vm_move_to_line(vm, VM_SCRATCH);
}

/* DRAFT ( -- ) */
void op_DRAFT(tbil_vm *vm)
{
    vm->input.has_draft = true;
}

/* SAY ( -- ) */
void op_SAY(tbil_vm *vm)
{
    uint8_t character;

    do {
        character = vm_fetch(vm);
        vm_print(vm, (uint8_t)(character & ~IL_LAST_CHAR));
    } while (!(character & IL_LAST_CHAR));
}

/* EMIT ( char -- ) */
void op_EMIT(tbil_vm *vm)
{
    vm_print(vm, (uint8_t)vm_pop(vm));
}

/* REPEAT ( count char -- ) */
void op_REPEAT(tbil_vm *vm)
{
    uint8_t character = (uint8_t)vm_pop(vm);
    vm_cell count;

    for (count = vm_pop(vm); count > 0; count--)
        vm_print(vm, character);
}

/* PRU ( n -- ) */
void op_PRU(tbil_vm *vm)
{
    vm_print_unsigned(vm, (uint16_t)vm_pop(vm));
}

/* DIGITS ( n -- count ) */
void op_DIGITS(tbil_vm *vm)
{
    vm_cell number = vm_pop(vm);
    vm_cell count = number < 0 ? 2 : 1;

    for (; number <= -10 || number >= 10; number /= 10)
        count++;
    vm_push(vm, count);
}

/* PRQ ( -- ) */
void op_PRQ(tbil_vm *vm)
{
    unsigned unclosed = vm_fetch_target(vm);

    if (!vm_print_string(vm))
        vm_branch(vm, unclosed);
}

/* COLUMN ( -- column ) */
void op_COLUMN(tbil_vm *vm)
{
    vm_push(vm, vm_wrap(vm->column));
}

/* SETCOL ( column -- ) */
void op_SETCOL(tbil_vm *vm)
{
    vm->column = (uint16_t)vm_pop(vm);
}

/* STREAM ( -- ) */
void op_STREAM(tbil_vm *vm)
{
    uint16_t stream = vm_fetch_number(vm);

    if (stream <= IL_STREAM_PRINTER)
        vm->stream = (uint8_t)stream;
    else
        vm_fail(vm, VM_FAULT_BAD_IL);
}
