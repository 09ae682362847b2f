#include "hosts/terminal/workbench/test/transcript.h"

#include <stdlib.h>
#include <string.h>

#define HEADING         "=== "
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define BLANKS          " \t"
#define MOST_OUTPUT     (1024UL * 1024)

/* ---- Finding the cases ---- */

bool transcript_is_heading(const char *line)
{
    return strncmp(line, HEADING, strlen(HEADING)) == 0;
}

static bool is_blank(const char *text)
{
    return text[strspn(text, BLANKS)] == '\0';
}

static char *name_in(const char *heading)
{
    const char *name = heading + strlen(HEADING);
    size_t length;

    name += strspn(name, BLANKS);
    for (length = strlen(name); length > 0 && strchr(BLANKS, name[length - 1]); length--)
        continue;
    return allocated(strndup(name, length));
}

static struct test_case case_at(const struct lines *lines, size_t heading)
{
    struct test_case test = {name_in(lines->items[heading]), heading, heading + 1, 0};

    while (test.body < lines->count && lines->items[test.body][0] == '#')
        test.body++;
    test.end = test.body;
    for (size_t i = test.body; i < lines->count && !transcript_is_heading(lines->items[i]); i++)
        if (lines->items[i][strspn(lines->items[i], " ")] != '\0')
            test.end = i + 1;
    return test;
}

void transcript_parse(struct transcript *transcript, const char *path, const char *text)
{
    struct lines *lines = &transcript->lines;

    *transcript = (struct transcript){.path = path};
    if (strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        text += strlen(BYTE_ORDER_MARK);
    lines_split(lines, text);
    transcript->cases = allocated(calloc(lines->count + 1, sizeof(struct test_case)));
    for (size_t i = 0; i < lines->count; i++)
        if (transcript_is_heading(lines->items[i]))
            transcript->cases[transcript->case_count++] = case_at(lines, i);
}

void transcript_free(struct transcript *transcript)
{
    for (size_t i = 0; i < transcript->case_count; i++)
        free(transcript->cases[i].name);
    free(transcript->cases);
    lines_free(&transcript->lines);
}

struct lines transcript_body(const struct transcript *transcript, const struct test_case *test)
{
    return (struct lines){transcript->lines.items + test->body, test->end - test->body};
}

/* ---- Reading a case ---- */

/* If typed keys start here, their closing brace; else NULL. */
static const char *closing_brace(const char *text)
{
    const char *brace = *text == '{' ? strpbrk(text + 1, "{}") : NULL;

    return brace && *brace == '}' ? brace : NULL;
}

static void write_keys(FILE *out, const char *from, const char *to)
{
    while (from < to) {
        if (from[0] == '\\' && from[1] == 'x' && strspn(from + 2, "0123456789ABCDEF") >= 2) {
            fputc((int)strtol((char[]){from[2], from[3], '\0'}, NULL, 16), out);
            from += strlen("\\xHH");
        } else {
            fputc(*from++, out);
        }
    }
}

void transcript_keys(const struct lines *body, struct buffer *keys)
{
    buffer_open(keys);
    for (size_t i = 0; i < body->count; i++) {
        for (const char *at = body->items[i]; *at; at++) {
            const char *end = closing_brace(at);

            if (end)
                write_keys(keys->stream, at + 1, end);
            if (end && is_blank(end + 1))
                fputc('\n', keys->stream);
        }
    }
    buffer_close(keys);
}

static void remove_braces(char *line)
{
    const char *end = NULL;
    char *kept = line;

    for (const char *at = line; *at; at++) {
        if (closing_brace(at))
            end = closing_brace(at);
        else if (at != end)
            *kept++ = *at;
    }
    *kept = '\0';
}

struct lines transcript_screen(const struct lines *body)
{
    struct lines screen = {0};

    for (size_t i = 0; i < body->count; i++) {
        lines_add(&screen, body->items[i], strlen(body->items[i]));
        remove_braces(screen.items[i]);
    }
    lines_trim(&screen);
    return screen;
}

/* ---- Writing one ---- */

void recorder_open(struct recorder *recorder)
{
    *recorder = (struct recorder){0};
    buffer_open(&recorder->buffer);
}

static void write_escaped(FILE *out, uint8_t byte)
{
    if (byte >= ' ' && byte <= '~' && !strchr("{}\\", byte))
        fputc(byte, out);
    else
        fprintf(out, "\\x%02X", byte);
}

/* Writes what was held back, before something that is not a line end. */
static void continue_line(struct recorder *recorder, bool typing)
{
    for (; recorder->returns > 0; recorder->returns--)
        write_escaped(recorder->buffer.stream, '\r');
    if (typing != recorder->typing)
        fputc(typing ? '{' : '}', recorder->buffer.stream);
    recorder->typing = typing;
}

static void end_line(struct recorder *recorder)
{
    recorder->returns = 0;
    continue_line(recorder, false);
    fputc('\n', recorder->buffer.stream);
}

static void record(struct recorder *recorder, uint8_t byte, bool typed)
{
    if (recorder_is_full(recorder))
        return;
    recorder->bytes++;
    if (byte == '\r') {
        recorder->returns++;
    } else if (byte == '\n') {
        recorder->returns = 0;
        continue_line(recorder, typed);
        end_line(recorder);
    } else {
        continue_line(recorder, typed);
        write_escaped(recorder->buffer.stream, byte);
    }
}

void recorder_print(struct recorder *recorder, uint8_t byte)
{
    record(recorder, byte, false);
}

void recorder_type(struct recorder *recorder, uint8_t key)
{
    record(recorder, key, true);
}

bool recorder_is_full(const struct recorder *recorder)
{
    return recorder->bytes >= MOST_OUTPUT;
}

struct lines recorder_close(struct recorder *recorder)
{
    struct lines lines = {0};

    continue_line(recorder, false);
    buffer_close(&recorder->buffer);
    lines_split(&lines, recorder->buffer.text);
    free(recorder->buffer.text);
    lines_trim(&lines);
    return lines;
}
