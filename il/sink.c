#include "il/sink.h"

int il_print(const struct il_sink *sink, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    int count = sink->print(sink->user, format, arguments);
    va_end(arguments);
    return count > 0 ? count : 0;
}

void il_put(const struct il_sink *sink, const char *string)
{
    il_print(sink, "%s", string);
}

void il_put_char(const struct il_sink *sink, int character)
{
    il_print(sink, "%c", character);
}
