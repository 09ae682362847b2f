/* Showing where the machine is. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "hosts/terminal/report.h"
#include "hosts/terminal/workbench/debug/debugger.h"
#include "il/instruction.h"
#include "lib/system/stream.h"
#include "tools/source/source.h"
#include "vm/typed/typed.h"

#define MARGIN     10 /* the width of the names at the left */
#define MOST_SHOWN 12 /* of a stack, at a stop */

static void paint(const char *style)
{
    if (report_in_colour(stdout))
        printf("\033[%sm", style);
}

static void view_heading(const char *name)
{
    paint("2");
    printf("  %-*s", MARGIN - 3, name);
    paint("0");
}

/* ---- The IL ---- */

/* False where a grammar rule was written, and the assembler made the instruction. */
static bool is_written_out(const struct dialect *dialect, uint16_t address)
{
    const struct il_origin *origin = il_origin_at(&dialect->notes, address);
    struct il_instruction instruction;
    const char *text;
    size_t length;

    if (!origin || !il_decode(&dialect->image, address, &instruction))
        return true;
    text = il_origin_text(&dialect->notes, origin, &length);
    if (origin->column == 0 || origin->column > length)
        return false;
    return !memchr(text, '{', origin->column) &&
           strncasecmp(text + origin->column - 1, instruction.row->name,
                       strlen(instruction.row->name)) == 0;
}

static void view_il_line(const struct dialect *dialect, uint16_t address)
{
    paint("1");
    source_print_place(STREAM_SINK(stdout), dialect, address);
    paint("0");
    fputs("  ", stdout);
    source_print_text(STREAM_SINK(stdout), dialect, address);
    putchar('\n');
    if (!is_written_out(dialect, address)) {
        view_heading("next");
        putchar(' ');
        source_print_instruction(STREAM_SINK(stdout), dialect, address);
        putchar('\n');
    }
}

/* ---- The BASIC text ---- */

/* Returns the columns used. A control character takes one, so that the cursor's mark lines up. */
static int print_text(const tbil_vm *vm, vm_offset from, vm_offset to)
{
    int columns = 0;

    for (; from < to; from++) {
        uint8_t byte = vm->memory[from];

        putchar(byte == '\t' ? ' ' : iscntrl(byte) ? '?' : byte);
        columns += (byte & 0xC0) != 0x80; /* else it continues a character of UTF-8 */
    }
    return columns;
}

/* Returns the column of the cursor. */
static int print_line(const tbil_vm *vm, struct vm_place place)
{
    vm_offset end = vm_line_after(vm, place.line);
    vm_offset cursor = place.cursor < end ? place.cursor : end;
    int column = place.line >= VM_PROGRAM ? printf("%u ", basic_number(vm, place.line)) : 0;

    column += print_text(vm, place.line + VM_LINE_HEADER, cursor);
    print_text(vm, cursor, end);
    putchar('\n');
    return column;
}

void view_basic_line(const tbil_vm *vm, vm_offset line)
{
    print_line(vm, (struct vm_place){line, line + VM_LINE_HEADER});
}

static void view_cursor(const tbil_vm *vm)
{
    int column;

    view_heading(vm->line == VM_SCRATCH ? "scratch" : "text");
    putchar(' ');
    column = print_line(vm, (struct vm_place){vm->line, vm->cursor});
    printf("%*s", MARGIN + column, "");
    paint("1;32");
    putchar('^');
    paint("0");
    putchar('\n');
}

/* ---- The stacks ---- */

/* Starts the row of a stack, and returns the index of the first item that there is room for. */
static unsigned start_stack(const char *name, unsigned depth)
{
    view_heading(name);
    if (depth == 0)
        fputs(" empty", stdout);
    if (depth <= MOST_SHOWN)
        return 0;
    printf(" (%u more)", depth - MOST_SHOWN);
    return depth - MOST_SHOWN;
}

static void view_cells(const tbil_vm *vm)
{
    for (unsigned i = start_stack("stack", vm->depth); i < vm->depth; i++)
        printf(" %d", vm->stack[i]);
    putchar('\n');
}

