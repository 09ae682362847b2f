#include "lib/program.h"

#include <stdlib.h>
#include <string.h>

#include "vm/vm.h"

/* The edition goes up once when a direct line is taken, and once when the next is asked for. */
#define EDITIONS_OF_A_COMMAND 2

/* A line of the file that the dialect stored. */
struct program_record {
    struct program_line line;
    uint16_t number;
    vm_offset start; /* where the program ended before it came */
};

void program_begin(struct program *program, tbil_vm *vm, const char *text)
{
    *program = (struct program){.rest = text, .in_order = true};
    tbil_begin(vm, TBIL_TASK_LOAD);
}

void program_free(struct program *program)
{
    free(program->records);
    *program = (struct program){0};
}

/* ---- Feeding ---- */

static bool make_room_for_record(struct program *program)
{
    if (program->record_count < program->record_capacity)
        return true;
    size_t capacity = 2 * program->record_capacity + 64;
    struct program_record *records = realloc(program->records, capacity * sizeof *records);

    if (!records)
        return false;
    program->records = records;
    program->record_capacity = capacity;
    return true;
}

/* Notes what the line fed last did to the program. */
static bool record_outcome(struct program *program, const tbil_vm *vm)
{
    bool edited = vm->edition - program->edition > EDITIONS_OF_A_COMMAND;

    if (program->line.number == 0 || !edited)
        return true;
    if (vm->last_stored < program->end)
        program->in_order = false;
    if (vm->program_end == VM_PROGRAM) {
        program->record_count = 0;
        program->in_order = true;
    }
    if (vm->last_stored == VM_DIRECT)
        return true;
    if (!make_room_for_record(program))
        return false;
    program->records[program->record_count++] =
        (struct program_record){program->line, vm_line_number(vm, vm->last_stored), program->end};
    return true;
}

static bool is_blank(char character)
{
    return character == ' ' || character == '\t';
}

/* Blanks at the end of a line count only in a string that is still open. */
static size_t trimmed_length(const char *text, size_t length)
{
    bool in_string = false;

    for (size_t i = 0; i < length; i++)
        in_string ^= text[i] == '"';
    while (!in_string && length > 0 && is_blank(text[length - 1]))
        length--;
    return length;
}

static bool take_line(struct program *program)
{
    while (*program->rest) {
        const char *text = program->rest;
        size_t length = strcspn(text, "\n");

        program->rest += length + (text[length] == '\n');
        program->line =
            (struct program_line){program->line.number + 1, text, trimmed_length(text, length)};
        if (program->line.length > 0)
            return true;
    }
    program->line = (struct program_line){0};
    return false;
}

/* A tab is the dialect's to read: most take it for a blank, but not all. */
static void type_line(tbil_vm *vm, struct program_line line)
{
    for (size_t i = 0; i < line.length; i++)
        tbil_type(vm, (uint8_t)line.text[i]);
    tbil_type(vm, '\n');
}

enum program_step program_feed(struct program *program, tbil_vm *vm)
{
    size_t records = program->record_count;

    if (!record_outcome(program, vm))
        return PROGRAM_OUT_OF_MEMORY;
    if (program->record_count > records && !program->line_has_run)
        program->has_run = false;
    program->line_has_run = false;
    program->edition = vm->edition;
    program->end = vm->program_end;
    if (!take_line(program))
        return PROGRAM_ENDED;
    if (program->line.length > TBIL_LINE_LENGTH)
        return PROGRAM_LINE_TOO_LONG;
    type_line(vm, program->line);
    return PROGRAM_FED;
}

bool program_is_at_end(const struct program *program)
{
    return program->rest[strspn(program->rest, " \t\n")] == '\0';
}

bool program_watch(struct program *program, const tbil_vm *vm)
{
    if (vm_in_program(vm) && (vm->pc == il_entry(&vm->image, IL_ENTRY_STATEMENT) ||
                              vm->pc == il_entry(&vm->image, IL_ENTRY_LINE)))
        program->has_run = program->line_has_run = true;
    return program->record_count > 0 && !program->has_run;
}

/* ---- Finding a place again ---- */

/* Not every dialect has line numbers, so they are used only where the order cannot be. */
static struct program_line find_stored(const struct program *program, const tbil_vm *vm,
                                       const struct tbil_place *place)
{
    size_t offset = (size_t)(place->text - vm->memory) - VM_LINE_HEADER;
    bool is_as_loaded = vm->program_end == program->end;

    for (size_t i = program->record_count; is_as_loaded && i > 0; i--) {
        const struct program_record *record = &program->records[i - 1];

        if (program->in_order ? record->start <= offset : record->number == place->number)
            return record->line;
    }
    return (struct program_line){0};
}

/* What is stored is as a rule the end of what was typed. */
static unsigned find_column(struct program_line line, const struct tbil_place *place)
{
    if (line.number == 0 || place->length > line.length)
        return 0;
    size_t start = line.length - place->length;

    if (memcmp(line.text + start, place->text, place->length) != 0)
        return 0;
    return (unsigned)(start + place->cursor + 1);
}

struct program_line program_locate(const struct program *program, const tbil_vm *vm,
                                   const struct tbil_place *place, unsigned *column)
{
    struct program_line line = place->in_program ? find_stored(program, vm, place) : program->line;

    *column = find_column(line, place);
    return line;
}
