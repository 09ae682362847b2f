/* The terminal of a simulated computer, on standard input and output. It types the keys of a file
 * as a person would: each when the computer waits for one, and Control-C while it is busy too. */
#ifndef TBIL_TESTS_PORTS_TERMINAL_H
#define TBIL_TESTS_PORTS_TERMINAL_H

#include <stdbool.h>
#include <stdint.h>

/* A real terminal is made raw until the program exits. There Control-D ends the input. */
void terminal_open(void);
void terminal_print(uint8_t character);
/* Waits for the next key, with Return as CR. At the end of the input it exits, with status 0. */
uint8_t terminal_key(void);
/* Whether there is a key for a busy computer: Control-C, or any key from a real terminal. */
bool terminal_interrupts(void);

/* Reports on standard error, and exits with status 1. */
_Noreturn void terminal_fail(const char *problem, const char *subject);

#endif