static void view_values(const tbil_vm *vm)
{
    char text[VALUE_SIZE];

    for (unsigned i = start_stack("values", vm->typed->depth);
         probe_stacked_value(vm, i, text, sizeof text); i++)
        printf(" %s", text);
    putchar('\n');
}

/* The address of the CALL that will return to this one. */
static uint16_t call_before(const struct il_image *image, uint16_t address)
{
    struct il_instruction instruction;
    uint16_t at = 0;

    while (il_decode(image, at, &instruction) && instruction.next < address)
        at = instruction.next;
    return at;
}

/* Frame 0 is the next instruction, 1 the CALL that led to it, and so on. */
static uint16_t frame_address(const tbil_vm *vm, unsigned frame)
{
    return frame ? call_before(&vm->image, vm->calls[vm->call_depth - frame]) : (uint16_t)vm->pc;
}

static void view_calls(const struct dialect *dialect, const tbil_vm *vm)
{
    for (unsigned i = start_stack("calls", vm->call_depth + 1); i <= vm->call_depth; i++) {
        fputs(i > 0 ? " > " : " ", stdout);
        source_print_routine(STREAM_SINK(stdout), dialect, frame_address(vm, vm->call_depth - i));
    }
    putchar('\n');
}

static unsigned count_openings(const tbil_vm *vm, bool loops)
{
    struct opening opening;
    unsigned count = 0;

    for (size_t i = 0; basic_opening(vm, i, &opening); i++)
        count += opening.is_loop == loops;
    return count;
}

static void view_openings(const tbil_vm *vm, const char *name, bool loops)
{
    unsigned count = count_openings(vm, loops);
    struct opening opening;
    unsigned hidden;

    if (count == 0)
        return;
    hidden = start_stack(name, count);
    for (size_t i = 0, seen = 0; basic_opening(vm, i, &opening); i++) {
        if (opening.is_loop != loops || seen++ < hidden)
            continue;
        if (opening.line >= VM_PROGRAM)
            printf(" %u%s", basic_number(vm, opening.line), opening.detail);
        else
            printf(" direct%s", opening.detail);
    }
    putchar('\n');
}

void view_stop(struct debugger *debugger)
{
    const tbil_vm *vm = debugger->driver.session.vm;

    debugger->list_line = 0;
    view_il_line(debugger->driver.session.dialect, (uint16_t)vm->pc);
    view_cursor(vm);
    view_cells(vm);
    if (vm->typed)
        view_values(vm);
    view_calls(debugger->driver.session.dialect, vm);
    view_openings(vm, "saved", false);
    view_openings(vm, "loops", true);
}

void do_frame(struct debugger *debugger, const char *nothing)
{
    (void)nothing;
    view_stop(debugger);
}

static void view_callers(const tbil_vm *vm)
{
    struct opening opening;

    for (size_t i = count_openings(vm, false) + count_openings(vm, true); i > 0; i--) {
        if (basic_opening(vm, i - 1, &opening) && !opening.is_loop) {
            fputs("from ", stdout);
            view_basic_line(vm, opening.line);
        }
    }
}

void do_backtrace(struct debugger *debugger, const char *nothing)
{
    const tbil_vm *vm = debugger->driver.session.vm;

    (void)nothing;
    for (unsigned frame = 0; frame <= vm->call_depth; frame++) {
        printf("#%-2u ", frame);
        location_print(debugger, (struct location){.at = frame_address(vm, frame)});
        putchar('\n');
    }
    fputs("in   ", stdout);
    view_basic_line(vm, vm->line);
    view_callers(vm);
}

/* ---- Faults ---- */

void view_fault(const tbil_vm *vm)
{
    const char *meaning = fault_meaning(vm->fault);

    if (vm->fault == VM_FAULT_BAD_IL)
        puts("The IL is broken: it popped an empty stack, or ran out of its code.");
    else
        printf("Fault %u: %s\n", vm->fault, meaning ? meaning : "One of the dialect's own.");
}
