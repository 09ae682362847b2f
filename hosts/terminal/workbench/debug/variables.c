/* Variables by name: the letters, the IL's own, and the elements of free memory. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "hosts/terminal/workbench/debug/debugger.h"

/* "@(3)"; below 0 if it is anything else. */
static long subscript_in(const char *name)
{
    char *end;
    long subscript;

    if (strncmp(name, "@(", 2) != 0 || !isdigit((unsigned char)name[2]))
        return -1;
    subscript = strtol(name + 2, &end, 10);
    return strcmp(end, ")") == 0 ? subscript : -1;
}

/* NULL if there is none. */
static vm_cell *find_cell(const struct debugger *debugger, const char *name)
{
    const struct il_notes *notes = &debugger->session.dialect->notes;
    const tbil_vm *vm = debugger->session.vm;
    long subscript = subscript_in(name);
    uint8_t letter = vm_upper((uint8_t)name[0]);

    if (letter >= 'A' && letter <= 'Z' && name[1] == '\0')
        return vm->cells - (letter - 'A');
    if (subscript >= 0 && subscript < vm->cell_count - TBIL_VARIABLES)
        return vm->cells - (TBIL_VARIABLES + subscript);
    for (size_t i = 0; i < notes->variable_count; i++)
        if (strcasecmp(notes->variables[i].name, name) == 0 &&
            notes->variables[i].value < TBIL_VARIABLES)
            return vm->cells - notes->variables[i].value;
    return NULL;
}

bool variable_read(const struct debugger *debugger, const char *name, char value[VALUE_SIZE])
{
    const vm_cell *cell = find_cell(debugger, name);

    if (cell)
        snprintf(value, VALUE_SIZE, "%d", *cell);
    return cell != NULL;
}

static bool show_unless_zero(const struct debugger *debugger, const char *name, const char *remark)
{
    const vm_cell *cell = find_cell(debugger, name);

    if (cell && *cell != 0)
        printf("%s = %d%s\n", name, *cell, remark);
    return cell && *cell != 0;
}

void variables_show(struct debugger *debugger)
{
    const struct il_notes *notes = &debugger->session.dialect->notes;
    bool any = false;

    for (char letter = 'A'; letter <= 'Z'; letter++)
        any |= show_unless_zero(debugger, (char[]){letter, '\0'}, "");
    for (size_t i = 0; i < notes->variable_count; i++)
        any |= show_unless_zero(debugger, notes->variables[i].name, " (the IL's)");
    puts(any ? "The others are 0." : "All are 0.");
}

void variables_show_values(const struct debugger *debugger)
{
    (void)debugger;
}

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
    vm_cell *cell = find_cell(debugger, name);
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
