#include "il/printable.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define STAND_IN '?'

size_t il_utf8_length(const char *text, size_t length)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000}; /* by the number of bytes */
    const uint8_t *bytes = (const uint8_t *)text;

    if (length == 0 || *bytes < 0x80)
        return length > 0;
    size_t count = 2U + (*bytes >= 0xE0) + (*bytes >= 0xF0);
    uint32_t code = *bytes & 0xFFU >> count;

    if (*bytes < 0xC0 || count > length)
        return 0;
    for (size_t i = 1; i < count; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= least[count] && code <= 0x10FFFF && !is_surrogate ? count : 0;
}

struct character {
    size_t length; /* at least 1 */
    bool passes;
};

static struct character first_character(const char *text, size_t length)
{
    const uint8_t *bytes = (const uint8_t *)text;
    size_t count = il_utf8_length(text, length);

    if (count == 0)
        return (struct character){1, false};
    if (count == 1)
        return (struct character){1, *bytes == '\t' || (*bytes >= ' ' && *bytes <= '~')};
    return (struct character){count, bytes[0] != 0xC2 || bytes[1] >= 0xA0};
}

size_t il_printable_span(const char *text, size_t length)
{
    size_t at = 0;

    while (at < length) {
        struct character character = first_character(text + at, length - at);

        if (!character.passes)
            break;
        at += character.length;
    }
    return at;
}

size_t il_write_printable(const struct il_sink *out, const char *text, size_t length)
{
    size_t count = 0;

    for (size_t at = 0; at < length; count++) {
        struct character character = first_character(text + at, length - at);

        if (character.passes)
            il_print(out, "%.*s", (int)character.length, text + at);
        else
            il_put_char(out, STAND_IN);
        at += character.length;
    }
    return count;
}

size_t il_put_printable(const struct il_sink *out, const char *string)
{
    return il_write_printable(out, string, strlen(string));
}

char *il_make_printable(char *string)
{
    size_t length = strlen(string);
    char *end = string;

    for (size_t at = 0; at < length;) {
        struct character character = first_character(string + at, length - at);

        if (character.passes) {
            memmove(end, string + at, character.length);
            end += character.length;
        } else {
            *end++ = STAND_IN;
        }
        at += character.length;
    }
    *end = '\0';
    return string;
}
