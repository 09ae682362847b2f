#include "tools/transcripts/transcript.h"

#include <stdlib.h>

#include "lib/dialect.h"
#include "tools/source/lines.h"

#define HEADING "=== "
#define BLANKS  " \t"

const char *transcript_dialect(const char *path)
{
    const char *nearest = NULL;

    for (const char *slash; (slash = strchr(path, '/')); path = slash + 1)
        for (size_t i = 0; dialect_builtin_name(i); i++)
            if (text_equals(dialect_builtin_name(i), path, (size_t)(slash - path)))
                nearest = dialect_builtin_name(i);
    return nearest;
}

/* ---- Finding the cases ---- */

bool transcript_is_heading(const char *line)
{
    return strncmp(line, HEADING, strlen(HEADING)) == 0;
}

static struct test_case case_at(const char *line, size_t index)
{
    const char *name = line + strlen(HEADING) + strspn(line + strlen(HEADING), BLANKS);
    struct test_case test = {name, line_trimmed(name, BLANKS), .heading = index};

    do {
        line = line_after(line);
        index++;
    } while (*line == '#');
    test.body = test.end = index;
    test.body_text = test.end_text = line;
    for (; *line && !transcript_is_heading(line); line = line_after(line), index++) {
        if (line_trimmed(line, " ") > 0) {
            test.end = index + 1;
            test.end_text = line_after(line);
        }
    }
    return test;
}

bool transcript_next_case(const char *text, struct test_case *test)
{
    const char *line = test->name ? test->end_text : text;

    for (size_t index = test->end; *line; line = line_after(line), index++) {
        if (transcript_is_heading(line)) {
            *test = case_at(line, index);
            return true;
        }
    }
    return false;
}

/* ---- Reading a case ---- */

/* If typed keys start here, their closing brace; else NULL. */
static const char *closing_brace(const char *text)
{
    const char *brace = *text == '{' ? strpbrk(text + 1, "{}\n") : NULL;

    return brace && *brace == '}' ? brace : NULL;
}

static void add_keys(struct text_buffer *keys, const char *from, const char *to)
{
    while (from < to) {
        bool is_escape = strncmp(from, "\\x", 2) == 0 && strspn(from + 2, "0123456789ABCDEF") >= 2;
        char key = *from;

        if (is_escape)
            key = (char)strtol((char[]){from[2], from[3], '\0'}, NULL, 16);
        text_buffer_add(keys, &key, 1);
        from += is_escape ? strlen("\\xHH") : 1;
    }
}

void transcript_keys(const char *lines, struct text_buffer *keys)
{
    for (const char *at = lines; *at; at++) {
        const char *end = closing_brace(at);

        if (end)
            add_keys(keys, at + 1, end);
        if (end && strchr("\n", end[1 + strspn(end + 1, BLANKS)]))
            text_buffer_add(keys, "\n", 1);
    }
}

void transcript_trim(const char *lines, struct text_buffer *trimmed)
{
    const char *end = lines + strlen(lines);

    while (end > lines && strchr(" \n", end[-1]))
        end--;
    for (const char *line = lines; line < end; line = line_after(line)) {
        text_buffer_add(trimmed, line, line_trimmed(line, " "));
        text_buffer_add(trimmed, "\n", 1);
    }
}

void transcript_screen(const char *lines, struct text_buffer *screen)
{
    struct text_buffer bare = {0};
    const char *end = NULL;

    for (const char *at = lines; *at; at++) {
        if (closing_brace(at))
            end = closing_brace(at);
        else if (at != end)
            text_buffer_add(&bare, at, 1);
    }
    transcript_trim(text_buffer_string(&bare), screen);
    screen->failed |= bare.failed;
    text_buffer_free(&bare);
}

size_t transcript_find(const char *lines, const char *line)
{
    size_t index = 0;

    for (; *lines && !line_equals(lines, line); lines = line_after(lines))
        index++;
    return index;
}

const char *transcript_line(const char *lines, size_t index)
{
    for (; index > 0 && *lines; index--)
        lines = line_after(lines);
    return lines;
}
