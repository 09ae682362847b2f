/* Control-C, and the signals that end tbil: SIGTERM and SIGHUP. Those count as a Control-C that
 * stays pending, so every loop that stops for one unwinds, and closes its files on the way.
 *
 * Nothing blocks for more than a second after any of them. A system call then fails with EINTR,
 * and standard output or error, if no one is reading it, is dropped until Control-C is taken. */
#ifndef TBIL_TERMINAL_INTERRUPT_H
#define TBIL_TERMINAL_INTERRUPT_H

#include "vm/tbil.h"

/* From now on they are noted, and are the break key of *machine. With NULL they are only noted. */
void interrupt_catch(tbil_vm *const *machine);

bool interrupt_pending(void);
/* Whether one is pending. A Control-C is then no longer so. */
bool interrupt_take(void);
/* Whether tbil is to end: it has been told to, or no one is there to go on. */
bool interrupt_is_final(void);

/* Dies of the signal that came, or else of Control-C: only that stops a shell's loop. */
void interrupt_die(void);

#endif
