/* What a host needs to load, run and save programs without knowing a word of the dialect.
 * A port that only has the prompt can leave this file out. */
#include "vm/vm.h"

/* Goes to an entry point that the dialect may or may not have. */
static bool delegate(tbil_vm *vm, enum il_entry entry)
{
    if (il_entry(&vm->image, entry) == IL_NOWHERE)
        return false;
    vm_go_to_entry(vm, entry);
    return true;
}

bool tbil_begin(tbil_vm *vm, enum tbil_task task)
{
    vm_abandon_work(vm);
    vm_go_to_prompt(vm);
    vm_move_to_line(vm, VM_DIRECT);
    vm->cursor = vm->line_end;
    vm->column = 0;
    vm->input.from_file = task == TBIL_TASK_LOAD;
    vm->input.skipping = vm->input.has_draft = false;

    switch (task) {
    case TBIL_TASK_RUN:
        vm->stream = TBIL_PROGRAM;
        if (!delegate(vm, IL_ENTRY_RUN))
            vm_start_program(vm);
        return true;
    case TBIL_TASK_LOAD:
        vm_erase_program(vm);
        delegate(vm, IL_ENTRY_LOAD);
        return true;
    case TBIL_TASK_SAVE:
        vm->stream = TBIL_PROGRAM;
        if (!delegate(vm, IL_ENTRY_SAVE)) {
            vm_list_program(vm);
            vm_go_to_prompt(vm);
        }
        return true;
    case TBIL_TASK_IMPORT:
        return delegate(vm, IL_ENTRY_IMPORT);
    default:
        return true;
    }
}

static void describe(const tbil_vm *vm, const struct vm_place *where, struct tbil_place *place)
{
    vm_offset text = where->line + VM_LINE_HEADER;
    vm_offset earlier;

    place->in_program = where->line >= VM_PROGRAM;
    place->number = vm_line_number(vm, where->line);
    place->text = vm->memory + text;
    place->length = *vm_line_length(vm, where->line);
    place->cursor = where->cursor < text ? 0 : where->cursor - text;
    if (place->cursor > place->length)
        place->cursor = place->length;
    place->index = 0;
    for (earlier = VM_PROGRAM; earlier < where->line; earlier = vm_line_after(vm, earlier))
        place->index++;
}

void tbil_cursor_place(const tbil_vm *vm, struct tbil_place *place)
{
    struct vm_place here;

    vm_save_place(vm, &here);
    describe(vm, &here, place);
}

void tbil_fault_place(const tbil_vm *vm, struct tbil_place *place)
{
    describe(vm, &vm->fault_place, place);
}

uint8_t tbil_closing_key(const tbil_vm *vm)
{
    return vm->input.closing_key;
}

const uint8_t *tbil_draft(const tbil_vm *vm, size_t *length)
{
    if (!vm->input.has_draft || vm->status != TBIL_WANTS_COMMAND)
        return NULL;
    *length = *vm_line_length(vm, VM_SCRATCH);
    return vm->memory + VM_SCRATCH + VM_LINE_HEADER;
}

#if !TBIL_WITH_FAST
bool tbil_use_fast_engine(tbil_vm *vm)
{
    (void)vm;
    return false;
}
#endif
