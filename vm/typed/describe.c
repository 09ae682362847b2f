/* A typed machine's state as text. */
#include "vm/probe.h"
#include "vm/typed/typed.h"

/* What is left of a C string that is being written. */
struct page {
    char *next;
    size_t room; /* the terminator included */
};

static struct page new_page(char *text, size_t size)
{
    if (size > 0)
        *text = '\0';
    return (struct page){text, size};
}

/* A control character is shown as a point. */
static void add_text(struct page *page, struct text text)
{
    for (size_t i = 0; i < text.length && page->room > 1; i++, page->room--) {
        *page->next++ = (char)(text.bytes[i] < ' ' ? '.' : text.bytes[i]);
        *page->next = '\0';
    }
}

static void add(struct page *page, const char *text)
{
    for (; *text; text++)
        add_text(page, (struct text){(const uint8_t *)text, 1});
}

static void add_value(const tbil_vm *vm, struct page *page, struct value value)
{
    char number[NUMBER_TEXT_SIZE];

    if (value.type == VALUE_STRING) {
        add(page, "\"");
        add_text(page, value_text(value));
        add(page, "\"");
    } else if (value.type == VALUE_LIST) {
        add(page, "[");
        for (size_t i = value.list ? value.list->first : 0; value.list && i < value.list->end;
             i++) {
            add(page, i > value.list->first ? "," : "");
            add_value(vm, page, value.list->items[i].value);
        }
        add(page, "]");
    } else {
        number_format(vm, value, number);
        add(page, number);
    }
}

bool probe_stacked_value(const tbil_vm *vm, size_t index, char *text, size_t size)
{
    struct page page = new_page(text, size);

    if (!vm->typed || index >= vm->typed->depth)
        return false;
    add_value(vm, &page, vm->typed->stack[index]);
    return true;
}

static void add_array(const tbil_vm *vm, struct page *name, struct page *text,
                      const struct array *array)
{
    for (size_t i = 0; i < array->rank; i++) {
        add(name, i > 0 ? "," : "(");
        add_value(vm, name, value_integer((int64_t)array->extents[i] - 1));
    }
    add(name, ")");
    for (size_t i = 0; i < array->count && text->room > 1; i++) {
        add(text, i > 0 ? "," : "");
        add_value(vm, text, array->elements[i]);
    }
}

/* Each name takes two steps: its variable, and its array. */
bool probe_next_variable(const tbil_vm *vm, size_t *at, char *name, size_t name_size, char *text,
                         size_t text_size)
{
    struct page name_page = new_page(name, name_size), text_page = new_page(text, text_size);

    while (vm->typed && *at / 2 < vm->typed->names.count) {
        const struct symbol *symbol = vm->typed->names.symbols[*at / 2];
        bool wants_array = (*at)++ % 2;

        if (symbol->is_own || (wants_array ? !symbol->array : symbol->value.type == VALUE_UNSET))
            continue;
        add_text(&name_page, (struct text){symbol->word, symbol->length});
        if (wants_array)
            add_array(vm, &name_page, &text_page, symbol->array);
        else
            add_value(vm, &text_page, symbol->value);
        return true;
    }
    return false;
}
