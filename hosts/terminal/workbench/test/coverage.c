#include "hosts/terminal/workbench/test/coverage.h"

#include "hosts/terminal/workbench/source.h"
#include "il/instruction.h"
#include "vm/vm.h"

/* Several cases may have one target, so only the text tells which of them will be taken. */
static void note_case(struct coverage *coverage, tbil_vm *vm, const struct il_instruction *table)
{
    vm_offset cursor = vm->cursor;

    vm_skip_blanks(vm);
    for (struct il_case entry = {0}; il_next_case(&vm->image, table, &entry);) {
        if (vm_match(vm, (unsigned)(entry.text.bytes - vm->image.code), (uint8_t)table->number)) {
            coverage->reached[entry.address] = true;
            break;
        }
    }
    vm->cursor = cursor;
}

void coverage_note(struct coverage *coverage, tbil_vm *vm)
{
    struct il_instruction table;

    if (vm->pc >= vm->image.code_size)
        return;
    coverage->reached[vm->pc] = true;
    if (vm_code(vm, vm->pc) == OP_TABLE && il_decode(&vm->image, (uint16_t)vm->pc, &table))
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
