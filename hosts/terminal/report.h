/* Messages on standard error, in the form of the assembler's. */
#ifndef TBIL_TERMINAL_REPORT_H
#define TBIL_TERMINAL_REPORT_H

#include <stdio.h>

#include "asm/asm.h"

/* The command's exit statuses. */
enum status {
    STATUS_OK = 0,
    STATUS_FAILED = 1, /* an error in the BASIC or IL given, a failed test, input that ran out */
    STATUS_USAGE = 2,  /* bad usage, or an unreadable file */
    STATUS_INTERRUPTED = 130
};

/* Whether the stream is a terminal, and NO_COLOR is not set. */
bool report_in_colour(FILE *stream);

/* Fits asm_host.report; it has no use for `user`. */
void report_diagnostic(void *user, const struct asm_diagnostic *diagnostic);

/* "file:line: error: text". The line may be 0; a file of NULL is the command itself. */
void report_error(const char *file, unsigned line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* The same for a warning or a note. */
void report(enum asm_severity severity, const char *file, unsigned line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
