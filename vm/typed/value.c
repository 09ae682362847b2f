/* Sharing and freeing values. */
#include "vm/typed/typed.h"

struct value value_retain(struct value value)
{
    if (value.type == VALUE_STRING && value.string)
        value.string->references++;
    else if (value.type == VALUE_LIST && value.list)
        value.list->references++;
    return value;
}

static void free_list(tbil_vm *vm, struct list *list)
{
    for (size_t i = list->first; i < list->end; i++)
        value_release(vm, list->items[i].value);
    heap_free(vm, list, sizeof *list + list->capacity * sizeof list->items[0]);
}

void value_release(tbil_vm *vm, struct value value)
{
    if (value.type == VALUE_STRING && value.string && --value.string->references == 0)
        string_free(vm, value.string);
    else if (value.type == VALUE_LIST && value.list && --value.list->references == 0)
        free_list(vm, value.list);
}

struct text value_text(struct value value)
{
    if (value.type != VALUE_STRING || !value.string)
        return (struct text){(const uint8_t *)"", 0};
    return (struct text){value.string->bytes, value.string->length};
}

size_t value_size(struct value value)
{
    size_t size = NUMBER_SIZE + value_text(value).length;

    if (value.type == VALUE_LIST && value.list)
        for (size_t i = value.list->first; i < value.list->end; i++)
            size += value_size(value.list->items[i].value);
    return size;
}
