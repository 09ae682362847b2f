/* The filter for all that tbil itself reports, so that no file can send codes to the terminal.
 * Tabs and sound UTF-8 pass. Any other control character (C0, DEL or C1, the line feed too), and
 * any byte that is not UTF-8, becomes one question mark. */
#ifndef TBIL_IL_PRINTABLE_H
#define TBIL_IL_PRINTABLE_H

#include <stddef.h>

#include "il/sink.h"

/* The bytes in the UTF-8 character that starts the text; 0 if none does. */
size_t il_utf8_length(const char *text, size_t length);

/* How many bytes at the start of the text would pass unchanged. */
size_t il_printable_span(const char *text, size_t length);

/* These two return the number of characters written. */
size_t il_write_printable(const struct il_sink *out, const char *text, size_t length);
size_t il_put_printable(const struct il_sink *out, const char *string);

/* In place. Returns the string. */
char *il_make_printable(char *string);

#endif
