/* Breakpoints and watchpoints, which are numbered together. */
#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/workbench/debug/debugger.h"

static struct point *add(struct debugger *debugger)
{
    size_t size = (debugger->point_count + 1) * sizeof(struct point);
    struct point *point;

    debugger->points = allocated(realloc(debugger->points, size));
    point = &debugger->points[debugger->point_count++];
    *point = (struct point){.number = ++debugger->last_number, .enabled = true};
    return point;
}

static void delete_point(struct debugger *debugger, size_t index)
{
    struct point *point = &debugger->points[index];

    free(point->variable);
    memmove(point, point + 1, (--debugger->point_count - index) * sizeof *point);
}

void points_free(struct debugger *debugger)
{
    for (size_t i = 0; i < debugger->point_count; i++)
        free(debugger->points[i].variable);
    free(debugger->points);
}

static void describe(const struct debugger *debugger, const struct point *point)
{
    if (point->variable) {
        printf("Watchpoint %u: %s", point->number, point->variable);
        return;
    }
    printf("%s %u at ", point->temporary ? "Temporary breakpoint" : "Breakpoint", point->number);
    location_print(debugger, point->location);
}

/* ---- While the machine runs ---- */

static void hit(struct debugger *debugger, struct point *point)
{
    point->hits++;
    terminal_take(debugger);
    describe(debugger, point);
}

bool points_check_place(struct debugger *debugger)
{
    bool any = false;

    for (size_t i = 0; i < debugger->point_count; i++) {
        struct point *point = &debugger->points[i];

        if (!point->enabled || point->variable || !location_is_reached(debugger, point->location))
            continue;
        any = true;
        hit(debugger, point);
        putchar('\n');
        if (point->temporary)
            delete_point(debugger, i--);
    }
    return any;
}

/* True if the value is another than before, which is then in `old`. */
static bool update(const struct debugger *debugger, struct point *point, char old[VALUE_SIZE])
{
    char value[VALUE_SIZE];

    if (!point->variable || !variable_read(debugger, point->variable, value) ||
        strcmp(value, point->value) == 0)
        return false;
    memcpy(old, point->value, VALUE_SIZE);
    memcpy(point->value, value, VALUE_SIZE);
    return true;
}

bool points_check_variables(struct debugger *debugger)
{
    char old[VALUE_SIZE];
    bool any = false;

    for (size_t i = 0; i < debugger->point_count; i++) {
        struct point *point = &debugger->points[i];

        if (!update(debugger, point, old) || !point->enabled)
            continue;
        any = true;
        hit(debugger, point);
        printf(" was %s, is %s\n", old, point->value);
    }
    return any;
}

void points_refresh(struct debugger *debugger)
{
    char old[VALUE_SIZE];

    for (size_t i = 0; i < debugger->point_count; i++)
        update(debugger, &debugger->points[i], old);
}

/* ---- The commands ---- */

static bool has_line(const tbil_vm *vm, uint16_t number)
{
    vm_offset line = basic_find(vm, number);

    return line < vm->program_end && basic_number(vm, line) == number;
}

static void set_breakpoint(struct debugger *debugger, const char *where, bool temporary)
{
    struct location location;
    struct point *point;

    if (!location_parse(debugger, where, &location))
        return;
    point = add(debugger);
    point->location = location;
    point->temporary = temporary;
    describe(debugger, point);
    if (location.in_basic && !has_line(debugger->driver.session.vm, location.at))
        printf(", which does not exist yet; line %u of the IL is ':%u'", location.at, location.at);
    putchar('\n');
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
    char value[VALUE_SIZE];
    struct point *point;

    if (!variable_read(debugger, variable, value)) {
        debugger_refuse(debugger, "there is no variable '%s'", variable);
        return;
    }
    point = add(debugger);
    point->variable = allocated(strdup(variable));
    memcpy(point->value, value, VALUE_SIZE);
    describe(debugger, point);
    printf(" is %s\n", value);
}

void points_show(struct debugger *debugger)
{
    if (debugger->point_count == 0)
        puts("No breakpoints or watchpoints.");
    for (size_t i = 0; i < debugger->point_count; i++) {
        const struct point *point = &debugger->points[i];

        describe(debugger, point);
        printf(", hit %lu time%s%s\n", point->hits, point->hits == 1 ? "" : "s",
               point->enabled ? "" : ", disabled");
    }
}

typedef void point_action(struct debugger *debugger, size_t index);

static void act_on_one(struct debugger *debugger, const char *word, point_action *action)
{
    long number;

    if (!debugger_number(debugger, word, 1, INT32_MAX, &number))
        return;
    for (size_t i = 0; i < debugger->point_count; i++) {
        if (debugger->points[i].number == number) {
            action(debugger, i);
            return;
        }
    }
    debugger_refuse(debugger, "there is no breakpoint or watchpoint %ld", number);
}

/* No numbers means all. */
static void act_on(struct debugger *debugger, const char *numbers, point_action *action)
{
    char *words = allocated(strdup(numbers));
    char *rest;

    for (size_t i = debugger->point_count; *numbers == '\0' && i > 0; i--)
        action(debugger, i - 1);
    for (char *word = strtok_r(words, " \t", &rest); word; word = strtok_r(NULL, " \t", &rest))
        act_on_one(debugger, word, action);
    free(words);
}

static void enable_point(struct debugger *debugger, size_t index)
{
    debugger->points[index].enabled = true;
}

static void disable_point(struct debugger *debugger, size_t index)
{
    debugger->points[index].enabled = false;
}

void do_delete(struct debugger *debugger, const char *numbers)
{
    act_on(debugger, numbers, delete_point);
}

void do_enable(struct debugger *debugger, const char *numbers)
{
    act_on(debugger, numbers, enable_point);
}

void do_disable(struct debugger *debugger, const char *numbers)
{
    act_on(debugger, numbers, disable_point);
}
