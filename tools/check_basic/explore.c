/* The search through a line: paths wait their turn, and each is followed to its end. */
#include <stdlib.h>

#include "tools/check_basic/path.h"

#define MAX_STEPS 200000 /* for one line */

/* A path ends when it is done with the line. */
static bool goes_on(const struct explorer *explorer)
{
    const struct path *path = &explorer->path;

    return path->pc < explorer->flow->end &&
           path->pc != il_entry(explorer->flow->image, IL_ENTRY_PROMPT) &&
           !(path->cursor.away && flow_starts_statement(explorer->flow, path->pc));
}

void explore_line(struct explorer *explorer, uint16_t address, struct probe_place start,
                  struct exploration *result)
{
    struct path *path = &explorer->path;
    unsigned steps = 0;

    *result = (struct exploration){0};
    *path = (struct path){.cursor = {.place = start}, .held = {.place = start, .away = true}};
    explorer->result = result;
    explorer->home = start.line;
    explorer->line++;
    explorer->tally_count = explorer->waiting_count = 0;

    explore_fork(explorer, address);
    while (explorer->waiting_count > 0 && steps < MAX_STEPS) {
        *path = explorer->waiting[--explorer->waiting_count];
        for (; goes_on(explorer) && steps < MAX_STEPS; steps++)
            explore_step(explorer, &explorer->flow->steps[path->pc]);
    }
    result->gave_up |= steps == MAX_STEPS;
    result->course.goes_on |= result->gave_up;
    result->course.jumps_elsewhere |= result->gave_up;
}

struct explorer *explorer_open(tbil_vm *vm, const struct flow *flow)
{
    struct explorer *explorer = calloc(1, sizeof *explorer);

    if (!explorer)
        return NULL;
    explorer->vm = vm;
    explorer->flow = flow;
    explorer->routines = check_routine_effects(flow);
    if (!explorer->routines) {
        free(explorer);
        return NULL;
    }
    return explorer;
}

void explorer_close(struct explorer *explorer)
{
    if (explorer)
        free(explorer->routines);
    free(explorer);
}
