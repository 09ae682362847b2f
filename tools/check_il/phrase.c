#include "tools/check_il/phrase.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "il/ascii.h"

struct phrase check_phrase(const char *format, ...)
{
    struct phrase phrase;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

struct phrase check_quote(struct il_text text)
{
    char plain[64] = "";

    if (text.length == 1 && il_text_char(text, 0) == '\r')
        return check_phrase("CR");
    for (size_t i = 0; i < text.length && i < sizeof plain - 1; i++) {
        char character = il_text_char(text, i);
        plain[i] = (char)(ascii_is_printable(character) ? character : '?');
    }
    return check_phrase(strchr(plain, '\'') ? "\"%s\"" : "'%s'", plain);
}
