/* Standard output, and what stands on its last line: that is the prompt of whatever is typed. */
#ifndef TBIL_TERMINAL_SCREEN_H
#define TBIL_TERMINAL_SCREEN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SCREEN_LINE_SIZE 1024

void screen_put(uint8_t character);
void screen_print(const char *text);
/* Takes note of a character that something else has shown. */
void screen_note(uint8_t character);
/* Ends the last line, unless it is empty. */
void screen_fresh_line(void);
/* The last line as it shows. Its only control characters are those of colour codes: ESC [ ... m. */
const char *screen_line(void);
/* How many characters it has. */
size_t screen_column(void);
/* Whether the terminal knows escape codes. */
bool screen_takes_codes(void);

/* False if any write has failed; screen_failure then says why. */
bool screen_flush(void);
const char *screen_failure(void);

#endif
