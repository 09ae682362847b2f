/* What the machine knows of the board, beyond tbil_board.h. */
#ifndef TBIL_VM_BOARD_H
#define TBIL_VM_BOARD_H

#include "vm/tbil_board.h"

/* The bytes of a bus whose peek and poke are still the board's own; else NULL. */
uint8_t *board_plain_memory(const struct tbil_bus *bus);

#endif
