#include "hosts/terminal/workbench/test/coverage.h"

#include "hosts/terminal/workbench/source.h"
#include "il/instruction.h"
#include "vm/vm.h"

/* Whether the case, read from here, leaves the cursor at `end`. */
static bool reads_to(tbil_vm *vm, const struct il_case *entry, uint8_t mark, vm_offset end)
{
    vm_offset start = vm->cursor;
    bool fits;

    vm_skip_blanks(vm);
    fits = vm_match(vm, (unsigned)(entry->text.bytes - vm->image.code), mark) && vm->cursor == end;
    vm->cursor = start;
    return fits;
}

/* A table only scans, so it can be tried and taken back. Several of its cases may have the target
 * that it goes to: the text that it passes tells which it was. */
static void note_case(struct coverage *coverage, tbil_vm *vm, const struct il_instruction *table)
{
    vm_offset start = vm->cursor;
    unsigned depth = vm->depth;
    vm_offset end;
    unsigned target;

    vm_execute(vm);
    target = vm->pc;
    end = vm->cursor;
    vm->pc = table->address;
    vm->depth = depth;
    vm->cursor = start;
    for (struct il_case entry = {0}; il_next_case(&vm->image, table, &entry);) {
        if (entry.target == target && reads_to(vm, &entry, (uint8_t)table->number, end)) {
            coverage->reached[entry.address] = true;
            return;
        }
    }
}

void coverage_note(struct coverage *coverage, tbil_vm *vm)
{
    const struct il_row *row = il_row(vm_code(vm, vm->pc));
    struct il_instruction table;

    if (!row)
        return;
    coverage->reached[vm->pc] = true;
    if (row->operands == IL_OPERANDS_TABLE && il_decode(&vm->image, (uint16_t)vm->pc, &table))
        note_case(coverage, vm, &table);
}

struct tally {
    const struct coverage *coverage;
    const struct dialect *dialect;
    size_t total, reached;
    const struct il_origin *listed; /* the last one */
};

static void count(struct tally *tally, uint16_t address)
{
    const struct il_origin *origin = il_origin_at(&tally->dialect->notes, address);

    tally->total++;
    if (tally->coverage->reached[address]) {
        tally->reached++;
    } else if (!source_same_line(origin, tally->listed)) {
        source_print_place(stdout, tally->dialect, address);
        fputs(": not reached: ", stdout);
        source_print_text(stdout, tally->dialect, address);
        putchar('\n');
        tally->listed = origin;
    }
}

double coverage_report(const struct coverage *coverage, const struct dialect *dialect)
{
    struct tally tally = {.coverage = coverage, .dialect = dialect};
    struct il_instruction instruction;
    size_t permille;

    for (uint16_t at = 0; il_decode(&dialect->image, at, &instruction); at = instruction.next) {
        count(&tally, at);
        for (struct il_case entry = {0}; il_next_case(&dialect->image, &instruction, &entry);)
            count(&tally, entry.address);
    }
    if (tally.total == 0)
        return 100;
    permille = 1000 * tally.reached / tally.total; /* rounded down: 100.0% means all */
    printf("%s: %zu of %zu instructions reached (%zu.%zu%%)\n", dialect->name, tally.reached,
           tally.total, permille / 10, permille % 10);
    return 100.0 * (double)tally.reached / (double)tally.total;
}
