/* A program's variables and elements, by the names that BASIC uses: A, a$, @(3), B(2,3).
 *
 * Only a dialect knows how many characters of a name count, or where its arrays lie. So if its IL
 * says which routine reads an expression (.functions), that routine reads the name, and subscripts
 * may be worked out: B(I+1). Otherwise a name is a letter, @(n), or a whole word of the typed set,
 * and subscripts are plain numbers.
 *
 * Each gives IL_NO_FAULT; FAULT_SYNTAX if that is no variable; or the fault that BASIC would meet.
 * They work wherever the machine stands, and do not disturb it. */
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

#define VARIABLE_TEXT_SIZE 256

/* The value as probe_describe gives it. */
uint16_t variables_describe(tbil_vm *vm, const struct dialect *dialect, const char *name,
                            char text[VARIABLE_TEXT_SIZE]);

struct variable_list {
    char name[VARIABLE_TEXT_SIZE]; /* an array's has its bounds: B(3,4) */
    char text[VARIABLE_TEXT_SIZE];
    int letter;
    size_t at;
};

/* Steps through the letters that are not 0, or the typed variables and arrays that exist.
 *     for (struct variable_list list = {0}; variables_next(vm, dialect, &list);) */
bool variables_next(tbil_vm *vm, const struct dialect *dialect, struct variable_list *list);

#endif
