/* Follows the depth of both stacks along every path.
 *
 * Each routine is walked from a depth of 0 and summed up: what it does to the depth, how far down
 * it reaches, what it leaves behind if it ends the statement. A CALL applies the summary, and the
 * walks repeat until no summary changes. Then each entry point is walked, where depths are true
 * ones. Paths stop at a call of a routine that has a finding, so that one bug is told once. */
#include <stdlib.h>

#include "tools/check_il/checker.h"

enum stack {
    CELLS,
    VALUES,
    STACK_COUNT
};

/* Recursion can make an extreme grow for ever. Beyond this it is not followed. */
#define DEPTH_LIMIT 64

struct depth {
    int of[STACK_COUNT];
};

/* The furthest that a routine takes a stack in one direction, and the step that does it. */
struct extreme {
    int depth;
    uint16_t at;
};

struct summary {
    bool faulty;
    bool returns;
    bool ends_statement;
    struct depth effect;
    struct extreme lowest[STACK_COUNT];
    struct extreme left[STACK_COUNT]; /* at the end of a statement */
};

struct visit {
    unsigned walk; /* the last walk that came here */
    unsigned search;
    bool queued;
    struct depth depth;
};

struct walker {
    struct checker *checker;
    const struct flow *flow;
    struct summary *summaries; /* these four are by address */
    struct visit *visits;
    uint16_t *from;
    uint16_t *queue; /* a ring */
    size_t head, tail;
    unsigned walk, search;
    bool changed;
    bool prompt_empties; /* the IL has XINIT, so junk may be carried to the prompt */

    /* What a walk asks at every step, looked up once. */
    uint16_t prompt, statement, line; /* entry points */

    uint16_t start;
    struct summary *routine; /* NULL on a walk from an entry point */
    uint16_t first_return;
};

/* ---- Findings ---- */

static struct phrase amount(int count, enum stack stack)
{
    return check_phrase("%d %s%s", count, stack == VALUES ? "typed value" : "value",
                        abs(count) == 1 ? "" : "s");
}

static void note_path(struct walker *walker, const char *lead, uint16_t last)
{
    check_note_trail(walker->checker, lead, walker->from, last);
}

static void note_depth(struct walker *walker, int depth, enum stack stack, uint16_t last)
{
    note_path(walker, check_phrase("%s by this path", amount(depth, stack).text).text, last);
}

static void condemn(struct walker *walker)
{
    if (walker->routine)
        walker->routine->faulty = walker->changed = true;
}

/* STACK_COUNT if they agree. */
static enum stack first_difference(struct depth a, struct depth b)
{
    if (a.of[CELLS] != b.of[CELLS])
        return CELLS;
    return a.of[VALUES] != b.of[VALUES] ? VALUES : STACK_COUNT;
}

static void report_join(struct walker *walker, uint16_t from, uint16_t to, struct depth depth)
{
    enum stack stack = first_difference(walker->visits[to].depth, depth);
    int first = walker->visits[to].depth.of[stack];

    condemn(walker);
    if (!check_report(walker->checker, FINDING_JOIN, to,
                      "stack depths disagree where paths join: %s by one, %d by another",
                      amount(first, stack).text, depth.of[stack]))
        return;
    note_depth(walker, first, stack, walker->from[to] == IL_NOWHERE ? to : walker->from[to]);
    note_depth(walker, depth.of[stack], stack, from);
}

static void report_returns(struct walker *walker, uint16_t at, struct depth depth)
{
    enum stack stack = first_difference(walker->routine->effect, depth);
    int other = walker->routine->effect.of[stack];

    condemn(walker);
    if (!check_report(walker->checker, FINDING_RETURNS, at,
                      "stack depths disagree between the returns of %s: %s here, %d elsewhere",
                      check_place_name(walker->checker, walker->start).text,
                      amount(depth.of[stack], stack).text, other))
        return;
    note_depth(walker, depth.of[stack], stack, at);
    if (walker->first_return != IL_NOWHERE)
        note_depth(walker, other, stack, walker->first_return);
}

/* ---- Where a depth does not matter ---- */

static bool empties_stack(const struct flow_step *step)
{
    enum il_opcode opcode = flow_opcode(step);

    return opcode == OP_FIN || opcode == OP_HALT || opcode == OP_INIT || opcode == OP_XINIT;
}

static bool is_prompt(const struct walker *walker, uint16_t address)
{
    return address == walker->prompt;
}

static bool is_between_statements(const struct walker *walker, uint16_t address)
{
    return is_prompt(walker, address) || address == walker->statement || address == walker->line;
}

