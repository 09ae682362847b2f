/* Lines of a string. A line is known by where it starts, and runs to the next LF or the end. */
#ifndef TBIL_SOURCE_LINES_H
#define TBIL_SOURCE_LINES_H

#include <stdbool.h>
#include <string.h>

static inline size_t line_length(const char *line)
{
    return strcspn(line, "\n");
}

/* After the last one it is the string's NUL. */
static inline const char *line_after(const char *line)
{
    line += line_length(line);
    return line + (*line == '\n');
}

static inline bool line_equals(const char *a, const char *b)
{
    size_t length = line_length(a);

    return length == line_length(b) && memcmp(a, b, length) == 0;
}

/* Its length without any of these characters at its end. */
static inline size_t line_trimmed(const char *line, const char *blanks)
{
    size_t length = line_length(line);

    while (length > 0 && strchr(blanks, line[length - 1]))
        length--;
    return length;
}

#endif
