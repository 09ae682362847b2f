/* --trace */
#ifndef TBIL_TERMINAL_TRACE_H
#define TBIL_TERMINAL_TRACE_H

#include "hosts/terminal/driver.h"

/* A before_step that prints a line on standard error: the instruction, the stack, and the BASIC
 * line with a ^ at the cursor. If the line cannot be written the tracing ends, and so does the
 * run if that is because its reader has left. */
bool trace_step(void *user, struct driver *driver);

#endif