static bool ends_statement(const struct flow_step *step)
{
    return (step->row->flow == IL_FLOW_LEAVE || step->row->flow == IL_FLOW_EITHER) &&
           !empties_stack(step) && step->row->kind == IL_KIND_GO;
}

/* Code that only reports an error may be entered with anything on the stack. It is code that
 * ends in a fault, or that goes to the prompt without reading any more of the statement. */
static bool depth_matters(struct walker *walker, uint16_t address, bool has_read)
{
    if (address >= walker->flow->end || walker->visits[address].search == walker->search)
        return false;
    const struct flow_step *step = &walker->flow->steps[address];

    walker->visits[address].search = walker->search;
    if (empties_stack(step) || (is_prompt(walker, address) && walker->prompt_empties))
        return has_read;
    if (step->row->flow == IL_FLOW_RETURN || ends_statement(step) ||
        is_between_statements(walker, address))
        return true;
    if (step->row->flow == IL_FLOW_CALL) {
        const struct summary *callee = &walker->summaries[step->target];
        return callee->ends_statement ||
               (callee->returns && depth_matters(walker, step->next, has_read));
    }
    has_read |= flow_is_test(step) || step->row->opcode == OP_DONE;
    return depth_matters(walker, step->next, has_read) ||
           depth_matters(walker, step->target, has_read);
}

static bool closes_loop(const struct walker *walker, uint16_t from, uint16_t to)
{
    while (from != IL_NOWHERE && from != to)
        from = walker->from[from];
    return from == to;
}

/* True if the values were pushed on the straight way here, and so not given up after a test. */
static bool pushed_for_nothing(const struct walker *walker, uint16_t at, enum stack stack)
{
    for (uint16_t from = walker->from[at]; from != IL_NOWHERE; from = walker->from[from]) {
        if (walker->flow->steps[from].row->flow == IL_FLOW_BRANCH &&
            walker->visits[from].depth.of[stack] > 0)
            return false;
        if (walker->visits[from].depth.of[stack] == 0)
            return true;
    }
    return false;
}

/* ---- What a step demands ---- */

static void note_culprit(struct walker *walker, uint16_t at, uint16_t culprit, const char *deed)
{
    note_path(walker, "by this path", at);
    if (culprit != at)
        check_note(walker->checker, culprit, "%s here", deed);
}

/* The step at `at`, or `culprit` in a routine that it calls, takes a stack down to `lowest`. */
static bool reach_down(struct walker *walker, uint16_t at, enum stack stack, struct extreme lowest)
{
    const struct flow_step *step = &walker->flow->steps[at];
    int held = walker->visits[at].depth.of[stack];

    if (walker->routine) {
        if (lowest.depth < walker->routine->lowest[stack].depth && lowest.depth > -DEPTH_LIMIT) {
            walker->routine->lowest[stack] = lowest;
            walker->changed = true;
        }
        return true;
    }
    if (lowest.depth >= 0)
        return true;
    struct phrase name = lowest.at == at ? check_phrase("%s", step->row->name)
                                         : check_place_name(walker->checker, step->target);
    if (check_report(walker->checker, FINDING_UNDERFLOW, at,
                     "stack underflow: %s needs %s, and the stack holds %d", name.text,
                     amount(held - lowest.depth, stack).text, held))
        note_culprit(walker, at, lowest.at, "the routine pops the empty stack");
    return false;
}

/* The step at `at`, or one in a routine that it calls, ends the statement with `left` unused. */
static void leave_behind(struct walker *walker, uint16_t at, enum stack stack, struct extreme left)
{
    struct summary *routine = walker->routine;

    if (!routine) {
        if (left.depth > 0 && check_report(walker->checker, FINDING_LEFT_OVER, at,
                                           "%s left over on the stack at the end of the statement",
                                           amount(left.depth, stack).text))
            note_culprit(walker, at, left.at, "the routine ends the statement");
    } else if (left.depth > routine->left[stack].depth && left.depth < DEPTH_LIMIT) {
        routine->left[stack] = left;
        routine->ends_statement = walker->changed = true;
    }
}

static void end_statement(struct walker *walker, uint16_t at, struct depth depth)
{
    for (enum stack stack = CELLS; stack < STACK_COUNT; stack++)
        leave_behind(walker, at, stack, (struct extreme){depth.of[stack], at});
}

static void throw_away(struct walker *walker, uint16_t at, struct depth depth)
{
    for (enum stack stack = CELLS; stack < STACK_COUNT; stack++)
        if (!walker->routine && pushed_for_nothing(walker, at, stack))
            leave_behind(walker, at, stack, (struct extreme){depth.of[stack], at});
}

