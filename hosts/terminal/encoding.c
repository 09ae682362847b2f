#include "hosts/terminal/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "lib/buffer.h"

/* U+FFFF stands for a byte that is not of the encoding. That is an error only if the decoder keeps
 * it, which it does not after CP/M's end mark. */
#define STRAY "\xEF\xBF\xBF"

static const char *chosen;

static bool open_converter(iconv_t *converter, const char *name)
{
    *converter = iconv_open("UTF-8", name);
    return (intptr_t)*converter != -1;
}

bool encoding_choose(const char *name)
{
    iconv_t converter;

    if (!*name || !open_converter(&converter, name))
        return false;
    iconv_close(converter);
    chosen = name;
    return true;
}

const char *encoding_utf8_mark(void)
{
    return chosen ? UTF8_MARK : "";
}

/* With NULL for `in`, it gives up a letter that was held back in case an accent followed. */
static void convert_some(iconv_t converter, char **in, size_t *left, struct text_buffer *utf8)
{
    char piece[4096];
    char *out = piece;
    size_t room = sizeof piece;
    bool is_stray = iconv(converter, in, left, &out, &room) == (size_t)-1 && errno != E2BIG;

    text_buffer_add(utf8, piece, sizeof piece - room);
    if (is_stray && in) {
        text_buffer_add(utf8, STRAY, strlen(STRAY));
        ++*in;
        --*left;
    }
}

/* The mark spares the result the decoder's guesses. */
static bool convert(const uint8_t *bytes, size_t size, struct text_buffer *utf8)
{
    char *in = (char *)bytes;
    iconv_t converter;

    if (!open_converter(&converter, chosen))
        return false;
    text_buffer_add(utf8, UTF8_MARK, strlen(UTF8_MARK));
    while (size > 0)
        convert_some(converter, &in, &size, utf8);
    convert_some(converter, NULL, NULL, utf8);
    iconv_close(converter);
    return !utf8->failed;
}

static char *refuse_strays(char *text, struct decode_error *error)
{
    const char *stray = text ? strstr(text, STRAY) : NULL;

    if (!stray)
        return text;
    *error = (struct decode_error){.cause = "this line is not in the encoding that was given"};
    for (const char *at = text; at <= stray; at++)
        error->line += at == text || at[-1] == '\n';
    free(text);
    return NULL;
}

char *encoding_decode(const uint8_t *bytes, size_t size, struct decode_error *error)
{
    struct text_buffer utf8 = {0};
    char *text = NULL;

    if (!chosen || decode_knows_kind(bytes, size))
        return decode_text(bytes, size, error);
    *error = (struct decode_error){.cause = NO_MEMORY};
    if (convert(bytes, size, &utf8))
        text = refuse_strays(decode_text((const uint8_t *)utf8.text, utf8.length, error), error);
    text_buffer_free(&utf8);
    return text;
}
