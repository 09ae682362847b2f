/* A program's variables and elements, by the names that BASIC uses: A, a$, @(3), B(2,3).
 *
 * Only a dialect knows how many characters of a name count, or where its arrays lie. So if its IL
 * says which routine reads an expression (.functions), that routine reads the name, and subscripts
 * may be worked out: B(I+1). Otherwise a name is a letter, @(n), or a whole word of the typed set,
 * and subscripts are plain numbers.
 *
 * Finding, getting and setting give IL_NO_FAULT; FAULT_SYNTAX if that is no variable; or the fault
 * that BASIC would meet. They work wherever the machine stands, and do not disturb it. */
#ifndef TBIL_LIB_VARIABLES_H
#define TBIL_LIB_VARIABLES_H

#include "lib/dialect.h"
#include "vm/probe.h"

uint16_t variables_find(tbil_vm *vm, const struct dialect *dialect, const char *name,
                        struct probe_variable *variable);

/* A string is good until its variable changes. */
uint16_t variables_get(tbil_vm *vm, const struct dialect *dialect, const char *name,
                       struct probe_value *value);
uint16_t variables_set(tbil_vm *vm, const struct dialect *dialect, const char *name,
                       struct probe_value value);

#define MOST_SUBSCRIPTS 16

/* A name with plain numbers for subscripts. The word is in the text that was parsed. */
struct reference {
    const char *word;
    size_t length;
    uint16_t subscripts[MOST_SUBSCRIPTS];
    uint16_t rank;
};

/* reference = word ["(" number {"," number} ")"]     A word runs up to a blank or an operator. */
bool variables_parse(const char *text, struct reference *reference);

#endif
