/* Text in memory: a list of lines, and a stream to print into. If memory runs out, the command
 * ends with a message. */
#ifndef TBIL_WORKBENCH_LINES_H
#define TBIL_WORKBENCH_LINES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* Gives back what an allocator returned, unless that is NULL. */
void *allocated(void *memory);
/* As sprintf, into memory from malloc. */
char *formatted(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Starts as {0}, and owns its strings. */
struct lines {
    char **items;
    size_t count;
};

void lines_add(struct lines *lines, const char *text, size_t length);
/* Adds each line of a text, without its LF or CR LF. */
void lines_split(struct lines *lines, const char *text);
/* The index of the first line that equals `text`; the count if none does. */
size_t lines_find(const struct lines *lines, const char *text);
bool lines_equal(const struct lines *a, const struct lines *b);
void lines_drop_first(struct lines *lines, size_t count);
/* Takes away the blanks at the end of each line, and then the empty lines at the end. */
void lines_trim(struct lines *lines);
void lines_free(struct lines *lines);

/* It must not move while it is open. After the close, `text` is the caller's to free. */
struct buffer {
    FILE *stream;
    char *text;
    size_t size;
};

void buffer_open(struct buffer *buffer);
void buffer_close(struct buffer *buffer);

#endif
