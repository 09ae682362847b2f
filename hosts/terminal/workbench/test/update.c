#include "hosts/terminal/workbench/test/update.h"

#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/output.h"

static bool same_keys(const struct lines *a, const struct lines *b)
{
    struct buffer a_keys;
    struct buffer b_keys;
    bool same;

    transcript_keys(a, &a_keys);
    transcript_keys(b, &b_keys);
    same = a_keys.size == b_keys.size && memcmp(a_keys.text, b_keys.text, a_keys.size) == 0;
    free(a_keys.text);
    free(b_keys.text);
    return same;
}

/* The case starts where it did, if that line is still there; else at the first typed key. */
static size_t first_line(const struct lines *old_body, const struct lines *played)
{
    struct lines old_screen = transcript_screen(old_body);
    struct lines screen = transcript_screen(played);
    size_t start = old_screen.count > 0 ? lines_find(&screen, old_screen.items[0]) : screen.count;
    size_t typed = 0;

    while (typed < screen.count && !strchr(played->items[typed], '{'))
        typed++;
    if (typed < start)
        start = lines_find(&screen, screen.items[typed]);
    if (start == screen.count)
        start = 0;
    lines_free(&old_screen);
    lines_free(&screen);
    return start;
}

const char *update_body(const struct lines *old_body, const struct lines *played,
                        struct lines *body)
{
    for (size_t i = first_line(old_body, played); i < played->count; i++) {
        if (transcript_is_heading(played->items[i]))
            return "a line of its output would start a new case";
        lines_add(body, played->items[i], strlen(played->items[i]));
    }
    if (body->count == 0)
        return "nothing was printed";
    if (body->items[0][0] == '#')
        return "its first line would be taken for a remark";
    return same_keys(old_body, body) ? NULL : "some of its keys would be lost or changed";
}

/* Passes so many lines of the text, copying them unless `out` is NULL. */
static const char *pass_lines(FILE *out, const char *text, size_t count)
{
    const char *end = text;

    for (; count > 0 && *end; count--) {
        end += strcspn(end, "\n");
        end += *end == '\n';
    }
    if (out)
        fwrite(text, 1, (size_t)(end - text), out);
    return end;
}

bool update_file(const struct transcript *transcript, const char *text, const struct lines *bodies)
{
    const char *line_end = strstr(text, "\r\n") ? "\r\n" : "\n";
    struct output output;
    size_t line = 0;

    if (!output_open(&output, transcript->path))
        return false;
    for (size_t i = 0; i < transcript->case_count; i++) {
        const struct test_case *test = &transcript->cases[i];

        if (bodies[i].count == 0)
            continue;
        text = pass_lines(output.stream, text, test->body - line);
        text = pass_lines(NULL, text, test->end - test->body);
        line = test->end;
        for (size_t j = 0; j < bodies[i].count; j++)
            fprintf(output.stream, "%s%s", bodies[i].items[j], line_end);
    }
    fputs(text, output.stream);
    return output_close(&output, true);
}
