/* Dialects by name or by file: the built-in ones, IL source and images. */
#ifndef TBIL_LIB_DIALECT_H
#define TBIL_LIB_DIALECT_H

#include "asm/asm.h"
#include "il/notes.h"

/* The command's exit statuses. */
enum status {
    STATUS_OK = 0,
    STATUS_FAILED = 1, /* an error in the BASIC or IL given, a failed test, input that ran out */
    STATUS_USAGE = 2,  /* bad usage, or an unreadable file */
    STATUS_INTERRUPTED = 130
};

/* A verified image with its notes. */
struct dialect {
    const char *name;
    const uint8_t *bytes;
    size_t size;
    struct il_image image;
    struct il_notes notes;
    uint8_t *owned; /* the bytes, unless they are built in */
};

/* The built-in dialects' names, from 0; NULL past the last. */
const char *dialect_builtin_name(size_t index);
/* Says on standard error that there is no such dialect, and which there are. */
void dialect_report_unknown(const char *name);

/* Opens a built-in name, an .il source or an .ilb image, with debug information where there is
 * any. On failure it says why on standard error. */
enum status dialect_open(struct dialect *dialect, const char *name_or_file);
void dialect_close(struct dialect *dialect);

#endif
