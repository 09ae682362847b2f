#include "tools/transcripts/update.h"

#include <stdlib.h>

#include "tools/source/lines.h"

/* ---- A case ---- */

static bool same_keys(const char *a, const char *b)
{
    struct text_buffer a_keys = {0};
    struct text_buffer b_keys = {0};

    transcript_keys(a, &a_keys);
    transcript_keys(b, &b_keys);
    bool same =
        !a_keys.failed && !b_keys.failed && a_keys.length == b_keys.length &&
        memcmp(text_buffer_string(&a_keys), text_buffer_string(&b_keys), a_keys.length) == 0;
    text_buffer_free(&a_keys);
    text_buffer_free(&b_keys);
    return same;
}

/* The case starts where it did, if that line is still there; else at the first typed key. */
static size_t first_line(const char *old_screen, const char *screen, const char *played)
{
    size_t start = transcript_find(screen, old_screen);
    size_t typed = 0;

    for (; *played && !memchr(played, '{', line_length(played)); played = line_after(played))
        typed++;
    if (typed < start)
        start = transcript_find(screen, transcript_line(screen, typed));
    return *transcript_line(screen, start) ? start : 0;
}

static const char *new_body(const char *old_body, const char *played)
{
    struct text_buffer old_screen = {0};
    struct text_buffer screen = {0};

    transcript_screen(old_body, &old_screen);
    transcript_screen(played, &screen);
    size_t start = first_line(text_buffer_string(&old_screen), text_buffer_string(&screen), played);
    text_buffer_free(&old_screen);
    text_buffer_free(&screen);
    return transcript_line(played, start);
}

static const char *obstacle(const char *old_body, const char *body)
{
    for (const char *line = body; *line; line = line_after(line))
        if (transcript_is_heading(line))
            return "a line of its output would start a new case";
    if (*body == '\0')
        return "nothing was printed";
    if (*body == '#')
        return "its first line would be taken for a remark";
    return same_keys(old_body, body) ? NULL : "some of its keys would be lost or changed";
}

const char *update_add(struct update **updates, const struct test_case *test, const char *old_body,
                       const char *played)
{
    const char *body = new_body(old_body, played);
    const char *cause = obstacle(old_body, body);

    if (cause)
        return cause;
    while (*updates)
        updates = &(*updates)->next;
    *updates = calloc(1, sizeof **updates + strlen(body) + 1);
    if (!*updates)
        return NO_MEMORY;
    (*updates)->test = *test;
    memcpy((*updates)->body, body, strlen(body) + 1);
    return NULL;
}

void update_free(struct update *updates)
{
    for (struct update *next; updates; updates = next) {
        next = updates->next;
        free(updates);
    }
}

/* ---- The file ---- */

/* A body is all ASCII. In any encoding that is a byte for each character, with zeros round it. */
struct layout {
    size_t width; /* of a character */
    size_t place; /* of the byte in it */
};

struct reader {
    const uint8_t *at, *end;
    struct layout layout;
};

static bool is_next(struct reader reader, char character)
{
    uint8_t unit[4] = {0};

    unit[reader.layout.place] = (uint8_t)character;
    return (size_t)(reader.end - reader.at) >= reader.layout.width &&
           memcmp(reader.at, unit, reader.layout.width) == 0;
}

static bool take(struct reader *reader, char character)
{
    bool is_there = is_next(*reader, character);

    reader->at += is_there ? reader->layout.width : 0;
    return is_there;
}

/* Returns the line end that it had; "" for none. */
static const char *pass_line(struct reader *reader)
{
    for (; (size_t)(reader->end - reader->at) >= reader->layout.width;
         reader->at += reader->layout.width) {
        if (take(reader, '\n'))
            return "\n";
        if (take(reader, '\r'))
            return take(reader, '\n') ? "\r\n" : "\r";
    }
    return "";
}

static void add_text(struct text_buffer *file, struct layout layout, const char *text, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint8_t unit[4] = {0};

        unit[layout.place] = (uint8_t)text[i];
        text_buffer_add(file, unit, layout.width);
    }
}

/* A body's lines end as the line before it does. */
static void splice(const struct update *updates, struct reader old, struct text_buffer *file)
{
    size_t index = 0;

    for (const struct update *update = updates; update; update = update->next) {
        const uint8_t *kept = old.at;
        const char *line_end = "";

        for (; index < update->test.body; index++)
            line_end = pass_line(&old);
        text_buffer_add(file, kept, (size_t)(old.at - kept));
        for (; index < update->test.end; index++)
            pass_line(&old);
        for (const char *line = update->body; *line; line = line_after(line)) {
            add_text(file, old.layout, line, line_length(line));
            add_text(file, old.layout, line_end, strlen(line_end));
        }
    }
    text_buffer_add(file, old.at, (size_t)(old.end - old.at));
}

static bool decodes_to(decoder *decode, const struct text_buffer *file,
                       const struct text_buffer *wanted)
{
    struct decode_error error;
    char *text = decode((const uint8_t *)file->text, file->length, &error);
    bool same = text && strcmp(text, wanted->text) == 0;

    free(text);
    return same;
}

/* The right layout is the one that reads back as it should, so no file can be spoiled. */
static const char *splice_in_layout(const struct update *updates, const uint8_t *bytes, size_t size,
                                    const char *text, decoder *decode, struct text_buffer *file)
{
    static const struct layout layouts[] = {{1, 0}, {2, 0}, {2, 1}, {4, 0}, {4, 3}};
    const uint8_t *decoded = (const uint8_t *)text;
    const char *cause = "its encoding cannot be kept; save it as UTF-8 first";
    struct text_buffer wanted = {0};

    splice(updates, (struct reader){decoded, decoded + strlen(text), layouts[0]}, &wanted);
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts && cause; i++) {
        text_buffer_free(file);
        splice(updates, (struct reader){bytes, bytes + size, layouts[i]}, file);
        if (wanted.failed || file->failed)
            cause = NO_MEMORY;
        else if (decodes_to(decode, file, &wanted))
            cause = NULL;
    }
    text_buffer_free(&wanted);
    return cause;
}

const char *update_file(const struct update *updates, const uint8_t *bytes, size_t size,
                        decoder *decode, struct text_buffer *file)
{
    struct decode_error error;
    char *text = decode(bytes, size, &error);
    const char *cause = error.cause;

    if (text && error.doubtful_line > 0)
        cause = "its encoding is in doubt, and misread keys would be written back";
    else if (text)
        cause = splice_in_layout(updates, bytes, size, text, decode, file);
    free(text);
    return cause;
}
