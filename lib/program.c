#include "lib/program.h"

#include <stdlib.h>
#include <string.h>

#include "il/ascii.h"

struct program_origin {
    unsigned stored; /* the machine's line */
    struct program_line line;
};

bool program_is_numbered(struct program_line line)
{
    if (!line.text)
        return false;
    size_t start = strspn(line.text, " \t");

    return start < line.length && ascii_is_digit(line.text[start]);
}

/* ---- Where each stored line came from ---- */

/* The index of the first origin that is not before this line. */
static size_t find_origin(const struct program *program, unsigned stored)
{
    size_t low = 0;
    size_t high = program->origin_count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;

        if (program->origins[middle].stored < stored)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool make_room_for_origin(struct program *program)
{
    if (program->origin_count < program->origin_capacity)
        return true;
    size_t capacity = 2 * program->origin_capacity + 64;
    struct program_origin *origins = realloc(program->origins, capacity * sizeof *origins);

    if (!origins)
        return false;
    program->origins = origins;
    program->origin_capacity = capacity;
    return true;
}

/* A line of the file that starts with a number takes the place of an older one. Any other only
 * works on it, as by continuing it or by renumbering. */
static struct program_line origin_of_edit(const struct program *program, size_t first, size_t end)
{
    bool works_on_old =
        first < end && program->line.number > 0 && !program_is_numbered(program->line);

    return works_on_old ? program->origins[first].line : program->line;
}

static void note_edit(void *user, const struct probe_edit *edit)
{
    struct program *program = user;
    size_t first = find_origin(program, edit->from);
    size_t end = find_origin(program, edit->to);
    struct program_line line = origin_of_edit(program, first, end);
    bool stores = edit->next > edit->from && line.number > 0;
    size_t moved_to = first + stores;

    program->line_has_stored |= stores || program_is_numbered(program->line);
    if (stores && !program->line_has_run)
        program->has_run = false;
    if (!make_room_for_origin(program)) {
        program->out_of_memory = true;
        program->origin_count = 0;
        return;
    }
    memmove(program->origins + moved_to, program->origins + end,
            (program->origin_count - end) * sizeof *program->origins);
    program->origin_count += moved_to - end;
    if (stores)
        program->origins[first] = (struct program_origin){edit->from, line};
    for (size_t i = moved_to; i < program->origin_count; i++)
        program->origins[i].stored += edit->next - edit->to;
}

struct program_line program_origin(const struct program *program, const tbil_vm *vm, unsigned line)
{
    size_t index = find_origin(program, line);

    if (probe_line(vm, line).kind != PROBE_STORED)
        return program->line;
    if (index < program->origin_count && program->origins[index].stored == line)
        return program->origins[index].line;
    return (struct program_line){0};
}

/* ---- Feeding ---- */

void program_begin(struct program *program, tbil_vm *vm, const char *text)
{
    *program =
        (struct program){.rest = text, .is_verbatim = probe_setting(vm, IL_SETTING_VERBATIM)};
    tbil_begin(vm, TBIL_TASK_LOAD);
    probe_watch_edits(vm, note_edit, program);
}

void program_free(struct program *program)
{
    free(program->origins);
    *program = (struct program){0};
}

/* Blanks at the end of a line count only in a string that is still open. */
static size_t trimmed_length(const char *text, size_t length)
{
    bool in_string = false;

    for (size_t i = 0; i < length; i++)
        in_string ^= text[i] == '"';
    while (!in_string && length > 0 && ascii_is_blank(text[length - 1]))
        length--;
    return length;
}

static bool take_line(struct program *program)
{
    while (*program->rest) {
        const char *text = program->rest;
        size_t length = strcspn(text, "\n");

        program->rest += length + (text[length] == '\n');
        if (!program->is_verbatim)
            length = trimmed_length(text, length);
        program->line = (struct program_line){program->line.number + 1, text, length};
        if (length > 0 || program->is_verbatim)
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
    if (program->out_of_memory)
        return PROGRAM_OUT_OF_MEMORY;
    program->line_has_stored = program->line_has_run = false;
    if (!take_line(program))
        return PROGRAM_ENDED;
    if (program->line.length > TBIL_LINE_LENGTH)
        return PROGRAM_LINE_TOO_LONG;
    type_line(vm, program->line);
    return PROGRAM_FED;
}

bool program_ends_in_run(const struct program *program)
{
    const char *rest = program->rest ? program->rest : "";

    return program->has_run && rest[strspn(rest, " \t\n")] == '\0';
}

bool program_watch(struct program *program, const tbil_vm *vm)
{
    if (program->origin_count == 0 || program->has_run)
        return false;
    if (probe_starts_statement(vm))
        program->has_run = program->line_has_run =
            probe_line(vm, probe_view(vm).cursor.line).kind == PROBE_STORED;
    return !program->has_run;
}

/* ---- Columns ---- */

/* What is stored is as a rule the end of what was typed, so the two are compared from the end. */
unsigned program_column(struct program_line typed, struct probe_line stored, unsigned position)
{
    size_t column = typed.length;

    for (size_t i = stored.length; i > position; i--) {
        char wanted = stored.text[i - 1];

        while (column > 0 && ascii_is_blank(typed.text[column - 1]) && !ascii_is_blank(wanted))
            column--;
        if (column > 0 && ascii_upper(typed.text[column - 1]) == ascii_upper(wanted))
            column--;
        else if (!ascii_is_blank(wanted))
            return 0;
    }
    return typed.number > 0 ? (unsigned)column + 1 : 0;
}
