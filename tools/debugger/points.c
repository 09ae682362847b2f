/* The commands for breakpoints and watchpoints. */
#include <stdlib.h>
#include <string.h>

#include "tools/debugger/parts.h"

static void describe(const struct debugger *debugger, const struct point *point)
{
    if (point->variable) {
        say(debugger, "Watchpoint %u: %s", point->number, point->variable);
        return;
    }
    say(debugger, "%s %u at ", point->temporary ? "Temporary breakpoint" : "Breakpoint",
        point->number);
    location_print(debugger, point->location);
}

void points_report(struct debugger *debugger)
{
    struct stepper *stepper = &debugger->stepper;

    for (size_t i = 0; i < stepper->point_count; i++) {
        const struct point *point = &stepper->points[i];

        if (point->is_hit && point->variable) {
            describe(debugger, point);
            say(debugger, " was %s, is %s\n", point->old_value, point->value);
        }
    }
    for (size_t i = 0; i < stepper->point_count; i++) {
        const struct point *point = &stepper->points[i];

        if (!point->is_hit || point->variable)
            continue;
        describe(debugger, point);
        say(debugger, "\n");
        if (point->temporary)
            stepper_delete(stepper, &stepper->points[i--]);
    }
}

void points_show(struct debugger *debugger)
{
    if (debugger->stepper.point_count == 0)
        say(debugger, "No breakpoints or watchpoints.\n");
    for (size_t i = 0; i < debugger->stepper.point_count; i++) {
        const struct point *point = &debugger->stepper.points[i];

        describe(debugger, point);
        say(debugger, ", hit %lu time%s%s\n", point->hits, point->hits == 1 ? "" : "s",
            point->enabled ? "" : ", disabled");
    }
}

/* ---- Setting them ---- */

static bool has_line(const tbil_vm *vm, uint16_t number)
{
    unsigned line = state_find_line(vm, number);

    return line != PROBE_NO_LINE && state_line_number(vm, line) == number;
}

static void set_breakpoint(struct debugger *debugger, const char *where, bool temporary)
{
    struct location location;

    if (!location_parse(debugger, where, &location))
        return;
    struct point *point = refuse_if_null(debugger, stepper_break_at(&debugger->stepper, location));

    if (!point)
        return;
    point->temporary = temporary;
    describe(debugger, point);
    if (location.in_basic && !has_line(debugger->session->vm, location.at))
        say(debugger, ", which does not exist yet; line %u of the IL is ':%u'", location.at,
            location.at);
    say(debugger, "\n");
}

void do_break(struct debugger *debugger, const char *where)
{
    set_breakpoint(debugger, where, false);
}

void do_tbreak(struct debugger *debugger, const char *where)
{
    set_breakpoint(debugger, where, true);
}

void do_watch(struct debugger *debugger, const char *variable)
{
    char value[STATE_VALUE_SIZE];

    if (!state_read_variable(debugger->session, variable, value)) {
        refuse(debugger, "there is no variable '%s'", variable);
        return;
    }
    const struct point *point =
        refuse_if_null(debugger, stepper_watch(&debugger->stepper, variable));

    if (point) {
        describe(debugger, point);
        say(debugger, " is %s\n", value);
    }
}

/* ---- Changing them ---- */

typedef void point_action(struct stepper *stepper, struct point *point);

static void act_on_one(struct debugger *debugger, const char *word, point_action *action)
{
    struct stepper *stepper = &debugger->stepper;
    long number;

    if (!read_number(debugger, word, 1, INT32_MAX, &number))
        return;
    for (size_t i = 0; i < stepper->point_count; i++) {
        if (stepper->points[i].number == (unsigned)number) {
            action(stepper, &stepper->points[i]);
            return;
        }
    }
    refuse(debugger, "there is no breakpoint or watchpoint %ld", number);
}

/* No numbers means all. */
static void act_on(struct debugger *debugger, const char *numbers, point_action *action)
{
    struct stepper *stepper = &debugger->stepper;

    for (size_t i = stepper->point_count; *numbers == '\0' && i > 0; i--)
        action(stepper, &stepper->points[i - 1]);
    while (*numbers) {
        size_t length = strcspn(numbers, BLANKS);
        char *word = refuse_if_null(debugger, text_copy(numbers, length));

        if (word)
            act_on_one(debugger, word, action);
        free(word);
        numbers += length + strspn(numbers + length, BLANKS);
    }
}

static void enable_point(struct stepper *stepper, struct point *point)
{
    (void)stepper;
    point->enabled = true;
}

static void disable_point(struct stepper *stepper, struct point *point)
{
    (void)stepper;
    point->enabled = false;
}

void do_delete(struct debugger *debugger, const char *numbers)
{
    act_on(debugger, numbers, stepper_delete);
}

void do_enable(struct debugger *debugger, const char *numbers)
{
    act_on(debugger, numbers, enable_point);
}

void do_disable(struct debugger *debugger, const char *numbers)
{
    act_on(debugger, numbers, disable_point);
}
