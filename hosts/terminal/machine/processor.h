/* A Z80 on the board, with just enough of CP/M for the console. */
#ifndef TBIL_HOSTS_PROCESSOR_H
#define TBIL_HOSTS_PROCESSOR_H

#include "lib/system/trouble.h"
#include "vm/tbil_board.h"

struct processor;

/* Writes CP/M's two jumps into page zero. NULL if there is no memory. */
struct processor *processor_open(struct tbil_board *board, const struct tbil_console *console,
                                 struct trouble *trouble);
void processor_close(struct processor *processor);

/* As `call` in struct tbil_bus. It runs one instruction, so that each counts as a step. */
enum tbil_call processor_call(struct processor *processor, uint16_t address,
                              struct tbil_registers *registers, bool resume);

#endif
