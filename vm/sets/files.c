/* The files set; il/sets/files.def says what each instruction does. */
#include "vm/vm.h"

#if TBIL_WITH_FILES

/* The host's files; NULL if none of them is open, or if popping an operand has already failed. */
static const struct tbil_files *files_in_use(tbil_vm *vm)
{
    if (vm->file < 0)
        vm_fail(vm, IL_FAULT_FILE);
    return vm->fault == IL_NO_FAULT ? vm->host->files : NULL;
}

/* Copies the scratch line as a C string. False if a zero byte would cut it short. */
static bool copy_file_name(const tbil_vm *vm, char *name)
{
    const uint8_t *text = vm->memory + VM_SCRATCH + VM_LINE_HEADER;
    uint8_t length = *vm_line_length(vm, VM_SCRATCH);
    uint8_t i;

    for (i = 0; i < length && text[i] != 0; i++)
        name[i] = (char)text[i];
    name[i] = '\0';
    return i == length;
}

static void open_named_file(tbil_vm *vm, enum tbil_open_mode mode)
{
    const struct tbil_files *files = vm->host->files;
    char name[TBIL_LINE_LENGTH + 1];

    if (!files) {
        vm_fail(vm, IL_FAULT_NO_DEVICE);
        return;
    }
    if (vm->file >= 0)
        files->close(files->user, vm->file, false);
    vm->file = TBIL_FILE_FAILED;
    if (copy_file_name(vm, name))
        vm->file = files->open(files->user, 0, name, mode);
    if (vm->file < 0)
        vm_fail(vm, IL_FAULT_FILE);
}

/* OPENIN ( -- ) */
void op_OPENIN(tbil_vm *vm)
{
    open_named_file(vm, TBIL_READ);
}

/* OPENOUT ( -- ) */
void op_OPENOUT(tbil_vm *vm)
{
    open_named_file(vm, TBIL_REPLACE);
}

/* BYTEIN ( -- byte ) */
void op_BYTEIN(tbil_vm *vm)
{
    unsigned at_end = vm_fetch_target(vm);
    const struct tbil_files *files = files_in_use(vm);
    int byte = files ? files->get(files->user, vm->file) : TBIL_FILE_FAILED;

    if (byte >= 0)
        vm_push(vm, (vm_cell)byte);
    else if (byte == TBIL_FILE_END)
        vm_branch(vm, at_end);
    else
        vm_fail(vm, IL_FAULT_FILE);
}

/* BYTEOUT ( byte -- ) */
void op_BYTEOUT(tbil_vm *vm)
{
    uint8_t byte = (uint8_t)vm_pop(vm);
    const struct tbil_files *files = files_in_use(vm);

    if (files && !files->put(files->user, vm->file, byte))
        vm_fail(vm, IL_FAULT_FILE);
}

/* REWIND ( -- ) */
void op_REWIND(tbil_vm *vm)
{
    const struct tbil_files *files = files_in_use(vm);

    if (files && !files->seek(files->user, vm->file, 0))
        vm_fail(vm, IL_FAULT_FILE);
}

/* SHUT ( -- ) */
void op_SHUT(tbil_vm *vm)
{
    const struct tbil_files *files = files_in_use(vm);

    if (files && !files->close(files->user, vm->file, true))
        vm_fail(vm, IL_FAULT_FILE);
    vm->file = TBIL_FILE_FAILED;
}

#endif
