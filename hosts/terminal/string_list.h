/* A list of strings: paths, or the words of a command. */
#ifndef TBIL_TERMINAL_STRING_LIST_H
#define TBIL_TERMINAL_STRING_LIST_H

#include "lib/buffer.h"

/* It starts as {0}, and owns its strings. Once there are any, a NULL follows the last. */
struct string_list {
    char **items;
    size_t count;
};

/* Adds one as sprintf makes it. If memory runs out, the command ends with a message. */
IL_PRINTF_LIKE(2) void string_list_add(struct string_list *list, const char *format, ...);
bool string_list_has(const struct string_list *list, const char *string);
void string_list_free(struct string_list *list);

#endif
