#include "lib/typist.h"

#include <string.h>

#define MAX_LINE_STEPS 2000000
#define MAX_FILE_STEPS 200000000
#define ROOM_PER_BYTE  3 /* a line of one character has a header too */

/* ---- Output ---- */

static void forget_complaint(struct typist *typist)
{
    typist->complaint[0] = '\0';
    typist->complaint_is_whole = false;
}

static void keep_output(void *user, enum tbil_stream stream, uint8_t character)
{
    struct typist *typist = user;

    if (stream == TBIL_PROGRAM && typist->listing)
        text_buffer_add(typist->listing, &character, 1);
    if (stream != TBIL_ERROR || typist->complaint_is_whole)
        return;
    size_t length = strlen(typist->complaint);
    if (character == '\n')
        typist->complaint_is_whole = length > 0;
    else if (character >= ' ' && length + 1 < sizeof typist->complaint)
        memcpy(typist->complaint + length, (const char[]){(char)character, '\0'}, 2);
}

const char *typist_provoke(struct typist *typist, uint16_t fault, struct probe_place place)
{
    tbil_vm *vm = typist->workspace->vm;

    forget_complaint(typist);
    probe_raise(vm, fault, place);
    for (long steps = 0; steps < MAX_LINE_STEPS && !typist->complaint_is_whole; steps++)
        if (probe_is_at(vm, IL_ENTRY_PROMPT) || tbil_run(vm, 1) != TBIL_RUNNING)
            break;
    return typist->complaint;
}

/* ---- The machine ---- */

const char *typist_open(struct typist *typist, const struct dialect *dialect, const char *name,
                        const char *text, size_t size)
{
    /* Room for the whole file: whether it fits is no matter of syntax. */
    size_t room = il_setting(&dialect->image, IL_SETTING_MEMORY) + ROOM_PER_BYTE * size;
    const char *cause = NO_MEMORY;

    *typist = (struct typist){.host = {.user = typist, .write = keep_output}};
    typist->workspace = workspace_open(dialect, room, &typist->host, &cause);
    if (typist->workspace && workspace_name_file(typist->workspace, name, text))
        return NULL;
    typist_close(typist);
    return cause;
}

void typist_close(struct typist *typist)
{
    workspace_close(typist->workspace);
    typist->workspace = NULL;
}

/* Runs the machine until it waits. False unless that is for a line. */
static bool settle(tbil_vm *vm, uint32_t steps)
{
    return tbil_run(vm, steps) == TBIL_WANTS_COMMAND;
}

bool typist_import(struct typist *typist, const uint8_t *bytes, size_t size)
{
    tbil_vm *vm = typist->workspace->vm;
    struct import import;

    if (!settle(vm, MAX_LINE_STEPS) || !import_open(&import, bytes, size))
        return false;
    typist->host.files = &import.files;
    bool is_loaded = tbil_begin(vm, TBIL_TASK_IMPORT) && settle(vm, MAX_FILE_STEPS);
    tbil_begin(vm, TBIL_TASK_PROMPT);
    typist->host.files = NULL;
    import_close(&import);
    return is_loaded && !*typist->complaint;
}

bool typist_list(struct typist *typist, struct text_buffer *listing)
{
    tbil_vm *vm = typist->workspace->vm;

    forget_complaint(typist);
    typist->listing = listing;
    bool is_listed = tbil_begin(vm, TBIL_TASK_SAVE) && settle(vm, MAX_FILE_STEPS);
    typist->listing = NULL;
    return is_listed && !*typist->complaint && !listing->failed;
}

/* ---- Typing ---- */

/* After a stop, the IL is put back where it asked for the last line. Going by way of the prompt
 * would end a mode that the dialect keeps for loading. */
static bool await_line(struct typist *typist)
{
    struct workspace *workspace = typist->workspace;

    if (typist->is_astray)
        probe_return_to(workspace->vm, &typist->waiting);
    if (!typist->has_begun) {
        if (!settle(workspace->vm, MAX_LINE_STEPS))
            return false;
        program_begin(&workspace->program, workspace->vm, workspace->text);
    }
    typist->has_begun = true;
    typist->is_astray = false;
    if (!settle(workspace->vm, MAX_LINE_STEPS))
        return false;
    probe_take_standpoint(workspace->vm, &typist->waiting);
    return true;
}

static enum typed digest(struct typist *typist)
{
    tbil_vm *vm = typist->workspace->vm;

    forget_complaint(typist);
    probe_run_to_statement(vm, MAX_LINE_STEPS);
    struct probe_view view = probe_view(vm);

    typist->is_astray = view.fault != IL_NO_FAULT || probe_starts_statement(vm);
    if (view.fault != IL_NO_FAULT)
        return view.fault == IL_FAULT_NO_DEVICE ? TYPED_NO_DEVICE : TYPED_FAULT;
    if (typist->is_astray)
        return probe_line(vm, view.cursor.line).kind == PROBE_STORED ? TYPED_RUN : TYPED_STATEMENT;
    return *typist->complaint ? TYPED_COMPLAINT : TYPED_TAKEN;
}

enum typed typist_type(struct typist *typist)
{
    struct workspace *workspace = typist->workspace;

    if (!typist->is_astray && probe_view(workspace->vm).status == TBIL_HALTED)
        return TYPED_ALL;
    if (!await_line(typist))
        return TYPED_STUCK;
    switch (program_feed(&workspace->program, workspace->vm)) {
    case PROGRAM_FED:
        return digest(typist);
    case PROGRAM_ENDED:
        return TYPED_ALL;
    case PROGRAM_LINE_TOO_LONG:
        return TYPED_TOO_LONG;
    default:
        return TYPED_STUCK;
    }
}

bool typist_type_all(struct typist *typist)
{
    enum typed typed;

    do
        typed = typist_type(typist);
    while (typed < TYPED_FAULT);
    return typed == TYPED_ALL;
}
