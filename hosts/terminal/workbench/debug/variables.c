/* Variables by name. An integer dialect has the letters and the elements of free memory; one with
 * typed values has words, and arrays. The IL's own come after those, or alone after a period. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "hosts/terminal/workbench/debug/debugger.h"
#include "vm/typed/typed.h"

#define MOST_SUBSCRIPTS 16
#define NAME_SIZE       256
#define UNSET           "unset"

struct reference {
    char name[NAME_SIZE];
    size_t subscripts[MOST_SUBSCRIPTS];
    size_t rank;
};

/* reference = name ["(" number {"," number} ")"] */
static bool parse_reference(const char *text, struct reference *reference)
{
    size_t length = strcspn(text, "( \t+-*/=<>,");
    char *end;

    if (length == 0 || length >= NAME_SIZE)
        return false;
    memcpy(reference->name, text, length);
    reference->name[length] = '\0';
    reference->rank = 0;
    for (text += length; *text == (reference->rank > 0 ? ',' : '('); text = end) {
        if (reference->rank == MOST_SUBSCRIPTS || !isdigit((unsigned char)text[1]))
            return false;
        reference->subscripts[reference->rank++] = strtoul(text + 1, &end, 10);
    }
    return strcmp(text, reference->rank > 0 ? ")" : "") == 0;
}

/* ---- Cells ---- */

static vm_cell *find_own_cell(const struct debugger *debugger, const char *name)
{
    const struct il_notes *notes = &debugger->driver.session.dialect->notes;

    for (size_t i = 0; i < notes->variable_count; i++)
        if (strcasecmp(notes->variables[i].name, name) == 0 &&
            notes->variables[i].value < TBIL_VARIABLES)
            return debugger->driver.session.vm->cells - notes->variables[i].value;
    return NULL;
}

/* NULL if there is none. */
static vm_cell *find_cell(const struct debugger *debugger, const struct reference *reference)
{
    const tbil_vm *vm = debugger->driver.session.vm;
    const char *name = reference->name;
    uint8_t letter = vm_upper((uint8_t)name[0]);

    if (reference->rank == 0 && name[0] == '.')
        return find_own_cell(debugger, name + 1);
    if (vm->typed || reference->rank > 1)
        return NULL;
    if (reference->rank == 1) {
        size_t subscript = reference->subscripts[0];
        bool exists = strcmp(name, "@") == 0 && subscript < vm->cell_count - TBIL_VARIABLES;

        return exists ? vm->cells - (TBIL_VARIABLES + subscript) : NULL;
    }
    if (letter >= 'A' && letter <= 'Z' && name[1] == '\0')
        return vm->cells - (letter - 'A');
    return find_own_cell(debugger, name);
}

/* ---- Typed values ---- */

static const struct symbol *find_symbol(const struct names *names, const char *name)
{
    for (size_t i = 0; i < names->count; i++) {
        const struct symbol *symbol = names->symbols[i];

        if (!symbol->is_own && symbol->length == strlen(name) &&
            strncasecmp((const char *)symbol->word, name, symbol->length) == 0)
            return symbol;
    }
    return NULL;
}

static const struct value *find_element(const struct array *array,
                                        const struct reference *reference)
{
    size_t index = 0;

    if (!array || array->rank != reference->rank)
        return NULL;
    for (size_t i = 0; i < array->rank; i++) {
        if (reference->subscripts[i] >= array->extents[i])
            return NULL;
        index = index * array->extents[i] + reference->subscripts[i];
    }
    return &array->elements[index];
}

/* In quotes, with a control character as \xHH. */
static void format_string(struct text string, char text[VALUE_SIZE])
{
    size_t used = 0;

    text[used++] = '"';
    for (size_t i = 0; i < string.length && used + sizeof "\\xHH\"" <= VALUE_SIZE; i++) {
        uint8_t byte = string.bytes[i];

        used += (size_t)sprintf(text + used, iscntrl(byte) ? "\\x%02X" : "%c", byte);
    }
    memcpy(text + used, "\"", 2);
}

/* False if it has no value. */
static bool read_typed(const tbil_vm *vm, const struct reference *reference, char text[VALUE_SIZE])
{
    const struct symbol *symbol = find_symbol(&vm->typed->names, reference->name);
    const struct value *value;

    if (!symbol)
        return false;
    value = reference->rank > 0 ? find_element(symbol->array, reference) : &symbol->value;
    if (!value || value->type == VALUE_UNSET || value->type == VALUE_LIST)
        return false;
    if (value->type == VALUE_STRING)
        format_string(value_text(*value), text);
    else
        number_format(vm, *value, text);
    return true;
}

/* ---- Reading ---- */

bool variable_read(const struct debugger *debugger, const char *name, char value[VALUE_SIZE])
{
    const tbil_vm *vm = debugger->driver.session.vm;
    struct reference reference;
    const vm_cell *cell;

    if (!parse_reference(name, &reference))
        return false;
    if (vm->typed && isalpha((unsigned char)name[0])) {
        if (!read_typed(vm, &reference, value))
            memcpy(value, UNSET, sizeof UNSET);
        return true;
    }
    cell = find_cell(debugger, &reference);
    if (cell)
        snprintf(value, VALUE_SIZE, "%d", *cell);
    return cell != NULL;
}

void variables_show(struct debugger *debugger)
{
    const struct il_notes *notes = &debugger->driver.session.dialect->notes;
    const tbil_vm *vm = debugger->driver.session.vm;
    char name[NAME_SIZE];
    char value[VALUE_SIZE];

    for (size_t at = 0; probe_next_variable(vm, &at, name, sizeof name, value, sizeof value);)
        printf("%s = %s\n", name, value);
    for (int i = 0; i < IL_LETTERS && !vm->typed; i++)
        if (vm->cells[-i] != 0)
            printf("%c = %d\n", 'A' + i, vm->cells[-i]);
    for (size_t i = 0; i < notes->variable_count; i++) {
        const vm_cell *cell = find_own_cell(debugger, notes->variables[i].name);

        if (cell && *cell != 0)
            printf(".%s = %d\n", notes->variables[i].name, *cell);
    }
    puts(vm->typed ? "Any others are unset, or 0." : "Any others are 0.");
}

/* ---- The commands ---- */

void do_print(struct debugger *debugger, const char *variable)
{
    char value[VALUE_SIZE];

    if (variable_read(debugger, variable, value))
        printf("%s = %s\n", variable, value);
    else
        debugger_refuse(debugger, "there is no variable '%s'", variable);
}

void do_set(struct debugger *debugger, const char *assignment)
{
    char *name = allocated(strndup(assignment, strcspn(assignment, " \t=")));
    const char *equals = assignment + strlen(name) + strspn(assignment + strlen(name), " \t");
    struct reference reference;
    vm_cell *cell = parse_reference(name, &reference) ? find_cell(debugger, &reference) : NULL;
    long number;

    if (*equals != '=') {
        debugger_refuse(debugger, "set takes VARIABLE=N");
    } else if (!cell) {
        debugger_refuse(debugger, "there is no integer variable '%s'", name);
    } else if (debugger_number(debugger, equals + 1, INT16_MIN, INT16_MAX, &number)) {
        *cell = (vm_cell)number;
        points_refresh(debugger);
    }
    free(name);
}
