/* Showing and changing variables. */
#include <string.h>

#include "tools/debugger/parts.h"

void variables_show(struct debugger *debugger)
{
    const struct session *session = debugger->session;

    for (struct state_variable variable = {0}; state_next_variable(session, &variable);)
        if (!variable.is_zero)
            say(debugger, "%s%s = %s\n", variable.is_own ? "." : "", variable.name, variable.value);
    say(debugger, "Any others are %s0.\n", state_has_words(session) ? "unset, or " : "");
}

void do_print(struct debugger *debugger, const char *variable)
{
    char value[STATE_VALUE_SIZE];

    if (state_read_variable(debugger->session, variable, value))
        say(debugger, "%s = %s\n", variable, value);
    else
        refuse(debugger, "there is no variable '%s'", variable);
}

void do_set(struct debugger *debugger, const char *assignment)
{
    size_t length = strcspn(assignment, " \t=");
    const char *equals = assignment + length + strspn(assignment + length, " \t");
    char name[2 * STATE_NAME_SIZE];
    long number;

    snprintf(name, sizeof name, "%.*s", (int)length, assignment);
    int16_t *cell = state_find_cell(debugger->session, name);

    if (*equals != '=') {
        refuse(debugger, "set takes VARIABLE=N");
    } else if (!cell) {
        refuse(debugger, "there is no integer variable '%s'", name);
    } else if (read_number(debugger, equals + 1, INT16_MIN, INT16_MAX, &number)) {
        *cell = (int16_t)number;
        stepper_refresh(&debugger->stepper);
    }
}
