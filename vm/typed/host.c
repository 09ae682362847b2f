/* The functions of a C program that embeds the machine. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "vm/typed/typed.h"

void probe_set_functions(tbil_vm *vm, const struct probe_functions *functions)
{
    if (!vm->typed)
        return;
    if (functions->count != vm->typed->functions.count)
        vm->edition++; /* text that has been scanned may now read otherwise */
    vm->typed->functions = *functions;
}

/* ---- Names ---- */

/* A point counts, so that PR. stays short for PRINT beside a function PR. */
static bool continues_word(uint8_t character)
{
    character = vm_upper(character);
    return (character >= 'A' && character <= 'Z') || vm_is_digit(character) || character == '$' ||
           character == '.';
}

static bool starts_word(const tbil_vm *vm, vm_offset at)
{
    return at == vm->line + VM_LINE_HEADER || !continues_word(vm->memory[at - 1]);
}

static vm_offset end_of_word(const tbil_vm *vm, vm_offset at)
{
    while (at < vm->line_end && continues_word(vm->memory[at]))
        at++;
    return at;
}

static bool name_ends_at(const tbil_vm *vm, const char *name, vm_offset end)
{
    size_t length = strlen(name);

    if (length > end - (vm->line + VM_LINE_HEADER))
        return false;
    while (length > 0 && vm_upper(vm->memory[--end]) == (uint8_t)name[length - 1])
        length--;
    return length == 0;
}

/* A name may follow a keyword with no blank between. But a test for one letter may be spelling a
 * keyword out, so it is stopped only by a whole word: a function INT leaves PRINT alone. */
bool typed_is_in_function_name(const tbil_vm *vm, vm_offset start)
{
    const struct probe_functions *functions = &vm->typed->functions;
    vm_offset end = end_of_word(vm, start);

    for (size_t i = 0; i < functions->count && end > start; i++) {
        size_t length = strlen(functions->names[i]);

        if (length >= end - start && name_ends_at(vm, functions->names[i], end) &&
            (vm->cursor > start + 1 || starts_word(vm, end - (vm_offset)length)))
            return true;
    }
    return false;
}

/* TSTFN ( -- function ) */
void op_TSTFN(tbil_vm *vm)
{
    const struct probe_functions *functions = &vm->typed->functions;
    unsigned otherwise = vm_fetch_target(vm);

    vm_skip_blanks(vm);
    vm_offset end = end_of_word(vm, vm->cursor);
    for (size_t i = 0; i < functions->count; i++) {
        if (strlen(functions->names[i]) == end - vm->cursor &&
            name_ends_at(vm, functions->names[i], end)) {
            vm->cursor = end;
            vm_push(vm, vm_wrap((unsigned)i));
            return;
        }
    }
    vm_branch(vm, otherwise);
}

/* ---- Values, there and back ---- */

struct probe_value value_to_host(struct value value)
{
    struct text text = value_text(value);

    if (value_is_number(value))
        return (struct probe_value){.number = number_to_double(value)};
    return (struct probe_value){.text = (const char *)text.bytes, .length = text.length};
}

struct value value_from_host(tbil_vm *vm, struct probe_value given)
{
    if (given.text)
        return string_from(vm, given.text, given.length);
    if (!isfinite(given.number)) {
        vm_fail(vm, IL_FAULT_OVERFLOW);
        return value_integer(0);
    }
    if (vm->typed->binary)
        return number_binary(vm, given.number);
    if (given.number == floor(given.number) && fabs(given.number) <= (double)INTEGER_MAX)
        return value_integer((int64_t)given.number);
    return number_decimal(vm, decimal_from_double(given.number));
}

vm_cell cell_from_host(tbil_vm *vm, struct probe_value given)
{
    if (given.text)
        vm_fail(vm, IL_FAULT_ARGUMENT);
    else if (given.number == floor(given.number) && given.number >= INT16_MIN &&
             given.number <= INT16_MAX)
        return (vm_cell)given.number;
    else
        vm_fail(vm, IL_FAULT_OVERFLOW);
    return 0;
}

/* ---- Calls ---- */

/* Pops a function and its arguments, and calls it. False if a fault has been raised. */
static bool call(tbil_vm *vm, struct probe_value *result)
{
    const struct probe_functions *functions = &vm->typed->functions;
    size_t function = (uint16_t)vm_pop(vm);
    struct value popped = typed_pop(vm);
    const struct list *list = popped.type == VALUE_LIST ? popped.list : NULL;
    size_t count = list ? list->end - list->first : 0;
    struct probe_value *arguments = calloc(count + 1, sizeof *arguments);

    if (popped.type != VALUE_LIST || function >= functions->count)
        vm_fail(vm, VM_FAULT_BAD_IL);
    if (!arguments)
        vm_fail(vm, IL_FAULT_MEMORY);
    for (size_t i = 0; arguments && i < count; i++)
        arguments[i] = value_to_host(list->items[list->first + i].value);
    if (vm->fault == IL_NO_FAULT &&
        !functions->call(functions->user, function, arguments, count, result))
        vm_fail(vm, IL_FAULT_ARGUMENT);
    free(arguments);
    value_release(vm, popped);
    return vm->fault == IL_NO_FAULT;
}

static void tell_of_refusal(const tbil_vm *vm)
{
    if (vm->fault != IL_NO_FAULT)
        vm->typed->functions.refuse(vm->typed->functions.user);
}

/* CALLFN ( function $arguments -- n ) */
void op_CALLFN(tbil_vm *vm)
{
    struct probe_value result;

    if (!call(vm, &result))
        return;
    vm_cell number = cell_from_host(vm, result);
    tell_of_refusal(vm);
    vm_push(vm, number);
}

/* VCALLFN ( function $arguments -- $result ) */
void op_VCALLFN(tbil_vm *vm)
{
    struct probe_value result;

    if (!call(vm, &result))
        return;
    struct value value = value_from_host(vm, result);
    tell_of_refusal(vm);
    typed_push(vm, value);
}
