#include "lib/buffer.h"

#include <stdlib.h>
#include <string.h>

static void make_room(struct text_buffer *buffer, size_t count)
{
    size_t capacity = 2 * buffer->length + count + 1;
    char *text = realloc(buffer->text, capacity);

    buffer->failed = !text;
    if (text) {
        buffer->text = text;
        buffer->capacity = capacity;
    }
}

void text_buffer_add(struct text_buffer *buffer, const void *bytes, size_t count)
{
    if (!buffer->failed && buffer->length + count >= buffer->capacity)
        make_room(buffer, count);
    if (buffer->failed)
        return;
    memcpy(buffer->text + buffer->length, bytes, count);
    buffer->length += count;
    buffer->text[buffer->length] = '\0';
}

void text_buffer_free(struct text_buffer *buffer)
{
    free(buffer->text);
    *buffer = (struct text_buffer){0};
}

const char *text_buffer_string(const struct text_buffer *buffer)
{
    return buffer->text ? buffer->text : "";
}

int text_buffer_print(void *user, const char *format, va_list arguments)
{
    struct text_buffer *buffer = user;
    va_list copy;

    va_copy(copy, arguments);
    int count = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    buffer->failed |= count < 0;
    if (!buffer->failed && buffer->length + (size_t)count >= buffer->capacity)
        make_room(buffer, (size_t)count);
    if (buffer->failed)
        return -1;
    vsnprintf(buffer->text + buffer->length, (size_t)count + 1, format, arguments);
    buffer->length += (size_t)count;
    return count;
}

char *text_copy(const void *bytes, size_t count)
{
    struct text_buffer copy = {0};

    text_buffer_add(&copy, bytes, count);
    return copy.text;
}

bool text_equals(const char *string, const void *bytes, size_t count)
{
    return strlen(string) == count && memcmp(string, bytes, count) == 0;
}
