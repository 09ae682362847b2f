/* What the files of the CP/M port share. */
#ifndef TBIL_HOSTS_CPM_H
#define TBIL_HOSTS_CPM_H

#include "tbil.h"

/* ---- system.s ---- */

extern uint8_t free_memory[]; /* the first byte after the program and its variables */

uint8_t bdos(uint8_t function, void *argument);
uint8_t bios(uint8_t entry, uint8_t argument); /* an entry is an offset in the table of jumps */
void call_code(uint16_t address, struct tbil_registers *registers);
uint8_t port_in(uint8_t port);
void port_out(uint8_t port, uint8_t value);

/* ---- disk.c ---- */

extern const struct tbil_files disk;

#endif
