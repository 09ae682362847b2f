/* Lines by their row, for programs that are not in the order of their numbers. An index makes
 * every look-up quick. An edit drops it from the edited line on, so adding lines costs nothing. */
#include <stdlib.h>
#include <string.h>

#include "vm/typed/typed.h"

#define MOST_ROWS    UINT16_MAX
#define NUMBER_COUNT (UINT16_MAX + 1)

/* ---- The index ---- */

static bool row_has_number(const tbil_vm *vm, size_t row, uint16_t number)
{
    const struct rows *rows = &vm->typed->rows;

    return row < rows->count && vm_line_number(vm, rows->lines[row]) == number;
}

static bool add_row(tbil_vm *vm, vm_offset line)
{
    struct rows *rows = &vm->typed->rows;
    vm_offset *lines = typed_grow(vm, rows->lines, rows->count, &rows->capacity, sizeof *lines);
    uint16_t number = vm_line_number(vm, line);

    if (!lines)
        return false;
    rows->lines = lines;
    if (!rows->first)
        rows->first = calloc(NUMBER_COUNT, sizeof *rows->first);
    if (!rows->first || rows->count == MOST_ROWS) {
        vm_fail(vm, IL_FAULT_MEMORY);
        return false;
    }
    if (!row_has_number(vm, rows->first[number], number))
        rows->first[number] = (uint16_t)rows->count;
    lines[rows->count++] = line;
    return true;
}

static const struct rows *complete_index(tbil_vm *vm)
{
    const struct rows *rows = &vm->typed->rows;
    vm_offset line = rows->count > 0 ? vm_line_after(vm, rows->lines[rows->count - 1]) : VM_PROGRAM;

    while (line < vm->program_end && add_row(vm, line))
        line = vm_line_after(vm, line);
    return rows;
}

/* How many of the lines in the index come before this one. */
static size_t rows_before(const struct rows *rows, vm_offset line)
{
    size_t low = 0, high = rows->count;

    while (low < high) {
        size_t middle = (low + high) / 2;

        if (rows->lines[middle] < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void rows_forget(tbil_vm *vm, vm_offset from)
{
    vm->typed->rows.count = rows_before(&vm->typed->rows, from);
}

static vm_offset line_at(tbil_vm *vm, size_t row)
{
    const struct rows *rows = complete_index(vm);

    return row < rows->count ? rows->lines[row] : vm->program_end;
}

/* ---- Finding lines ---- */

/* ROW ( -- row ) */
void op_ROW(tbil_vm *vm)
{
    vm_offset line = vm_in_program(vm) ? vm->line : vm->program_end;

    vm_push(vm, vm_wrap((unsigned)rows_before(complete_index(vm), line)));
}

/* ROWOF ( number -- row ) */
void op_ROWOF(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    uint16_t number = (uint16_t)vm_pop(vm);
    const struct rows *rows = complete_index(vm);

    if (rows->count > 0 && row_has_number(vm, rows->first[number], number))
        vm_push(vm, vm_wrap(rows->first[number]));
    else
        vm_branch(vm, otherwise);
}

/* TOROW ( row -- ) */
void op_TOROW(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    vm_offset line = line_at(vm, (uint16_t)vm_pop(vm));

    if (line < vm->program_end)
        vm_move_to_line(vm, line);
    else
        vm_branch(vm, otherwise);
}

/* ---- Changing them ---- */

static struct value pop_line(tbil_vm *vm)
{
    struct value line = typed_pop_string(vm);

    if (value_text(line).length > TBIL_LINE_LENGTH)
        vm_fail(vm, IL_FAULT_LINE_TOO_LONG);
    return line;
}

/* SPLICE ( row count number $text -- ) */
void op_SPLICE(tbil_vm *vm)
{
    uint16_t number = (uint16_t)vm_pop(vm);
    size_t count = (uint16_t)vm_pop(vm);
    size_t row = (uint16_t)vm_pop(vm);
    struct value line = pop_line(vm);
    struct text text = value_text(line);
    vm_offset from = line_at(vm, row), to = line_at(vm, row + count);

    if (from == to && vm->typed->rows.count == MOST_ROWS)
        vm_fail(vm, IL_FAULT_MEMORY);
    if (vm->fault == IL_NO_FAULT)
        vm_replace_lines(vm, from, to, number, text.bytes, (uint8_t)text.length);
    value_release(line);
}

/* SETLINE ( $text -- ) */
void op_SETLINE(tbil_vm *vm)
{
    vm_offset buffer = vm_fetch_number(vm) == IL_LINE_DIRECT ? VM_DIRECT : VM_SCRATCH;
    struct value line = pop_line(vm);
    struct text text = value_text(line);

    if (vm->fault == IL_NO_FAULT) {
        memcpy(vm->memory + buffer + VM_LINE_HEADER, text.bytes, text.length);
        vm_set_buffer_length(vm, buffer, (uint8_t)text.length);
        vm_move_to_line(vm, buffer);
    }
    if (buffer == VM_DIRECT) {
        typed_leave_direct_line(vm);
        vm->edition++;
    }
    value_release(line);
}
