/* Text as people saved it, made into UTF-8 with LF line ends. docs/files.md has the rules. */
#ifndef TBIL_LIB_DECODE_H
#define TBIL_LIB_DECODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UTF8_MARK "\xEF\xBB\xBF"

struct decode_error {
    const char *cause;
    unsigned line; /* from 1; 0 if it is about the whole file */

    /* Of text that was decoded: the first line that is not UTF-8, and is unlikely to be the
     * Windows-1252 that it was taken for. 0 if there is none. */
    unsigned doubtful_line;
};

/* The text, from malloc, with every line under the number that it had. NULL if it is not text. */
char *decode_text(const uint8_t *bytes, size_t size, struct decode_error *error);

/* decode_text, or a host's function that converts from another encoding first. */
typedef char *decoder(const uint8_t *bytes, size_t size, struct decode_error *error);

/* Whether the first bytes say what it is: a byte-order mark, or the start of another format. */
bool decode_knows_kind(const uint8_t *bytes, size_t size);

#endif
