#include "hosts/terminal/report.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/system/stream.h"

bool report_in_colour(FILE *stream)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");

    return isatty(fileno(stream)) && !(no_colour && *no_colour) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

void report_diagnostic(void *user, const struct asm_diagnostic *diagnostic)
{
    (void)user;
    fflush(stdout);
    asm_print_diagnostic(STREAM_SINK(stderr), diagnostic, report_in_colour(stderr));
}

static void report_list(enum asm_severity severity, const char *file, unsigned line,
                        const char *format, va_list arguments)
{
    char message[1024];

    vsnprintf(message, sizeof message, format, arguments);
    report_diagnostic(NULL, &(struct asm_diagnostic){.severity = severity,
                                                     .file = file ? file : "tbil",
                                                     .line = line,
                                                     .message = message});
}

void report_error(const char *file, unsigned line, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report_list(ASM_ERROR, file, line, format, arguments);
    va_end(arguments);
}

void report(enum asm_severity severity, const char *file, unsigned line, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report_list(severity, file, line, format, arguments);
    va_end(arguments);
}
