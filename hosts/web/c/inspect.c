/* The machine's state as JSON, for the page to show. src/engine/machine.ts has its shape. */
#include <stdio.h>

#include "hosts/web/c/json.h"
#include "hosts/web/c/web.h"
#include "il/instruction.h"
#include "vm/typed/typed.h"

#define SHOWN_ELEMENTS 32
#define SHOWN_NAMES    200
#define TEXT_SIZE      160

/* ---- Places ---- */

static bool has_line_numbers(const tbil_vm *vm)
{
    return il_setting(&vm->image, IL_SETTING_LAST_LINE) > 0;
}

static void write_il_place(const char *name, unsigned address)
{
    const struct il_notes *notes = &machine.dialect->notes;
    const struct il_origin *origin = il_origin_at(notes, (uint16_t)address);
    const struct il_symbol *label = il_label_before(notes, (uint16_t)address);
    const struct il_row *row = il_row(vm_code(machine.vm, address));

    json_open_object(name);
    json_string("file", origin ? notes->sources[origin->source].name : "");
    json_number("line", origin ? origin->line : 0);
    json_string("label", label ? label->name : "");
    json_string("instruction", row ? row->name : "");
    json_close_object();
}

static void write_cursor(const tbil_vm *vm, struct probe_place place)
{
    struct probe_line line = probe_line(vm, place.line);

    json_open_object("cursor");
    json_number("number", line.kind == PROBE_STORED && has_line_numbers(vm) ? line.number : 0);
    json_text("read", line.text, place.position);
    json_text("unread", line.text + place.position, line.length - place.position);
    json_number("fileLine", program_origin(&machine.workspace->program, vm, place.line).number);
    json_close_object();
}

/* ---- Stacks ---- */

static void write_stack(const tbil_vm *vm)
{
    json_open_array("stack");
    for (unsigned i = 0; i < vm->depth; i++)
        json_number(NULL, vm->stack[i]);
    json_close_array();
}

/* The stack holds the address after each CALL, so the CALL is the last instruction before it. */
static void write_calls(const tbil_vm *vm)
{
    json_open_array("calls");
    for (unsigned i = 0; i < vm->call_depth; i++) {
        uint16_t address = (uint16_t)(vm->calls[i] - 1);

        while (address > 0 && !il_origin_at(&machine.dialect->notes, address))
            address--;
        write_il_place(NULL, address);
    }
    json_close_array();
}

static void write_values(const tbil_vm *vm)
{
    char text[TEXT_SIZE];

    json_open_array("values");
    for (size_t i = 0; probe_stacked_value(vm, i, text, sizeof text); i++)
        json_string(NULL, text);
    json_close_array();
}

/* A line by its number, or in a dialect without numbers by its position. */
static void write_line_name(const tbil_vm *vm, vm_offset line)
{
    char name[TEXT_SIZE] = "direct line";
    unsigned number = 1;

    if (has_line_numbers(vm))
        number = vm_line_number(vm, line);
    else
        for (vm_offset other = VM_PROGRAM; other < line; other = vm_line_after(vm, other))
            number++;
    if (line >= VM_PROGRAM)
        snprintf(name, sizeof name, "line %u", number);
    json_string(NULL, name);
}

static void write_subroutines(const tbil_vm *vm)
{
    json_open_array("subroutines");
    for (unsigned i = 0; i < vm->subroutine_count; i++)
        write_line_name(vm, vm->subroutines[i].back.line);
    for (size_t i = 0; vm->typed && i < vm->typed->frame_count; i++) {
        const struct frame *frame = &vm->typed->frames[i];

        if (frame->kind == FRAME_SUBROUTINE || frame->kind == FRAME_FUNCTION)
            write_line_name(vm, frame->place.line);
    }
    json_close_array();
}

static void write_loop(const struct vm_loop *loop)
{
    int name = loop->variable < IL_LETTERS ? 'A' + loop->variable : '?';
    char text[TEXT_SIZE];

    snprintf(text, sizeof text, "%c to %d by %d", name, loop->limit, loop->step);
    json_string(NULL, text);
}

static void write_typed_loop(const tbil_vm *vm, const struct frame *frame)
{
    const struct symbol *variable = frame->loop.variable;
    char limit[NUMBER_TEXT_SIZE];
    char step[NUMBER_TEXT_SIZE];
    char text[TEXT_SIZE];

    number_format(vm, frame->loop.limit, limit);
    number_format(vm, frame->loop.step, step);
    snprintf(text, sizeof text, "%.*s to %s by %s", variable->length, variable->word, limit, step);
    json_string(NULL, text);
}

static void write_loops(const tbil_vm *vm)
{
    json_open_array("loops");
    for (unsigned i = 0; i < vm->loop_count; i++)
        write_loop(&vm->loops[i]);
    for (size_t i = 0; vm->typed && i < vm->typed->frame_count; i++)
        if (vm->typed->frames[i].kind == FRAME_LOOP)
            write_typed_loop(vm, &vm->typed->frames[i]);
    json_close_array();
}

/* ---- Variables ---- */

static void write_variable(const char *name, const char *value)
{
    json_open_object(NULL);
    json_string("name", name);
    json_string("value", value);
    json_close_object();
}

static void write_cell(const tbil_vm *vm, const char *name, unsigned index)
{
    char value[TEXT_SIZE];

    snprintf(value, sizeof value, "%d", *(vm->cells - index));
    write_variable(name, value);
}

static void write_letters_and_elements(const tbil_vm *vm)
{
    unsigned shown = 0;

    for (unsigned i = 0; i < IL_LETTERS; i++)
        write_cell(vm, (char[]){(char)('A' + i), '\0'}, i);
    for (unsigned i = TBIL_VARIABLES; i < vm->cell_count && shown < SHOWN_ELEMENTS; i++) {
        char name[TEXT_SIZE];

        if (*(vm->cells - i) == 0)
            continue;
        snprintf(name, sizeof name, "[%u]", i - TBIL_VARIABLES);
        write_cell(vm, name, i);
        shown++;
    }
}

static void write_named_variables(const tbil_vm *vm)
{
    char name[TEXT_SIZE];
    char value[TEXT_SIZE];
    size_t at = 0;

    for (unsigned shown = 0; shown < SHOWN_NAMES; shown++) {
        if (!probe_next_variable(vm, &at, name, sizeof name, value, sizeof value))
            return;
        write_variable(name, value);
    }
}

static void write_variables(const tbil_vm *vm)
{
    json_open_array("variables");
    if (vm->typed)
        write_named_variables(vm);
    else
        write_letters_and_elements(vm);
    json_close_array();

    json_open_array("ilVariables");
    for (size_t i = 0; i < machine.dialect->notes.variable_count; i++)
        write_cell(vm, machine.dialect->notes.variables[i].name,
                   machine.dialect->notes.variables[i].value);
    json_close_array();
}

const char *EXPORT(machine_inspect)(void)
{
    const tbil_vm *vm = machine.vm;

    json_start();
    json_open_object(NULL);
    write_il_place("next", vm->status == TBIL_BROKEN ? vm->instruction : vm->pc);
    write_cursor(vm, probe_view(vm).cursor);
    write_stack(vm);
    if (vm->typed)
        write_values(vm);
    write_calls(vm);
    write_subroutines(vm);
    write_loops(vm);
    write_variables(vm);
    json_close_object();
    return json_finish();
}

const char *EXPORT(machine_draft)(void)
{
    size_t length = 0;
    const uint8_t *draft = tbil_draft(machine.vm, &length);

    json_start();
    json_text(NULL, draft, length);
    return json_finish();
}
