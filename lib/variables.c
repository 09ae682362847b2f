#include "lib/variables.h"

#include <stdlib.h>
#include <string.h>

#include "il/ascii.h"

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define DIGITS  "0123456789"

static const char *pass_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

bool variables_parse(const char *text, struct reference *reference)
{
    text = pass_blanks(text);
    *reference = (struct reference){.word = text, .length = strcspn(text, "( \t+-*/=<>,")};

    for (text = pass_blanks(text + reference->length); *text == (reference->rank ? ',' : '(');) {
        char *end;

        text = pass_blanks(text + 1);
        unsigned long subscript = strtoul(text, &end, 10);
        if (reference->rank == MOST_SUBSCRIPTS || strspn(text, DIGITS) == 0 ||
            subscript > UINT16_MAX)
            return false;
        reference->subscripts[reference->rank++] = (uint16_t)subscript;
        text = pass_blanks(end);
    }
    if (reference->rank > 0 && *text++ != ')')
        return false;
    return reference->length > 0 && *pass_blanks(text) == '\0';
}

static uint16_t find_element(const struct reference *reference, struct probe_variable *variable)
{
    if (reference->rank != 1)
        return IL_FAULT_SYNTAX;
    if (reference->subscripts[0] > UINT16_MAX - TBIL_VARIABLES)
        return IL_FAULT_MEMORY;
    *variable = (struct probe_variable){.index = TBIL_VARIABLES + reference->subscripts[0]};
    return IL_NO_FAULT;
}

static uint16_t find_plainly(tbil_vm *vm, const struct dialect *dialect, const char *name,
                             struct probe_variable *variable)
{
    struct reference reference;

    if (!variables_parse(name, &reference))
        return IL_FAULT_SYNTAX;
    if (reference.word[0] == '@' && reference.length == 1)
        return dialect_uses(dialect, OP_ELEM) ? find_element(&reference, variable)
                                              : IL_FAULT_SYNTAX;
    if (!ascii_is_letter(reference.word[0]) ||
        strspn(reference.word, LETTERS DIGITS "$") < reference.length)
        return IL_FAULT_SYNTAX;
    if (reference.length == 1 && reference.rank == 0 && dialect_uses(dialect, OP_TSTV)) {
        int letter = ascii_upper(reference.word[0]) - 'A';

        *variable = (struct probe_variable){.index = (uint16_t)letter};
        return IL_NO_FAULT;
    }
    if (!dialect_uses(dialect, OP_TSTNAME) && !dialect_uses(dialect, OP_SPELL))
        return IL_FAULT_SYNTAX;
    return probe_find_word(vm, reference.word, reference.length, reference.subscripts,
                           reference.rank, variable);
}

/* Where the IL claims room for its arrays, an element beyond that room belongs to none. */
static bool is_stray(const tbil_vm *vm, const struct dialect *dialect,
                     const struct probe_variable *variable)
{
    return !variable->is_typed && variable->index >= TBIL_VARIABLES + probe_view(vm).claimed &&
           dialect_uses(dialect, OP_CLAIM);
}

uint16_t variables_find(tbil_vm *vm, const struct dialect *dialect, const char *name,
                        struct probe_variable *variable)
{
    uint16_t fault = dialect->notes.expression == IL_NOWHERE
                         ? find_plainly(vm, dialect, name, variable)
                         : probe_find_as_read(vm, dialect->notes.expression, name, variable);

    if (fault == IL_NO_FAULT && is_stray(vm, dialect, variable))
        return IL_FAULT_SUBSCRIPT;
    return fault;
}

uint16_t variables_get(tbil_vm *vm, const struct dialect *dialect, const char *name,
                       struct probe_value *value)
{
    struct probe_variable variable;
    uint16_t fault = variables_find(vm, dialect, name, &variable);

    return fault != IL_NO_FAULT ? fault : probe_get(vm, variable, value);
}

uint16_t variables_set(tbil_vm *vm, const struct dialect *dialect, const char *name,
                       struct probe_value value)
{
    struct probe_variable variable;
    uint16_t fault = variables_find(vm, dialect, name, &variable);

    return fault != IL_NO_FAULT ? fault : probe_set(vm, variable, value);
}
