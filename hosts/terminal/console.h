/* Standard input and output as a session's client, with readline on a terminal. */
#ifndef TBIL_TERMINAL_CONSOLE_H
#define TBIL_TERMINAL_CONSOLE_H

#include "hosts/terminal/driver.h"

/* With `echo`, input that is not from a terminal is shown. The client has no use for its `user`,
 * so that is free for a before_step. */
struct driver_client console_client(bool echo);

/* Prints a prompt on a fresh line and reads a line, from the same input as the machine. Tab
 * completes the given words. The line is from malloc; NULL at the end of input. */
char *console_read_line(const char *prompt, char *const *words, size_t word_count);

#endif
