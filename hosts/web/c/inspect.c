/* The machine's state as JSON, for the page to show. src/engine/machine.ts has its shape. */
#include <stdio.h>

#include "hosts/web/c/json.h"
#include "hosts/web/c/web.h"
#include "il/instruction.h"
#include "vm/vm.h"

#define SHOWN_ELEMENTS 32
#define NAME_SIZE      80

/* ---- Places ---- */

static void write_il_place(const char *name, unsigned address)
{
    const struct il_notes *notes = &machine.notes;
    const struct il_origin *origin = il_origin_at(notes, (uint16_t)address);
    const struct il_symbol *label = il_label_before(notes, (uint16_t)address);
    const struct il_row *row = il_row(vm_code(machine.vm, address));

    json_open_object(name);
    json_string("file", origin ? notes->sources[origin->source].name : "");
    json_number("line", origin ? (long)origin->line : 0);
    json_string("label", label ? label->name : "");
    json_string("instruction", row ? row->name : "");
    json_close_object();
}

static void write_basic_place(const char *name, const struct tbil_place *place)
{
    unsigned column;

    json_open_object(name);
    json_boolean("inProgram", place->in_program);
    json_number("number", place->in_program ? place->number : 0);
    json_text("read", place->text, place->cursor);
    json_text("unread", place->text + place->cursor, place->length - place->cursor);
    json_number("fileLine", program_locate(&machine.program, machine.vm, place, &column).number);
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

        while (address > 0 && !il_origin_at(&machine.notes, address))
            address--;
        write_il_place(NULL, address);
    }
    json_close_array();
}

/* A line by its number, or in a dialect without numbers by its position. */
static void write_line_name(const tbil_vm *vm, vm_offset line)
{
    char name[NAME_SIZE] = "direct line";
    unsigned position = 1;

    for (vm_offset other = VM_PROGRAM; other < line; other = vm_line_after(vm, other))
        position++;
    if (line >= VM_PROGRAM && vm_line_number(vm, line) == 0)
        snprintf(name, sizeof name, "line %u", position);
    else if (line >= VM_PROGRAM)
        snprintf(name, sizeof name, "line %u", vm_line_number(vm, line));
    json_string(NULL, name);
}

static void write_subroutines(const tbil_vm *vm)
{
    json_open_array("subroutines");
    for (unsigned i = 0; i < vm->subroutine_count; i++)
        write_line_name(vm, vm->subroutines[i].back.line);
    json_close_array();
}

static void write_loops(const tbil_vm *vm)
{
    json_open_array("loops");
    for (unsigned i = 0; i < vm->loop_count; i++) {
        const struct vm_loop *loop = &vm->loops[i];
        char text[NAME_SIZE];

        snprintf(text, sizeof text, "%c to %d by %d",
                 loop->variable < IL_LETTERS ? 'A' + loop->variable : '@', loop->limit, loop->step);
        json_string(NULL, text);
    }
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
    char value[NAME_SIZE];

    snprintf(value, sizeof value, "%d", *(vm->cells - index));
    write_variable(name, value);
}

static void write_letters_and_elements(const tbil_vm *vm)
{
    unsigned shown = 0;

    for (unsigned i = 0; i < IL_LETTERS; i++)
        write_cell(vm, (char[]){(char)('A' + i), '\0'}, i);
    for (unsigned i = TBIL_VARIABLES; i < vm->cell_count && shown < SHOWN_ELEMENTS; i++) {
        char name[NAME_SIZE];

        if (*(vm->cells - i) == 0)
            continue;
        snprintf(name, sizeof name, "[%u]", i - TBIL_VARIABLES);
        write_cell(vm, name, i);
        shown++;
    }
}

static void write_variables(const tbil_vm *vm)
{
    json_open_array("variables");
    write_letters_and_elements(vm);
    json_close_array();

    json_open_array("ilVariables");
    for (size_t i = 0; i < machine.notes.variable_count; i++)
        write_cell(vm, machine.notes.variables[i].name, machine.notes.variables[i].value);
    json_close_array();
}

const char *EXPORT(machine_inspect)(void)
{
    const tbil_vm *vm = machine.vm;
    struct tbil_place cursor;

    tbil_cursor_place(vm, &cursor);
    json_start();
    json_open_object(NULL);
    write_il_place("next", vm->status == TBIL_BROKEN ? vm->instruction : vm->pc);
    write_basic_place("cursor", &cursor);
    write_stack(vm);
    write_calls(vm);
    write_subroutines(vm);
    write_loops(vm);
    write_variables(vm);
    json_close_object();
    return json_finish();
}

const char *EXPORT(machine_fault_place)(void)
{
    struct tbil_place place;

    tbil_fault_place(machine.vm, &place);
    json_start();
    write_basic_place(NULL, &place);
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
