/* One machine: opening it, loading a program, and running it freely or up to a goal. The page calls
 * the rest of tbil.h directly. */
#include <stdlib.h>

#include "hosts/web/c/web.h"
#include "vm/vm.h"

#define ARRIVED (-1) /* in place of a tbil_status */

enum goal {
    GOAL_NONE,
    GOAL_INSTRUCTION,
    GOAL_OVER, /* the next instruction that is not in a deeper IL subroutine */
    GOAL_STATEMENT
};

struct machine machine;

static enum goal goal;
static unsigned goal_depth;
static bool loading;

/* The image must last. NULL if it is refused, or there is no memory. */
tbil_vm *EXPORT(machine_open)(const uint8_t *bytes, size_t size)
{
    struct il_image image;

    if (il_open(&image, bytes, size) != IL_ACCEPTED || !il_read_notes(&image, &machine.notes))
        return NULL;

    size_t memory_size = tbil_memory_needed(il_setting(&image, IL_SETTING_MEMORY));
    void *memory = malloc(memory_size);

    if (!memory || tbil_open(&machine.vm, memory, memory_size, bytes, size, devices_open()) != 0) {
        free(memory);
        return NULL;
    }
    tbil_use_fast_engine(machine.vm);
    return machine.vm;
}

/* ---- Loading ---- */

/* The text must last. */
void EXPORT(machine_load)(const char *text)
{
    program_begin(&machine.program, machine.vm, text);
}

enum program_step EXPORT(machine_feed)(void)
{
    enum program_step step = program_feed(&machine.program, machine.vm);

    loading = step == PROGRAM_FED;
    return step;
}

unsigned EXPORT(machine_fed_line)(void)
{
    return machine.program.line.number;
}

bool EXPORT(machine_has_run)(void)
{
    return machine.program.has_run;
}

/* ---- Running ---- */

void EXPORT(machine_aim)(enum goal new_goal)
{
    goal = new_goal;
    goal_depth = machine.vm->call_depth;
}

static bool has_arrived(const tbil_vm *vm)
{
    switch (goal) {
    case GOAL_INSTRUCTION:
        return true;
    case GOAL_OVER:
        return vm->call_depth <= goal_depth;
    case GOAL_STATEMENT:
        return vm->pc == il_entry(&vm->image, IL_ENTRY_STATEMENT);
    default:
        return false;
    }
}

/* As tbil_run, but it stops with ARRIVED at the goal. */
int EXPORT(machine_run)(uint32_t steps)
{
    for (; steps > 0; steps--) {
        bool watching = loading && program_watch(&machine.program, machine.vm);

        if (!watching && goal == GOAL_NONE)
            return tbil_run(machine.vm, steps);

        enum tbil_status status = tbil_run(machine.vm, 1);

        if (status != TBIL_RUNNING)
            return status;
        if (has_arrived(machine.vm))
            return ARRIVED;
    }
    return TBIL_RUNNING;
}
