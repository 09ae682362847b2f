#include "hosts/terminal/workbench/lines.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/report.h"
#include "lib/dialect.h"

void *allocated(void *memory)
{
    if (!memory) {
        report_error(NULL, 0, "out of memory");
        exit(STATUS_FAILED);
    }
    return memory;
}

char *formatted(const char *format, ...)
{
    struct buffer buffer;
    va_list arguments;

    buffer_open(&buffer);
    va_start(arguments, format);
    vfprintf(buffer.stream, format, arguments);
    va_end(arguments);
    buffer_close(&buffer);
    return buffer.text;
}

void lines_add(struct lines *lines, const char *text, size_t length)
{
    bool full = (lines->count & (lines->count - 1)) == 0; /* at each power of two */

    if (full)
        lines->items = allocated(realloc(lines->items, (2 * lines->count + 1) * sizeof(char *)));
    lines->items[lines->count++] = allocated(strndup(text, length));
}

void lines_split(struct lines *lines, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\n");

        lines_add(lines, text, length > 0 && text[length - 1] == '\r' ? length - 1 : length);
        text += text[length] ? length + 1 : length;
    }
}

size_t lines_find(const struct lines *lines, const char *text)
{
    size_t index = 0;

    while (index < lines->count && strcmp(lines->items[index], text) != 0)
        index++;
    return index;
}

bool lines_equal(const struct lines *a, const struct lines *b)
{
    if (a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++)
        if (strcmp(a->items[i], b->items[i]) != 0)
            return false;
    return true;
}

void lines_drop_first(struct lines *lines, size_t count)
{
    for (size_t i = 0; i < count; i++)
        free(lines->items[i]);
    lines->count -= count;
    for (size_t i = 0; i < lines->count; i++)
        lines->items[i] = lines->items[i + count];
}

void lines_trim(struct lines *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        char *line = lines->items[i];

        for (size_t length = strlen(line); length > 0 && line[length - 1] == ' '; length--)
            line[length - 1] = '\0';
    }
    while (lines->count > 0 && lines->items[lines->count - 1][0] == '\0')
        free(lines->items[--lines->count]);
}

void lines_free(struct lines *lines)
{
    lines_drop_first(lines, lines->count);
    free(lines->items);
    lines->items = NULL;
}

void buffer_open(struct buffer *buffer)
{
    buffer->stream = allocated(open_memstream(&buffer->text, &buffer->size));
}

void buffer_close(struct buffer *buffer)
{
    bool failed = ferror(buffer->stream);

    if (fclose(buffer->stream) != 0 || failed)
        allocated(NULL);
    buffer->stream = NULL;
}
