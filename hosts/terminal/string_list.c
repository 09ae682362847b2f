#include "hosts/terminal/string_list.h"

#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/report.h"

void string_list_add(struct string_list *list, const char *format, ...)
{
    bool full = (list->count & (list->count - 1)) == 0; /* at each power of two */
    char **items = full ? realloc(list->items, (2 * list->count + 2) * sizeof *items) : list->items;
    struct text_buffer string = {0};
    va_list arguments;

    va_start(arguments, format);
    text_buffer_print(&string, format, arguments);
    va_end(arguments);
    if (!items || string.failed) {
        report_error(NULL, 0, "out of memory");
        exit(STATUS_FAILED);
    }
    list->items = items;
    items[list->count++] = string.text;
    items[list->count] = NULL;
}

bool string_list_has(const struct string_list *list, const char *string)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], string) == 0)
            return true;
    return false;
}

void string_list_free(struct string_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (struct string_list){0};
}
