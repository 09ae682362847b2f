/* Listing the IL's source, its code and its labels, and the BASIC program. */
#include <string.h>

#include "hosts/terminal/workbench/debug/debugger.h"
#include "il/instruction.h"
#include "lib/system/stream.h"
#include "tools/source/source.h"

#define PAGE         10 /* lines */
#define SCREEN_WIDTH 80

static const char *marker(bool is_next)
{
    return is_next ? "=>" : "  ";
}

/* ---- The BASIC program ---- */

static void list_basic(const tbil_vm *vm, vm_offset line, size_t count)
{
    if (line == vm->program_end)
        puts("No lines.");
    for (; line < vm->program_end && count > 0; line = vm_line_after(vm, line), count--) {
        printf("%s ", marker(line == vm->line));
        view_basic_line(vm, line);
    }
}

void listing_show_program(struct debugger *debugger)
{
    list_basic(debugger->driver.session.vm, VM_PROGRAM, SIZE_MAX);
}

/* ---- The code ---- */

void listing_show_labels(struct debugger *debugger)
{
    const struct il_notes *notes = &debugger->driver.session.dialect->notes;
    size_t column = 0;

    for (size_t i = 0; i < notes->label_count; i++) {
        const char *name = notes->labels[i].name;

        if (strchr(name, '.'))
            continue;
        if (column > 0 && column + strlen(name) >= SCREEN_WIDTH) {
            putchar('\n');
            column = 0;
        }
        column += (size_t)printf(column > 0 ? " %s" : "%s", name);
    }
    puts(column > 0 ? "" : "No labels.");
}

/* To the end of the routine; a page of it where there are no labels to tell the end by. */
static void list_code(const struct debugger *debugger, uint16_t at)
{
    const struct dialect *dialect = debugger->driver.session.dialect;
    const struct il_symbol *routine = source_routine(&dialect->notes, at);
    struct il_instruction instruction;

    for (unsigned count = 0; il_decode(&dialect->image, at, &instruction); count++) {
        if (routine ? source_routine(&dialect->notes, at) != routine : count == PAGE)
            break;
        printf("%s 0x%04X  ", marker(at == debugger->driver.session.vm->pc), at);
        source_print_instruction(STREAM_SINK(stdout), dialect, at);
        putchar('\n');
        at = instruction.next;
    }
}

void do_disassemble(struct debugger *debugger, const char *where)
{
    const struct il_symbol *routine;
    struct location location;

    if (!location_parse(debugger, where, &location))
        return;
    routine = source_routine(&debugger->driver.session.dialect->notes, location.at);
    if (location.in_basic)
        debugger_refuse(debugger, "a BASIC line has no code of its own; name a place in the IL");
    else
        list_code(debugger, routine ? routine->value : location.at);
}

/* ---- The source ---- */

static void list_page(struct debugger *debugger)
{
    const struct il_notes *notes = &debugger->driver.session.dialect->notes;
    const struct il_origin *next = il_origin_at(notes, (uint16_t)debugger->driver.session.vm->pc);
    struct il_origin at = {.source = debugger->list_source, .line = debugger->list_line};
    struct lines lines = {0};

    lines_split(&lines, notes->sources[at.source].text);
    if (at.line > lines.count)
        printf("%s has %zu lines.\n", source_name(notes, at.source), lines.count);
    for (; at.line <= lines.count && at.line < debugger->list_line + PAGE; at.line++)
        printf("%s %4lu  %s\n", marker(source_same_line(&at, next)), (unsigned long)at.line,
               lines.items[at.line - 1]);
    debugger->list_line = at.line;
    lines_free(&lines);
}

static void list_around(struct debugger *debugger, uint16_t address)
{
    const struct il_origin *origin =
        il_origin_at(&debugger->driver.session.dialect->notes, address);

    if (!origin) {
        list_code(debugger, address);
        return;
    }
    debugger->list_source = origin->source;
    debugger->list_line = origin->line > 2 ? origin->line - 2 : 1;
    list_page(debugger);
}

void do_list(struct debugger *debugger, const char *where)
{
    const tbil_vm *vm = debugger->driver.session.vm;
    struct location location;

    if (*where == '\0' && debugger->list_line > 0)
        list_page(debugger);
    else if (!location_parse(debugger, where, &location))
        return;
    else if (location.in_basic)
        list_basic(vm, basic_find(vm, location.at), PAGE);
    else
        list_around(debugger, location.at);
}
