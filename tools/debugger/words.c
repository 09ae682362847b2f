/* All that the debugger prints passes through here, and so through the filter. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "il/printable.h"
#include "tools/debugger/parts.h"

static int print_filtered(const struct il_sink *out, const char *format, va_list arguments)
{
    struct text_buffer text = {0};
    int count = text_buffer_print(&text, format, arguments);

    for (const char *rest = count < 0 ? "?" : text.text; *rest;) {
        size_t length = strcspn(rest, "\n");

        il_write_printable(out, rest, length);
        rest += length;
        if (*rest == '\n')
            il_put_char(out, *rest++);
    }
    text_buffer_free(&text);
    return count;
}

int words_print(void *user, const char *format, va_list arguments)
{
    const struct debugger *debugger = user;

    return print_filtered(&debugger->host.out, format, arguments);
}

int say(const struct debugger *debugger, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    int count = print_filtered(&debugger->host.out, format, arguments);
    va_end(arguments);
    return count > 0 ? count : 0;
}

void paint(const struct debugger *debugger, const char *style)
{
    if (debugger->host.colour)
        il_print(&debugger->host.out, "\033[%sm", style);
}

void refuse(struct debugger *debugger, const char *format, ...)
{
    va_list arguments;

    debugger->has_refused = true;
    il_put(&debugger->host.errors, "error: ");
    va_start(arguments, format);
    print_filtered(&debugger->host.errors, format, arguments);
    va_end(arguments);
    il_put(&debugger->host.errors, "\n");
}

void *refuse_if_null(struct debugger *debugger, void *memory)
{
    if (!memory)
        refuse(debugger, NO_MEMORY);
    return memory;
}

bool read_number(struct debugger *debugger, const char *text, long least, long most, long *number)
{
    char *end;

    errno = 0;
    *number = strtol(text, &end, strpbrk(text, "xX") ? 16 : 10);
    if (end > text && *end == '\0' && errno == 0 && *number >= least && *number <= most)
        return true;
    refuse(debugger, "'%s' is not a number from %ld to %ld", text, least, most);
    return false;
}
