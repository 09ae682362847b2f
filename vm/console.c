/* The console: characters out through the host, and keys in, one at a time. */
#include "vm/vm.h"

#if TBIL_WITH_TYPED
#include "vm/typed/typed.h"
#endif

/* ---- Printing ---- */

void vm_print(tbil_vm *vm, uint8_t character)
{
    bool continues_utf8 = (character & 0xC0) == 0x80;

    if (character == '\n' || character == '\r')
        vm->column = 0;
    else if (!continues_utf8)
        vm->column++;
    vm->host->write(vm->host->user, (enum tbil_stream)vm->stream, character);
}

void vm_print_unsigned(tbil_vm *vm, uint16_t number)
{
    if (number >= 10)
        vm_print_unsigned(vm, number / 10);
    vm_print(vm, (uint8_t)('0' + number % 10));
}

void vm_print_text(tbil_vm *vm, vm_offset from, vm_offset to)
{
    for (; from < to; from++)
        vm_print(vm, vm->memory[from]);
}

bool vm_pass_string(tbil_vm *vm, vm_offset *end)
{
    bool at_start = vm->cursor == vm->line + VM_LINE_HEADER;
    uint8_t quote = !at_start && vm->memory[vm->cursor - 1] == '\'' ? '\'' : '"';

    while (vm->cursor < vm->line_end && vm->memory[vm->cursor] != quote)
        vm->cursor++;
    *end = vm->cursor;
    if (vm->cursor == vm->line_end)
        return false;
    vm->cursor++;
    return true;
}

bool vm_print_string(tbil_vm *vm)
{
    vm_offset start = vm->cursor;
    vm_offset end;
    bool closed = vm_pass_string(vm, &end);

    vm_print_text(vm, start, end);
    return closed;
}

void vm_fresh_line(tbil_vm *vm)
{
    if (vm->column > 0)
        vm_print(vm, '\n');
}

void vm_list_program(tbil_vm *vm)
{
    vm_offset line;

    for (line = VM_PROGRAM; line < vm->program_end; line = vm_line_after(vm, line)) {
        vm_print_unsigned(vm, vm_line_number(vm, line));
        vm_print(vm, ' ');
        vm_print_text(vm, line + VM_LINE_HEADER, vm_line_after(vm, line));
        vm_print(vm, '\n');
    }
}

/* ---- Typing ---- */

void vm_set_buffer_length(tbil_vm *vm, vm_offset line, uint8_t length)
{
    struct vm_place here;

    *vm_line_length(vm, line) = length;
    vm_save_place(vm, &here);
    vm_restore_place(vm, &here);
}

bool vm_await_line(tbil_vm *vm, vm_offset line, uint8_t closing_key)
{
    struct vm_input *input = &vm->input;

    if (input->complete) {
        input->complete = input->has_draft = false;
        if (input->too_long)
            vm_fail(vm, IL_FAULT_LINE_TOO_LONG);
        return !input->too_long;
    }
    input->line = line;
    input->closing_key = closing_key;
    input->too_long = false;
    vm_set_buffer_length(vm, line, 0);
    vm_wait(vm, line == VM_DIRECT ? TBIL_WANTS_COMMAND : TBIL_WANTS_REPLY);
    return false;
}

bool vm_await_command(tbil_vm *vm)
{
    unsigned i;

    /* Whatever meant to go back into the old direct line now finds itself at an end. */
    for (i = 0; i < vm->subroutine_count; i++)
        if (vm->subroutines[i].back.line == VM_DIRECT)
            vm->subroutines[i].back.cursor = VM_SCRATCH;
    for (i = 0; i < vm->loop_count; i++)
        if (vm->loops[i].body.line == VM_DIRECT)
            vm->loops[i].body.cursor = VM_SCRATCH;
#if TBIL_WITH_TYPED
    if (vm->typed)
        typed_leave_direct_line(vm);
#endif

    vm->edition++;
    vm->input.numbers_taken = UINT8_MAX;
    vm_move_to_line(vm, VM_DIRECT);
    if (!vm_await_line(vm, VM_DIRECT, '\n'))
        return false;
    vm->stream = TBIL_PROGRAM;
    return true;
}

static bool wants_key(const tbil_vm *vm)
{
    return vm->status == TBIL_WANTS_COMMAND || vm->status == TBIL_WANTS_REPLY;
}

static bool keyboard_is_full(const tbil_vm *vm, uint8_t length)
{
    uint16_t limit = il_setting(&vm->image, IL_SETTING_KEYBOARD);

    return limit > 0 && length >= limit && vm->input.line == VM_DIRECT && !vm->input.from_file;
}

void tbil_type(tbil_vm *vm, uint8_t key)
{
    struct vm_input *input = &vm->input;
    uint8_t length = *vm_line_length(vm, input->line);

    if (!wants_key(vm) || key == '\r' || (input->skipping && key != '\n'))
        return;
    if (key == '\n') {
        vm->column = 0;
        input->skipping = false;
        input->complete = true;
    } else if (key == input->closing_key) {
        input->complete = true;
    } else if (keyboard_is_full(vm, length)) {
        input->complete = input->too_long = input->skipping = true;
    } else if (length == TBIL_LINE_LENGTH) {
        input->too_long = true;
    } else {
        vm->memory[vm_line_after(vm, input->line)] = key;
        vm_set_buffer_length(vm, input->line, (uint8_t)(length + 1));
    }
    if (input->complete)
        vm->status = TBIL_RUNNING;
}

bool tbil_untype(tbil_vm *vm)
{
    uint8_t length = *vm_line_length(vm, vm->input.line);

    if (!wants_key(vm) || length == 0)
        return false;
    vm_set_buffer_length(vm, vm->input.line, (uint8_t)(length - 1));
    return true;
}
