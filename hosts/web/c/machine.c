/* One session of lib/session.h, wired to the page's terminal. The page starts its jobs here, and
 * calls tbil.h directly for the keys. */
#include "hosts/web/c/json.h"
#include "hosts/web/c/web.h"

#define ARRIVED (-1) /* in place of a session_stop */

enum goal {
    GOAL_NONE,
    GOAL_INSTRUCTION,
    GOAL_OVER, /* the next instruction that is not in a deeper IL subroutine */
    GOAL_STATEMENT
};

struct session machine;

static enum goal goal;
static size_t goal_depth;

/* ---- Opening and closing ---- */

void IMPORT(terminal_write)(void *user, enum tbil_stream stream, uint8_t character);
bool IMPORT(terminal_has_key)(void *user);
uint8_t IMPORT(terminal_take_key)(void *user);

static void serial_write(void *user, uint8_t character)
{
    terminal_write(user, TBIL_PROGRAM, character);
}

bool EXPORT(machine_open)(uint8_t *image, size_t size, uint32_t seed)
{
    static const struct tbil_console console = {NULL, terminal_has_key, terminal_take_key,
                                                serial_write};
    static struct dialect dialect;
    const struct tbil_host host = devices_open(&console, terminal_write);

    return tools_open_image(&dialect, (struct asm_image){image, size}) &&
           session_open(&machine, &dialect, &(struct session_settings){.seed = seed}, &host);
}

void EXPORT(machine_close)(void)
{
    session_close(&machine);
}

tbil_vm *EXPORT(machine_vm)(void)
{
    return machine.vm;
}

/* ---- The jobs ---- */

bool EXPORT(machine_load)(const char *text)
{
    return session_load_in_place(&machine, "", text);
}

bool EXPORT(machine_import)(const uint8_t *bytes, size_t size)
{
    return session_import(&machine, machine.dialect, "", bytes, size);
}

bool EXPORT(machine_start)(void)
{
    return session_start(&machine);
}

bool EXPORT(machine_list)(void)
{
    return session_list(&machine);
}

/* ---- What has come of them ---- */

bool EXPORT(machine_has_run)(void)
{
    return machine.workspace->program.has_run;
}

const char *EXPORT(machine_listing)(void)
{
    return machine.listing.text;
}

size_t EXPORT(machine_listing_size)(void)
{
    return machine.listing.length;
}

/* NULL unless there has been a new one since the last call. */
const char *EXPORT(machine_take_error)(void)
{
    static unsigned taken;

    if (taken == machine.error_count)
        return NULL;
    taken = machine.error_count;
    json_start();
    json_open_object(NULL);
    json_number("line", machine.error.line);
    json_string("words", machine.error.words);
    json_string("message", machine.error.message);
    json_close_object();
    return json_finish();
}

/* ---- Running ---- */

void EXPORT(machine_aim)(enum goal new_goal)
{
    goal = new_goal;
    goal_depth = probe_view(machine.vm).call_depth;
}

static bool has_arrived(const tbil_vm *vm)
{
    if (goal == GOAL_STATEMENT)
        return probe_is_at(vm, IL_ENTRY_STATEMENT);
    return goal == GOAL_INSTRUCTION || probe_view(vm).call_depth <= goal_depth;
}

/* As session_run, but it stops with ARRIVED at the goal. */
int EXPORT(machine_run)(uint32_t steps)
{
    if (goal == GOAL_NONE)
        return session_run(&machine, steps);
    for (; steps > 0; steps--) {
        enum session_stop stop = session_run(&machine, 1);

        if (stop != SESSION_RUNNING)
            return stop;
        if (has_arrived(machine.vm))
            return ARRIVED;
    }
    return SESSION_RUNNING;
}
