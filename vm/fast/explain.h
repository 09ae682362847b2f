/* The fast engine's code, for people. */
#ifndef TBIL_VM_FAST_EXPLAIN_H
#define TBIL_VM_FAST_EXPLAIN_H

#include "il/sink.h"
#include "vm/tbil.h"

/* Specializes the whole program without running it, and prints each line with the code that it
 * became. `listing` is the program as TBIL_TASK_SAVE prints it, a line for each stored line.
 * The machine is left at its prompt. False if memory runs out. */
bool fast_explain(tbil_vm *vm, const char *listing, const struct il_sink *out);

#endif
