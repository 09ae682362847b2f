/* A few words for a message, returned by value. */
#ifndef TBIL_TOOLS_CHECK_IL_PHRASE_H
#define TBIL_TOOLS_CHECK_IL_PHRASE_H

#include "il/instruction.h"
#include "il/sink.h"

struct phrase {
    char text[96];
};

/* What does not fit is cut off. */
struct phrase check_phrase(const char *format, ...) IL_PRINTF_LIKE(1);
/* A text of the IL in quotes, or CR. */
struct phrase check_quote(struct il_text text);

#endif
