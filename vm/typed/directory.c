/* Files by their names. What a name may be is the host's business. */
#include <string.h>

#include "vm/typed/typed.h"

const struct tbil_files *typed_files(tbil_vm *vm)
{
    const struct tbil_files *files = vm->host->files;

    if (!files || !files->truncate || !files->remove || !files->rename || !files->list)
        vm_fail(vm, IL_FAULT_NO_DEVICE);
    return vm->fault == IL_NO_FAULT ? files : NULL;
}

void typed_pop_file_name(tbil_vm *vm, char name[FILE_NAME_SIZE])
{
    struct value string = typed_pop_string(vm);
    struct text text = value_text(string);

    /* To the host, the empty name is the file to import. */
    if (text.length == 0 || text.length >= FILE_NAME_SIZE || memchr(text.bytes, 0, text.length)) {
        vm_fail(vm, IL_FAULT_FILE_NAME);
        text.length = 0;
    }
    memcpy(name, text.bytes, text.length);
    name[text.length] = '\0';
    value_release(vm, string);
}

static uint8_t drive(const tbil_vm *vm)
{
    return (uint8_t)vm->typed->options[IL_OPTION_DRIVE];
}

/* DIRNAME ( index -- $name ) */
void op_DIRNAME(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    uint16_t index = (uint16_t)vm_pop(vm);
    const struct tbil_files *files = typed_files(vm);
    const char *name = files ? files->list(files->user, drive(vm), index) : NULL;

    if (name)
        typed_push(vm, string_from(vm, name, strlen(name)));
    else
        vm_branch(vm, otherwise);
}

static bool exists(const tbil_vm *vm, const struct tbil_files *files, const char *name)
{
    int handle = files->open(files->user, drive(vm), name, TBIL_READ);

    if (handle >= 0)
        files->close(files->user, handle, false);
    return handle >= 0;
}

/* DIRREMOVE ( $name -- ) */
void op_DIRREMOVE(tbil_vm *vm)
{
    char name[FILE_NAME_SIZE];
    const struct tbil_files *files;

    typed_pop_file_name(vm, name);
    files = typed_files(vm);
    if (files && exists(vm, files, name) && !files->remove(files->user, drive(vm), name))
        vm_fail(vm, IL_FAULT_WRITE);
}

/* DIRRENAME ( $old $new -- ) */
void op_DIRRENAME(tbil_vm *vm)
{
    char old_name[FILE_NAME_SIZE], new_name[FILE_NAME_SIZE];
    const struct tbil_files *files;

    typed_pop_file_name(vm, new_name);
    typed_pop_file_name(vm, old_name);
    files = typed_files(vm);
    ends_forget(vm, ends_key(vm, new_name), 0);
    if (files && !files->rename(files->user, drive(vm), old_name, new_name))
        vm_fail(vm, exists(vm, files, old_name) ? IL_FAULT_WRITE : IL_FAULT_FILE);
}
