/* Making, sharing and freeing values. */
#include <stdlib.h>
#include <string.h>

#include "vm/typed/typed.h"

struct value value_retain(struct value value)
{
    if (value.type == VALUE_STRING && value.string)
        value.string->references++;
    else if (value.type == VALUE_LIST && value.list)
        value.list->references++;
    return value;
}

static void free_list(struct list *list)
{
    for (size_t i = list->first; i < list->end; i++)
        value_release(list->items[i].value);
    free(list);
}

void value_release(struct value value)
{
    if (value.type == VALUE_STRING && value.string && --value.string->references == 0)
        free(value.string);
    else if (value.type == VALUE_LIST && value.list && --value.list->references == 0)
        free_list(value.list);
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

struct value string_new(tbil_vm *vm, size_t length)
{
    struct value value = value_empty_string();

    if (length == 0)
        return value;
    if (length > typed_limit(vm, IL_OPTION_LONGEST_STRING)) {
        vm_fail(vm, IL_FAULT_STRING_LENGTH);
        return value;
    }
    if (length <= vm->memory_end)
        value.string = malloc(sizeof(struct string) + length);
    if (value.string)
        *value.string = (struct string){.references = 1, .length = length};
    else
        vm_fail(vm, IL_FAULT_MEMORY);
    return value;
}

struct value string_from(tbil_vm *vm, const void *bytes, size_t length)
{
    struct value value = string_new(vm, length);

    if (value.string)
        memcpy(value.string->bytes, bytes, length);
    return value;
}
