/* The BASIC program's lines and what it has open, alike for the integer sets and the typed one. */
#include "hosts/terminal/workbench/debug/debugger.h"
#include "vm/typed/typed.h"

/* ---- Lines ---- */

static bool has_line_numbers(const tbil_vm *vm)
{
    return il_setting(&vm->image, IL_SETTING_LAST_LINE) > 0;
}

unsigned basic_number(const tbil_vm *vm, vm_offset line)
{
    unsigned row = 1;

    if (has_line_numbers(vm))
        return vm_line_number(vm, line);
    for (vm_offset at = VM_PROGRAM; at < line; at = vm_line_after(vm, at))
        row++;
    return row;
}

vm_offset basic_find(const tbil_vm *vm, unsigned number)
{
    vm_offset line = VM_PROGRAM;

    for (unsigned row = 1; line < vm->program_end; row++, line = vm_line_after(vm, line))
        if ((has_line_numbers(vm) ? vm_line_number(vm, line) : row) >= number)
            break;
    return line;
}

/* ---- Subroutines and loops ---- */

static void describe_loop(const struct vm_loop *loop, struct opening *opening)
{
    char name[] = {(char)('A' + loop->variable), ' ', '\0'};

    *opening = (struct opening){.is_loop = true, .line = loop->body.line};
    snprintf(opening->detail, sizeof opening->detail, " (%sto %d by %d)",
             loop->variable < IL_LETTERS ? name : "", loop->limit, loop->step);
}

static void describe_frame(const tbil_vm *vm, const struct frame *frame, struct opening *opening)
{
    char limit[NUMBER_TEXT_SIZE];
    char step[NUMBER_TEXT_SIZE];

    *opening = (struct opening){.is_loop = frame->kind == FRAME_LOOP || frame->kind == FRAME_LIST,
                                .line = frame->place.line};
    if (frame->kind != FRAME_LOOP)
        return;
    number_format(vm, frame->loop.limit, limit);
    number_format(vm, frame->loop.step, step);
    snprintf(opening->detail, sizeof opening->detail, " (%.*s to %s by %s)",
             frame->loop.variable->length, frame->loop.variable->word, limit, step);
}

bool basic_opening(const tbil_vm *vm, size_t index, struct opening *opening)
{
    size_t first_frame = (size_t)vm->subroutine_count + vm->loop_count;

    if (index < vm->subroutine_count)
        *opening = (struct opening){.line = vm->subroutines[index].back.line};
    else if (index < first_frame)
        describe_loop(&vm->loops[index - vm->subroutine_count], opening);
    else if (vm->typed && index - first_frame < vm->typed->frame_count)
        describe_frame(vm, &vm->typed->frames[index - first_frame], opening);
    else
        return false;
    return true;
}

size_t basic_call_depth(const tbil_vm *vm)
{
    return (vm->typed ? vm->typed->function_depth * (TBIL_CALL_DEPTH + 1) : 0) + vm->call_depth;
}
