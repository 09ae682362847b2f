/* Letting the machine run, and the reasons to stop it. */
#include <string.h>
#include <time.h>

#include "hosts/terminal/machine/machine.h"
#include "hosts/terminal/workbench/debug/debugger.h"

#define MOST_OPERANDS         8 /* more than any instruction pops */
#define STEPS_BETWEEN_FLUSHES 0x10000
#define IDLE_NANOSECONDS      1000000

enum goal_kind {
    GOAL_NONE,
    GOAL_DEPTH, /* the IL call stack is no deeper than this */
    GOAL_STATEMENT,
    GOAL_LOCATION
};

struct goal {
    enum goal_kind kind;
    size_t depth;
    struct location location;
};

enum ending {
    GOING_ON,
    AT_GOAL,
    AT_POINT,
    AT_EVENT, /* a fault, or Control-C */
    AT_REST   /* there is no next instruction to show */
};

static enum ending stop(struct debugger *debugger, enum ending ending, const char *reason)
{
    terminal_take(debugger);
    puts(reason);
    return ending;
}

static bool is_at(const tbil_vm *vm, enum il_entry entry)
{
    return vm->pc == il_entry(&vm->image, entry);
}

/* ---- One instruction ---- */

/* Leaves a fault undelivered, and the instruction that raised it with its operands, to be seen. */
static void execute(tbil_vm *vm)
{
    unsigned depth = vm->depth;
    unsigned count = depth < MOST_OPERANDS ? depth : MOST_OPERANDS;
    vm_cell operands[MOST_OPERANDS];

    memcpy(operands, vm->stack + depth - count, count * sizeof(vm_cell));
    vm_execute(vm);
    if (vm->fault != IL_NO_FAULT) {
        memcpy(vm->stack + depth - count, operands, count * sizeof(vm_cell));
        vm->depth = depth;
        vm->pc = vm->instruction;
    }
}

static void advance(struct debugger *debugger)
{
    tbil_vm *vm = debugger->driver.session.vm;

    if (is_at(vm, IL_ENTRY_STATEMENT)) {
        debugger->has_worked = true;
        debugger->line_begun = false;
    } else if (is_at(vm, IL_ENTRY_LINE)) {
        debugger->line_begun = true;
    }
    debugger->driver.session.steps++;
    debugger->driver.session.workspace->has_started = true;
    if (vm->fault != IL_NO_FAULT)
        vm_deliver_fault(vm);
    else if (vm->breaks)
        tbil_run(vm, 1);
    else
        execute(vm);
}

/* ---- When the machine waits ---- */

static uint32_t program_checksum(const tbil_vm *vm)
{
    return il_checksum(vm->memory + VM_PROGRAM, vm->program_end - VM_PROGRAM);
}

/* The debugger takes over at the prompt, except while a program is being typed in. */
static bool has_finished_work(struct debugger *debugger)
{
    bool edited = debugger->checksum != program_checksum(debugger->driver.session.vm);
    bool finished = debugger->has_worked || (debugger->has_command && !edited);

    debugger->has_worked = debugger->has_command = false;
    return finished;
}

static enum ending give_keys(struct debugger *debugger)
{
    bool is_command = debugger->driver.session.vm->status == TBIL_WANTS_COMMAND;
    tbil_vm *vm;

    if (is_command && has_finished_work(debugger))
        return stop(debugger, AT_REST, "Finished. If you go on, the machine will read a line.");
    if (!terminal_answer(debugger))
        return stop(debugger, AT_REST, "The input has ended; the machine still waits for a line.");
    vm = debugger->driver.session.vm; /* another one after a /load */
    if (is_command && vm->status == TBIL_RUNNING) {
        debugger->has_command = true;
        debugger->checksum = program_checksum(vm);
    }
    return GOING_ON;
}

static enum ending wait_for_device(struct debugger *debugger)
{
    debugger->driver.session.vm->status = TBIL_RUNNING;
    if (debugger->driver.polled_past_end)
        return stop(debugger, AT_EVENT, "The input has ended; the machine still waits for a key.");
    fflush(stdout);
    nanosleep(&(struct timespec){.tv_nsec = IDLE_NANOSECONDS}, NULL);
    return GOING_ON;
}

/* Runs one instruction to its end, with whatever it has to wait for. */
static enum ending run_instruction(struct debugger *debugger, uint64_t last_step)
{
    enum ending ending = GOING_ON;

    while (ending == GOING_ON) {
        const tbil_vm *vm = debugger->driver.session.vm;

        if (terminal_interrupted(debugger))
            return stop(debugger, AT_EVENT, "Interrupted.");
        if (debugger->driver.session.steps >= last_step)
            return stop(debugger, AT_EVENT, "Stopped by --max-steps.");
        if (vm->status == TBIL_HALTED || vm->status == TBIL_BROKEN)
            return stop(debugger, AT_REST, "The machine has stopped; 'run' starts it again.");
        if (vm->status == TBIL_IDLE) {
            ending = wait_for_device(debugger);
        } else if (vm->status != TBIL_RUNNING && !vm->breaks) {
            ending = give_keys(debugger);
        } else {
            advance(debugger);
            if (vm->status == TBIL_RUNNING)
                break;
        }
    }
    return ending;
}

/* ---- Running to a goal ---- */

