/* The cursor, which reads one line of BASIC text and never leaves it by itself. */
#include "vm/vm.h"

#if TBIL_WITH_TYPED
#include "vm/typed/typed.h"
#endif

void vm_move_to_line(tbil_vm *vm, vm_offset line)
{
    vm->line = line;
    vm->cursor = line + VM_LINE_HEADER;
    vm->line_end = vm_line_after(vm, line);
}

void vm_save_place(const tbil_vm *vm, struct vm_place *place)
{
    place->line = vm->line;
    place->cursor = vm->cursor;
}

void vm_restore_place(tbil_vm *vm, const struct vm_place *place)
{
    vm_move_to_line(vm, place->line);
    /* The direct line may have become shorter since. */
    vm->cursor = place->cursor < vm->line_end ? place->cursor : vm->line_end;
}

bool vm_in_program(const tbil_vm *vm)
{
    return vm->line >= VM_PROGRAM;
}

uint8_t vm_upper(uint8_t character)
{
    return character >= 'a' && character <= 'z' ? (uint8_t)(character - ('a' - 'A')) : character;
}

bool vm_is_digit(uint8_t character)
{
    return character >= '0' && character <= '9';
}

uint8_t vm_peek(const tbil_vm *vm)
{
    return vm->cursor < vm->line_end ? vm_upper(vm->memory[vm->cursor]) : VM_END_OF_LINE;
}

uint8_t vm_skip_blanks(tbil_vm *vm)
{
    uint8_t next;

    while ((next = vm_peek(vm)) == ' ' || next == '\t')
        vm->cursor++;
    return next;
}

bool vm_match(tbil_vm *vm, unsigned text, uint8_t mark)
{
    vm_offset start = vm->cursor;
    uint8_t wanted = 0;

    while (!(wanted & IL_LAST_CHAR)) {
        wanted = vm_code(vm, text++);
        if (vm_peek(vm) != (wanted & ~IL_LAST_CHAR)) {
            if (mark && vm->cursor > start && vm_peek(vm) == mark)
                break;
            vm->cursor = start;
            return false;
        }
        if (vm->cursor < vm->line_end)
            vm->cursor++;
    }
#if TBIL_WITH_TYPED
    /* No keyword is found inside the name of a host's function: PREMIUM holds no REM. */
    if (vm->typed && vm->typed->functions.count > 0 && typed_is_in_function_name(vm, start)) {
        vm->cursor = start;
        return false;
    }
#endif
    if (mark && vm->cursor < vm->line_end && vm_peek(vm) == mark)
        vm->cursor++;
    return true;
}

bool vm_read_digits(tbil_vm *vm, uint16_t limit, uint16_t *value)
{
    vm_offset start = vm->cursor;
    uint32_t sum = 0;

    for (; vm_is_digit(vm_peek(vm)); vm->cursor++) {
        sum = sum * 10 + (uint8_t)(vm_peek(vm) - '0');
        if (sum > limit) {
            vm->cursor = start;
            return false;
        }
    }
    *value = (uint16_t)sum;
    return true;
}
