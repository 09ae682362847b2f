/* Which of a dialect's instructions have run. Each case of a table counts as one. */
#ifndef TBIL_WORKBENCH_COVERAGE_H
#define TBIL_WORKBENCH_COVERAGE_H

#include "lib/dialect.h"
#include "vm/tbil.h"

struct coverage {
    bool reached[IL_MAX_CODE + 1]; /* by address */
};

/* Notes the instruction that the machine is about to run. */
void coverage_note(struct coverage *coverage, tbil_vm *vm);

/* Prints the lines that were not reached and a summary, and returns the percentage that was. */
double coverage_report(const struct coverage *coverage, const struct dialect *dialect);

#endif
