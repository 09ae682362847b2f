/* Reading a text file that the user has named. */
#ifndef TBIL_TERMINAL_INPUT_H
#define TBIL_TERMINAL_INPUT_H

/* The decoded text, from malloc. On failure it says why on standard error, and returns NULL. */
char *input_read_text(const char *path);

#endif
