/* The probe's view of the lines and of the IL, and its stepping. */
#include "vm/probe.h"

#include <string.h>

#include "il/ascii.h"
#include "il/instruction.h"
#include "vm/typed/typed.h"
#include "vm/vm.h"

#define MOST_OPERANDS 8 /* more than any instruction pops */

_Static_assert(PROBE_FAULT_BAD_IL == VM_FAULT_BAD_IL && PROBE_END_OF_LINE == VM_END_OF_LINE,
               "the probe and the machine must agree");

/* ---- Lines ---- */

static struct probe_place place_for_tools(const tbil_vm *vm, struct vm_place place)
{
    vm_offset text = place.line + VM_LINE_HEADER;
    unsigned position = place.cursor > text ? place.cursor - text : 0;
    unsigned length = *vm_line_length(vm, place.line);

    return (struct probe_place){place.line, position < length ? position : length};
}

static void move_cursor(tbil_vm *vm, struct probe_place place)
{
    vm_restore_place(vm,
                     &(struct vm_place){place.line, place.line + VM_LINE_HEADER + place.position});
}

struct probe_line probe_line(const tbil_vm *vm, unsigned line)
{
    enum probe_line_kind buffer = line == VM_DIRECT ? PROBE_DIRECT : PROBE_SCRATCH;

    return (struct probe_line){line >= VM_PROGRAM ? PROBE_STORED : buffer, vm_line_number(vm, line),
                               (const char *)vm->memory + line + VM_LINE_HEADER,
                               *vm_line_length(vm, line)};
}

static unsigned if_stored(const tbil_vm *vm, vm_offset line)
{
    return line < vm->program_end ? line : PROBE_NO_LINE;
}

unsigned probe_first_line(const tbil_vm *vm)
{
    return if_stored(vm, VM_PROGRAM);
}

unsigned probe_next_line(const tbil_vm *vm, unsigned line)
{
    return if_stored(vm, vm_line_after(vm, line));
}

unsigned probe_find_line(const tbil_vm *vm, uint16_t number)
{
    return if_stored(vm, vm_line_numbered(vm, number));
}

struct probe_place probe_past_blanks(const tbil_vm *vm, struct probe_place place)
{
    struct probe_line line = probe_line(vm, place.line);

    while (place.position < line.length && ascii_is_blank(line.text[place.position]))
        place.position++;
    return place;
}

void probe_watch_edits(tbil_vm *vm, void (*tell)(void *user, const struct probe_edit *edit),
                       void *user)
{
    vm->tell_edit = tell;
    vm->edit_watcher = user;
}

/* ---- Looking ---- */

struct probe_view probe_view(const tbil_vm *vm)
{
    return (struct probe_view){
        .status = (enum tbil_status)vm->status,
        .address = (uint16_t)vm->pc,
        .last_address = (uint16_t)vm->instruction,
        .fault = vm->fault,
        .claimed = vm->claimed,
        .breaks = vm->breaks,
        .in_machine_code = vm->in_machine_code,
        .cursor = place_for_tools(vm, (struct vm_place){vm->line, vm->cursor}),
        .fault_place = place_for_tools(vm, vm->fault_place),
        .stack = vm->stack,
        .depth = vm->depth,
        .calls = vm->calls,
        .call_depth = vm->call_depth,
    };
}

bool probe_is_at(const tbil_vm *vm, enum il_entry entry)
{
    return vm->pc == il_entry(&vm->image, entry);
}

uint16_t probe_setting(const tbil_vm *vm, enum il_setting setting)
{
    return il_setting(&vm->image, setting);
}

bool probe_starts_statement(const tbil_vm *vm)
{
    return (probe_is_at(vm, IL_ENTRY_STATEMENT) || probe_is_at(vm, IL_ENTRY_LINE)) &&
           !probe_is_at(vm, IL_ENTRY_PROMPT);
}

/* Whether the case, read from here, leaves the cursor at `end`. */
static bool reads_to(tbil_vm *vm, const struct il_case *entry, uint8_t mark, vm_offset end)
{
    vm_offset start = vm->cursor;

    vm_skip_blanks(vm);
    bool fits =
        vm_match(vm, (unsigned)(entry->text.bytes - vm->image.code), mark) && vm->cursor == end;
    vm->cursor = start;
    return fits;
}

/* A table only scans, so it can be tried and taken back. Several of its cases may have the target
 * that it goes to: the text that it passes tells which it was. */