/* ---- Walking ---- */

static void enqueue(struct walker *walker, uint16_t from, uint16_t to, struct depth depth)
{
    struct visit *visit = &walker->visits[to];

    visit->walk = walker->walk;
    visit->depth = depth;
    walker->from[to] = from;
    if (!visit->queued)
        walker->queue[walker->tail++ % (walker->flow->end + 1U)] = to;
    visit->queued = true;
}

static void join(struct walker *walker, uint16_t from, uint16_t to, struct depth depth)
{
    struct depth known = walker->visits[to].depth;
    enum stack stack = first_difference(known, depth);

    if (stack == STACK_COUNT)
        return;
    walker->search++;
    if (closes_loop(walker, from, to) || depth_matters(walker, to, false))
        report_join(walker, from, to, depth);
    else if (depth.of[stack] < known.of[stack] && depth.of[stack] > -DEPTH_LIMIT)
        enqueue(walker, from, to, depth); /* the shallowest path is the one that may underflow */
}

static void go(struct walker *walker, uint16_t from, uint16_t to, struct depth depth)
{
    if (to == IL_NOWHERE)
        return;
    if (to == walker->flow->end) {
        if (check_report(walker->checker, FINDING_OFF_THE_END, from,
                         "execution runs off the end of the code after this instruction"))
            note_path(walker, "by this path", from);
    } else if (is_prompt(walker, to) && walker->prompt_empties) {
        throw_away(walker, from, depth);
    } else if (is_between_statements(walker, to)) {
        end_statement(walker, from, depth);
    } else if (walker->visits[to].walk == walker->walk) {
        join(walker, from, to, depth);
    } else {
        enqueue(walker, from, to, depth);
    }
}

static void take_return(struct walker *walker, uint16_t at, struct depth depth)
{
    struct summary *routine = walker->routine;

    if (!routine) {
        if (check_report(walker->checker, FINDING_NO_CALLER, at,
                         "RTN with no caller: it is reached without a CALL"))
            note_path(walker, "by this path", at);
        return;
    }
    if (!routine->returns) {
        routine->returns = walker->changed = true;
        routine->effect = depth;
    }
    if (first_difference(routine->effect, depth) != STACK_COUNT)
        report_returns(walker, at, depth);
    else if (walker->first_return == IL_NOWHERE)
        walker->first_return = at;
}

static struct extreme shifted(struct extreme extreme, int depth)
{
    return (struct extreme){extreme.depth + depth, extreme.at};
}

static void take_call(struct walker *walker, const struct flow_step *call, struct depth depth)
{
    const struct summary callee = walker->summaries[call->target];

    if (call->target == walker->flow->end)
        go(walker, call->address, call->target, depth);
    if (callee.faulty)
        return;
    for (enum stack stack = CELLS; stack < STACK_COUNT; stack++) {
        int held = depth.of[stack];

        if (!reach_down(walker, call->address, stack, shifted(callee.lowest[stack], held)))
            return;
        if (callee.ends_statement)
            leave_behind(walker, call->address, stack, shifted(callee.left[stack], held));
        depth.of[stack] += callee.effect.of[stack];
    }
    if (callee.returns)
        go(walker, call->address, call->next, depth);
}

/* Applies a row's effect to a depth. False if a stack runs dry. */
static bool apply(struct walker *walker, const struct flow_step *step, bool taken,
                  struct depth *depth)
{
    struct il_effect effect = taken ? step->effect_if_taken : step->effect;
    const int pops[] = {effect.pops, effect.value_pops};
    const int pushes[] = {effect.pushes, effect.value_pushes};

    for (enum stack stack = CELLS; stack < STACK_COUNT; stack++) {
        struct extreme lowest = {depth->of[stack] - pops[stack], step->address};

        if (!reach_down(walker, step->address, stack, lowest))
            return false;
        depth->of[stack] = lowest.depth + pushes[stack];
    }
    return true;
}

static void take_step(struct walker *walker, const struct flow_step *step, struct depth depth)
{
    struct depth branched = depth;

    if (!apply(walker, step, false, &depth))
        return;
    if (ends_statement(step))
        end_statement(walker, step->address, depth);
    if (empties_stack(step)) {
        throw_away(walker, step->address, depth);
        depth = (struct depth){0};
    }
    /* INIT forgets the callers, and ENTERFN sets them aside: walk_entries goes on from those. */
    if (step->row->opcode != OP_INIT || step->next == walker->flow->end)
        go(walker, step->address, step->next, depth);
    if (step->target != IL_NOWHERE && step->row->opcode != OP_ENTERFN &&
        apply(walker, step, true, &branched))
        go(walker, step->address, step->target, branched);
}

