/* Numbered keywords, the order of variables, and the digits of a number. */
#include <math.h>

#include "il/instruction.h"
#include "vm/typed/typed.h"

#define MOST_FIGURES 17

/* WHICH ( -- | -- index ) */
void op_WHICH(tbil_vm *vm)
{
    unsigned index = vm_choose_case(vm, vm_match);

    if (index != VM_NO_CASE)
        vm_push(vm, vm_wrap(index));
}

/* CASETEXT ( index -- $text ) */
void op_CASETEXT(tbil_vm *vm)
{
    uint16_t address = (uint16_t)vm_fetch_target(vm);
    uint16_t index = (uint16_t)vm_pop(vm);
    struct il_instruction table;
    struct il_case entry = {0};
    bool found = il_decode(&vm->image, address, &table);

    for (unsigned i = 0; found && i <= index; i++)
        found = il_next_case(&vm->image, &table, &entry);

    struct value text = string_new(vm, found ? entry.text.length : 0);
    for (size_t i = 0; i < value_text(text).length; i++)
        text.string->bytes[i] = (uint8_t)il_text_char(entry.text, i);
    typed_push(vm, text);
}

/* FIGURES ( count $number -- exponent $digits ) */
void op_FIGURES(tbil_vm *vm)
{
    vm_cell count = vm_pop(vm);
    double number = number_to_double(typed_pop_number(vm, IL_FAULT_TYPE));
    char digits[MOST_FIGURES + 1];

    if (count < 1 || count > MOST_FIGURES) {
        vm_fail(vm, IL_FAULT_ARGUMENT);
        return;
    }
    vm_push(vm, (vm_cell)binary_digits(fabs(number), count, digits));
    typed_push(vm, string_from(vm, digits, (size_t)count));
}

/* CREATE ( name -- ) */
void op_CREATE(tbil_vm *vm)
{
    struct symbol *symbol = typed_pop_symbol(vm);

    if (symbol->created == 0)
        symbol->created = ++vm->typed->creations;
}

/* CREATED ( name -- ) */
void op_CREATED(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    const struct symbol *symbol = typed_pop_symbol(vm);

    if (symbol->created == 0 && symbol->value.type == VALUE_UNSET)
        vm_branch(vm, otherwise);
}

/* YOUNGER ( name -- name ) */
void op_YOUNGER(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    uint64_t after = typed_pop_symbol(vm)->created;
    struct symbol **symbols = vm->typed->names.symbols;
    size_t next = 0;

    for (size_t name = 1; name < vm->typed->names.count; name++)
        if (symbols[name]->created > after &&
            (next == 0 || symbols[name]->created < symbols[next]->created))
            next = name;
    if (next > 0)
        vm_push(vm, vm_wrap((unsigned)next));
    else
        vm_branch(vm, otherwise);
}

/* UNDIM ( name -- ) */
void op_UNDIM(tbil_vm *vm)
{
    array_remove(vm, typed_pop_symbol(vm));
}
