/* Checking a BASIC program without running it. */
#ifndef TBIL_TOOLS_PROOFREAD_H
#define TBIL_TOOLS_PROOFREAD_H

#include "lib/dialect.h"

/* Reports a program file's syntax errors and constant jumps to missing lines on standard error. */
enum status inspect_program(const struct dialect *dialect, const char *path);

/* If the built-in dialect `tried` finds a syntax error in the file and others find none, names
 * those in one line on standard error. */
void inspect_hint_dialects(const char *path, const char *tried);

#endif