static void walk(struct walker *walker, uint16_t start, struct summary *routine, struct depth depth)
{
    walker->walk++;
    walker->start = start;
    walker->routine = routine;
    walker->first_return = IL_NOWHERE;
    enqueue(walker, IL_NOWHERE, start, depth);
    while (walker->head != walker->tail) {
        uint16_t at = walker->queue[walker->head++ % (walker->flow->end + 1U)];
        const struct flow_step *step = &walker->flow->steps[at];

        walker->visits[at].queued = false;
        if (step->row->flow == IL_FLOW_CALL)
            take_call(walker, step, walker->visits[at].depth);
        else if (step->row->flow == IL_FLOW_RETURN)
            take_return(walker, at, walker->visits[at].depth);
        else
            take_step(walker, step, walker->visits[at].depth);
    }
}

static void walk_routines(struct walker *walker)
{
    const struct flow *flow = walker->flow;

    for (size_t i = 0; i < flow->routine_count; i++) {
        struct summary *routine = &walker->summaries[flow->routines[i]];
        routine->left[CELLS].depth = routine->left[VALUES].depth = -DEPTH_LIMIT;
    }
    do {
        walker->changed = false;
        for (size_t i = 0; i < flow->routine_count; i++)
            if (!walker->summaries[flow->routines[i]].faulty)
                walk(walker, flow->routines[i], &walker->summaries[flow->routines[i]],
                     (struct depth){0});
    } while (walker->changed);
}

static void walk_entries(struct walker *walker)
{
    const struct flow *flow = walker->flow;

    for (int entry = 0; entry < IL_ENTRY_COUNT; entry++) {
        uint16_t start = il_entry(flow->image, (enum il_entry)entry);

        if (start == flow->end)
            check_report(walker->checker, FINDING_OFF_THE_END, start,
                         "execution runs off the end of the code: an entry point has no "
                         "instruction");
        else if (start != IL_NOWHERE)
            walk(walker, start, NULL, (struct depth){{entry == IL_ENTRY_FAULT, 0}});
    }
    for (uint16_t at = 0; at < flow->end; at = flow->steps[at].after) {
        const struct flow_step *step = &flow->steps[at];

        if (step->is_reached && step->row->opcode == OP_INIT && step->next < flow->end)
            walk(walker, step->next, NULL, (struct depth){0});
        if (step->is_reached && step->row->opcode == OP_ENTERFN && step->target < flow->end)
            walk(walker, step->target, NULL, (struct depth){{1, 1}});
    }
}

static void publish_effects(const struct walker *walker, struct routine_effect *effects)
{
    for (size_t i = 0; i < walker->flow->routine_count; i++) {
        uint16_t at = walker->flow->routines[i];
        const struct summary *routine = &walker->summaries[at];

        effects[at].pops = -routine->lowest[CELLS].depth;
        effects[at].pushes = effects[at].pops + routine->effect.of[CELLS];
        effects[at].returns = routine->returns;
    }
}

static void look_up_facts(struct walker *walker)
{
    const struct flow *flow = walker->flow;

    walker->prompt = il_entry(flow->image, IL_ENTRY_PROMPT);
    walker->statement = il_entry(flow->image, IL_ENTRY_STATEMENT);
    walker->line = il_entry(flow->image, IL_ENTRY_LINE);
    for (uint16_t at = 0; at < flow->end; at = flow->steps[at].after)
        walker->prompt_empties |= flow_opcode(&flow->steps[at]) == OP_XINIT;
}

bool check_stacks(struct checker *checker)
{
    const struct flow *flow = &checker->flow;
    struct walker walker = {.checker = checker, .flow = flow};

    walker.summaries = calloc(flow->end + 1U, sizeof *walker.summaries);
    walker.visits = calloc(flow->end + 1U, sizeof *walker.visits);
    walker.from = calloc(flow->end + 1U, sizeof *walker.from);
    walker.queue = calloc(flow->end + 1U, sizeof *walker.queue);
    bool has_memory = walker.summaries && walker.visits && walker.from && walker.queue;
    if (has_memory) {
        look_up_facts(&walker);
        walk_routines(&walker);
        if (checker->effects)
            publish_effects(&walker, checker->effects);
        else
            walk_entries(&walker);
    }
    free(walker.summaries);
    free(walker.visits);
    free(walker.from);
    free(walker.queue);
    return has_memory;
}