uint16_t probe_next_case(tbil_vm *vm)
{
    const struct il_row *row = il_row(vm_code(vm, vm->pc));
    vm_offset start = vm->cursor;
    unsigned depth = vm->depth;
    struct il_instruction table;

    if (!row || row->operands != IL_OPERANDS_TABLE ||
        !il_decode(&vm->image, (uint16_t)vm->pc, &table))
        return IL_NOWHERE;
    vm_execute(vm);
    unsigned target = vm->pc;
    vm_offset end = vm->cursor;

    vm->pc = table.address;
    vm->depth = depth;
    vm->cursor = start;
    for (struct il_case entry = {0}; il_next_case(&vm->image, &table, &entry);)
        if (entry.target == target && reads_to(vm, &entry, (uint8_t)table.number, end))
            return entry.address;
    return IL_NOWHERE;
}

uint16_t probe_take_last_fault(tbil_vm *vm)
{
    uint16_t fault = vm->last_fault;

    vm->last_fault = IL_NO_FAULT;
    return fault;
}

/* ---- Stepping ---- */

void probe_execute(tbil_vm *vm)
{
    unsigned depth = vm->depth;
    unsigned count = depth < MOST_OPERANDS ? depth : MOST_OPERANDS;
    vm_cell operands[MOST_OPERANDS];

    if (vm->status == TBIL_IDLE)
        vm->status = TBIL_RUNNING;
    memcpy(operands, vm->stack + depth - count, count * sizeof(vm_cell));
    vm_execute(vm);
    if (vm->fault != IL_NO_FAULT) {
        memcpy(vm->stack + depth - count, operands, count * sizeof(vm_cell));
        vm->depth = depth;
        vm->pc = vm->instruction;
    }
}

void probe_run_to_statement(tbil_vm *vm, uint32_t steps)
{
    unsigned statement = il_entry(&vm->image, IL_ENTRY_STATEMENT);
    unsigned line = il_entry(&vm->image, IL_ENTRY_LINE);

    for (; steps > 0 && vm->status == TBIL_RUNNING && vm->fault == IL_NO_FAULT; steps--) {
        if ((vm->pc == statement || vm->pc == line) && probe_starts_statement(vm))
            return;
        vm_execute(vm);
    }
}

void probe_deliver_fault(tbil_vm *vm)
{
    vm_deliver_fault(vm);
}

void probe_cancel_fault(tbil_vm *vm)
{
    vm->fault = IL_NO_FAULT;
}

void probe_cancel_break(tbil_vm *vm)
{
    vm->breaks = 0;
}

void probe_pause(tbil_vm *vm)
{
    if (vm->status == TBIL_RUNNING)
        vm->status = TBIL_IDLE;
}

/* ---- Experiments ---- */

static void give_up(tbil_vm *vm)
{
    vm_abandon_work(vm);
    vm->fault = IL_NO_FAULT;
}

void probe_raise(tbil_vm *vm, uint16_t fault, struct probe_place cursor)
{
    give_up(vm);
    move_cursor(vm, cursor);
    vm->fault = fault;
    vm_deliver_fault(vm);
}

uint16_t probe_try(tbil_vm *vm, struct probe_trial *trial)
{
    vm->depth = 0;
    vm->fault = IL_NO_FAULT;
    if (vm->typed)
        typed_empty_stack(vm);
    move_cursor(vm, trial->cursor);
    for (size_t i = 0; i < trial->depth; i++)
        vm_push(vm, trial->stack[i]);
    vm->pc = trial->address;
    vm_execute(vm);

    uint16_t fault = vm->fault;
    vm->fault = IL_NO_FAULT;
    trial->address = (uint16_t)vm->pc;
    trial->cursor = place_for_tools(vm, (struct vm_place){vm->line, vm->cursor});
    trial->depth = vm->depth < PROBE_TRIAL_DEPTH ? vm->depth : PROBE_TRIAL_DEPTH;
    for (size_t i = 0; i < trial->depth; i++)
        trial->stack[i] = vm->stack[i];
    return fault;
}

void probe_take_standpoint(const tbil_vm *vm, struct probe_standpoint *standpoint)
{
    standpoint->address = (uint16_t)vm->pc;
    standpoint->depth = vm->depth;
    standpoint->call_depth = vm->call_depth;
    memcpy(standpoint->stack, vm->stack, vm->depth * sizeof *vm->stack);
    memcpy(standpoint->calls, vm->calls, vm->call_depth * sizeof *vm->calls);
    memcpy(standpoint->variables, vm->cells - (TBIL_VARIABLES - 1), sizeof standpoint->variables);
}

void probe_return_to(tbil_vm *vm, const struct probe_standpoint *standpoint)
{
    give_up(vm);
    vm->pc = standpoint->address;
    vm->depth = (unsigned)standpoint->depth;
    vm->call_depth = (unsigned)standpoint->call_depth;
    vm->stream = TBIL_DIALOGUE;
    memcpy(vm->stack, standpoint->stack, vm->depth * sizeof *vm->stack);
    memcpy(vm->calls, standpoint->calls, vm->call_depth * sizeof *vm->calls);
    memcpy(vm->cells - (TBIL_VARIABLES - 1), standpoint->variables, sizeof standpoint->variables);
}
