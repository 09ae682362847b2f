/* Control-C. */
#ifndef TBIL_TERMINAL_INTERRUPT_H
#define TBIL_TERMINAL_INTERRUPT_H

#include "vm/tbil.h"

/* From now on Control-C is noted, and is the break key of *machine. With NULL it is only noted. */
void interrupt_catch(tbil_vm *const *machine);

bool interrupt_pending(void);
/* Whether it has been pressed since the last call. */
bool interrupt_take(void);

#endif
