/* --load: binary and Intel HEX files into the board's memory. */
#ifndef TBIL_HOSTS_LOADER_H
#define TBIL_HOSTS_LOADER_H

#include "vm/tbil_board.h"

/* The argument is "ADDRESS:FILE". On failure it says why on standard error, and changes nothing. */
bool loader_load(struct tbil_board *board, const char *argument);

#endif