static bool is_reached(const struct debugger *debugger, struct goal goal)
{
    switch (goal.kind) {
    case GOAL_DEPTH:
        return basic_call_depth(debugger->driver.session.vm) <= goal.depth;
    case GOAL_STATEMENT:
        return is_at(debugger->driver.session.vm, IL_ENTRY_STATEMENT);
    case GOAL_LOCATION:
        return location_is_reached(debugger, goal.location);
    default:
        return false;
    }
}

static enum ending look_around(struct debugger *debugger, struct goal goal)
{
    tbil_vm *vm = debugger->driver.session.vm;
    bool changed = points_check_variables(debugger);

    if (vm->fault == IL_NO_FAULT) {
        if (points_check_place(debugger) || changed)
            return AT_POINT;
        return is_reached(debugger, goal) ? AT_GOAL : GOING_ON;
    }
    if (!debugger->catch_faults && vm->fault != VM_FAULT_BAD_IL)
        return changed ? AT_POINT : GOING_ON;
    terminal_take(debugger);
    view_fault(vm);
    return AT_EVENT;
}

static enum ending run_to(struct debugger *debugger, struct goal goal)
{
    uint64_t allowed = debugger->driver.options->max_steps;
    uint64_t last_step = allowed ? debugger->driver.session.steps + allowed : UINT64_MAX;
    enum ending ending = GOING_ON;

    if (debugger->place_is_new && goal.kind == GOAL_NONE && points_check_place(debugger))
        ending = AT_POINT;
    debugger->place_is_new = debugger->driver.polled_past_end = false;
    while (ending == GOING_ON) {
        ending = run_instruction(debugger, last_step);
        if (ending == GOING_ON)
            ending = look_around(debugger, goal);
        if (debugger->driver.session.steps % STEPS_BETWEEN_FLUSHES == 0 && !screen_flush())
            ending = AT_REST;
    }
    return ending;
}

static void show(struct debugger *debugger, enum ending ending)
{
    const char *trouble = machine_take_trouble(debugger->driver.machine);

    terminal_take(debugger);
    if (trouble)
        puts(trouble);
    if (ending != AT_REST)
        view_stop(debugger);
}

/* ---- The commands ---- */

/* Does so as often as `count` says, unless something else stops the machine first. */
static void repeat(struct debugger *debugger, const char *count, enum goal_kind kind,
                   bool over_calls)
{
    enum ending usual = kind == GOAL_NONE ? AT_POINT : AT_GOAL;
    enum ending ending = usual;
    long times = 1;

    if (*count && !debugger_number(debugger, count, 1, INT32_MAX, &times))
        return;
    for (; times > 0 && ending == usual; times--) {
        size_t depth = over_calls ? basic_call_depth(debugger->driver.session.vm) : SIZE_MAX;

        ending = run_to(debugger, (struct goal){.kind = kind, .depth = depth});
    }
    show(debugger, ending);
}

void do_step(struct debugger *debugger, const char *count)
{
    repeat(debugger, count, GOAL_DEPTH, false);
}

void do_next(struct debugger *debugger, const char *count)
{
    repeat(debugger, count, GOAL_DEPTH, true);
}

void do_statement(struct debugger *debugger, const char *count)
{
    repeat(debugger, count, GOAL_STATEMENT, false);
}

void do_continue(struct debugger *debugger, const char *count)
{
    repeat(debugger, count, GOAL_NONE, false);
}

void do_finish(struct debugger *debugger, const char *nothing)
{
    size_t depth = basic_call_depth(debugger->driver.session.vm);

    (void)nothing;
    if (depth == 0)
        debugger_refuse(debugger, "the machine is not inside a CALL");
    else
        show(debugger, run_to(debugger, (struct goal){.kind = GOAL_DEPTH, .depth = depth - 1}));
}

void do_until(struct debugger *debugger, const char *where)
{
    struct goal goal = {.kind = GOAL_LOCATION};

    if (location_parse(debugger, where, &goal.location))
        show(debugger, run_to(debugger, goal));
}

void running_rewind(struct debugger *debugger)
{
    tbil_vm *vm = debugger->driver.session.vm;
    bool has_program = vm->program_end > VM_PROGRAM;

    if (debugger->driver.session.steps == 0 && !has_program)
        return; /* it has yet to start up */
    debugger->prompt[0] = '\0';
    vm->fault = IL_NO_FAULT;
    vm->breaks = 0;
    tbil_begin(vm, has_program ? TBIL_TASK_RUN : TBIL_TASK_PROMPT);
    debugger->has_worked = has_program;
    debugger->has_command = debugger->line_begun = false;
    debugger->place_is_new = true;
}

void do_run(struct debugger *debugger, const char *nothing)
{
    running_rewind(debugger);
    do_continue(debugger, nothing);
}

void do_start(struct debugger *debugger, const char *nothing)
{
    running_rewind(debugger);
    debugger->place_is_new = false;
    if (is_at(debugger->driver.session.vm, IL_ENTRY_STATEMENT))
        view_stop(debugger);
    else
        do_statement(debugger, nothing);
}

void do_interrupt(struct debugger *debugger, const char *nothing)
{
    tbil_break(debugger->driver.session.vm);
    do_continue(debugger, nothing);
}

void do_catch(struct debugger *debugger, const char *choice)
{
    if (*choice && strcmp(choice, "on") != 0 && strcmp(choice, "off") != 0) {
        debugger_refuse(debugger, "catch takes 'on' or 'off'");
        return;
    }
    debugger->catch_faults = strcmp(choice, "off") != 0;
    puts(debugger->catch_faults ? "A fault stops the machine." : "Faults go straight to the IL.");
}
