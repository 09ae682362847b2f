/* The control set, part 1: reading the line, moving between lines, and changing them. */
#include "vm/vm.h"

unsigned vm_choose_case(tbil_vm *vm, bool (*match)(tbil_vm *vm, unsigned text, uint8_t mark))
{
    uint8_t mark = vm_fetch(vm);
    uint8_t first = vm_skip_blanks(vm);
    unsigned entry = vm->pc;
    unsigned index;
    uint8_t length;

    for (index = 0; (length = vm_code(vm, entry)) != IL_END_OF_TABLE; index++) {
        if ((vm_code(vm, entry + 1) & ~IL_LAST_CHAR) == first && match(vm, entry + 1, mark)) {
            vm->pc = entry + 1 + length;
            vm->pc = vm_fetch_target(vm);
            return index;
        }
        entry += length + 3U;
    }
    vm->pc = entry + 1;
    return VM_NO_CASE;
}

/* TABLE ( -- ) */
void op_TABLE(tbil_vm *vm)
{
    vm_choose_case(vm, vm_match);
}

/* TSTU ( -- n ) */
void op_TSTU(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    uint16_t limit = vm_fetch_number(vm);
    uint16_t number;

    if (!vm_is_digit(vm_skip_blanks(vm)))
        vm_branch(vm, otherwise);
    else if (vm_read_digits(vm, limit, &number))
        vm_push(vm, vm_wrap(number));
    else
        vm_fail(vm, IL_FAULT_NUMBER);
}

/* TSTC ( -- char )  The operand is pairs of characters; an odd one at its end stands for itself. */
void op_TSTC(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    uint8_t next = vm_peek(vm);
    bool found = false;
    uint8_t low, high;

    do {
        low = vm_fetch(vm);
        high = low & IL_LAST_CHAR ? low : vm_fetch(vm);
        if (next >= (low & ~IL_LAST_CHAR) && next <= (high & ~IL_LAST_CHAR))
            found = true;
    } while (!(high & IL_LAST_CHAR));

    if (!found || vm->cursor == vm->line_end) {
        vm_branch(vm, otherwise);
        return;
    }
    vm->cursor++;
    vm_push(vm, next);
}

/* CHAR ( -- char ) */
void op_CHAR(tbil_vm *vm)
{
    unsigned at_end = vm_fetch_target(vm);

    if (vm->cursor < vm->line_end)
        vm_push(vm, vm->memory[vm->cursor++]);
    else
        vm_branch(vm, at_end);
}

/* SKIP ( -- ) */
void op_SKIP(tbil_vm *vm)
{
    vm_skip_blanks(vm);
}

/* MARK ( -- position ) */
void op_MARK(tbil_vm *vm)
{
    vm_push(vm, (vm_cell)(vm->cursor - vm->line - VM_LINE_HEADER));
}

static vm_offset pop_position(tbil_vm *vm)
{
    uint16_t position = (uint16_t)vm_pop(vm);
    vm_offset text = vm->line + VM_LINE_HEADER;

    return position < vm->line_end - text ? text + position : vm->line_end;
}

/* SEEK ( position -- ) */
void op_SEEK(tbil_vm *vm)
{
    vm->cursor = pop_position(vm);
}

/* PRTEXT ( from to -- ) */
void op_PRTEXT(tbil_vm *vm)
{
    vm_offset to = pop_position(vm);

    vm_print_text(vm, pop_position(vm), to);
}

/* TSTP ( -- ) */
void op_TSTP(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);

    if (!vm_in_program(vm))
        vm_branch(vm, otherwise);
}

/* LINENO ( -- number ) */
void op_LINENO(tbil_vm *vm)
{
    vm_push(vm, vm_wrap(vm_line_number(vm, vm->line)));
}

static void move_or_branch(tbil_vm *vm, vm_offset line, unsigned otherwise)
{
    if (line < vm->program_end)
        vm_move_to_line(vm, line);
    else
        vm_branch(vm, otherwise);
}

/* FIND ( number -- ) */
void op_FIND(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);

    move_or_branch(vm, vm_find_line(vm, (uint16_t)vm_pop(vm)), otherwise);
}

/* NEXTLN ( -- ) */
void op_NEXTLN(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);

    move_or_branch(vm, vm_in_program(vm) ? vm->line_end : vm->program_end, otherwise);
}

/* HOLD ( -- ) */
void op_HOLD(tbil_vm *vm)
{
    vm_save_place(vm, &vm->held);
}

/* BACK ( -- ) */
void op_BACK(tbil_vm *vm)
{
    vm_restore_place(vm, &vm->held);
}

/* ENTER ( number -- ) */
void op_ENTER(tbil_vm *vm)
{
    vm_store_line(vm, (uint16_t)vm_pop(vm));
}

/* ERASE ( -- ) */
void op_ERASE(tbil_vm *vm)
{
    vm_erase_program(vm);
}

/* WIPE ( -- ) */
void op_WIPE(tbil_vm *vm)
{
    vm_set_buffer_length(vm, VM_SCRATCH, 0);
}

/* APPEND ( char -- ) */
void op_APPEND(tbil_vm *vm)
{
    uint8_t character = (uint8_t)vm_pop(vm);
    uint8_t length = *vm_line_length(vm, VM_SCRATCH);

    if (length == TBIL_LINE_LENGTH) {
        vm_fail(vm, IL_FAULT_LINE_TOO_LONG);
        return;
    }
    vm->memory[vm_line_after(vm, VM_SCRATCH)] = character;
    vm_set_buffer_length(vm, VM_SCRATCH, (uint8_t)(length + 1));
}

/* SCRATCH ( -- ) */
void op_SCRATCH(tbil_vm *vm)
{
    vm_move_to_line(vm, VM_SCRATCH);
}
