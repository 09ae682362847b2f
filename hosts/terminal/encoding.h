/* --encoding: what the programs and transcripts that the command reads are written in. */
#ifndef TBIL_TERMINAL_ENCODING_H
#define TBIL_TERMINAL_ENCODING_H

#include <stdbool.h>

#include "lib/decode.h"

/* For the rest of the process. The name must last. False if iconv does not know it. */
bool encoding_choose(const char *name);

/* As decode_text, from the chosen encoding if there is one and the file has no byte-order mark. */
char *encoding_decode(const uint8_t *bytes, size_t size, struct decode_error *error);

/* What a file of UTF-8 must start with, for encoding_decode to read it so. */
const char *encoding_utf8_mark(void);

#endif
