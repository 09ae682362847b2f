/* Finds where the IL can go round for ever: left recursion, and loops that consume no text.
 *
 * Suppose that a certain character is next, and that no longer word matches. Every test then has
 * one outcome, so from any step there is one path. It is followed until something happens: text
 * is consumed, a value decides, the statement ends. A path that meets itself before that never
 * ends. This is tried from every step with every character. */
#include <stdlib.h>
#include <string.h>

#include "il/ascii.h"
#include "tools/check_il/checker.h"
#include "vm/probe.h"

/* What becomes of the path from a step. */
enum fate {
    UNTRIED,
    ON_THE_PATH,
    RETURNS_IDLE, /* it comes to its routine's RTN with nothing consumed */
    PROGRESSES
};

struct search {
    struct checker *checker;
    char next;
    uint8_t *fates; /* by address */
    uint16_t *path; /* without the steps of routines that have returned */
    size_t length;
    bool *in_told_cycle;
};

static bool in_ranges(struct il_text ranges, char character)
{
    for (size_t i = 0; i < ranges.length; i += 2) {
        size_t last = i + 1 < ranges.length ? i + 1 : i;

        if (character >= il_text_char(ranges, i) && character <= il_text_char(ranges, last))
            return true;
    }
    return false;
}

static bool is_among(struct il_text characters, char character)
{
    for (size_t i = 0; i < characters.length; i++)
        if (character == il_text_char(characters, i))
            return true;
    return false;
}

/* True unless the test is known to miss. */
static bool may_match(const struct flow_step *test, char next)
{
    if (flow_tests_text(test))
        return flow_tests_for(test, next);
    switch (test->row->opcode) {
    case OP_TSTEND:
        return next == PROBE_END_OF_LINE || is_among(test->text, next);
    case OP_TSTNAME:
        return flow_is_in_word(next);
    case OP_TSTNUM:
        return ascii_is_digit(next) || next == '.';
    case OP_TSTSTR:
        return next == '"';
    case OP_TSTV:
        return ascii_is_upper(next);
    case OP_TSTN:
    case OP_TSTU:
    case OP_TSTL:
        return ascii_is_digit(next);
    case OP_TSTC:
        return next != PROBE_END_OF_LINE && in_ranges(test->text, next);
    default:
        return next != PROBE_END_OF_LINE;
    }
}

/* Where a step goes without consuming anything; IL_NOWHERE if something happens instead. */
static uint16_t idle_successor(const struct flow_step *step, char next)
{
    if (flow_is_test(step)) {
        if (!may_match(step, next))
            return flow_on_miss(step);
        return next == PROBE_END_OF_LINE || flow_keeps_cursor(step) ? flow_on_match(step)
                                                                    : IL_NOWHERE;
    }
    if (!flow_keeps_cursor(step) || step->row->opcode == OP_INNUM)
        return IL_NOWHERE;
    if (step->row->opcode == OP_DONE)
        return next == PROBE_END_OF_LINE ? step->next : IL_NOWHERE;
    if (step->row->flow == IL_FLOW_BRANCH && !flow_opens_table(step))
        return IL_NOWHERE;
    return step->target != IL_NOWHERE ? step->target : step->next;
}

/* True if the path's step at this index is a CALL that has not returned. */
static bool is_open_call(const struct search *search, size_t index)
{
    const struct flow_step *step = &search->checker->flow.steps[search->path[index]];

    return flow_opcode(step) == OP_CALL && search->fates[step->target] != RETURNS_IDLE;
}

static void report_cycle(struct search *search, uint16_t first)
{
    struct checker *checker = search->checker;
    size_t start = search->length;
    uint16_t call = IL_NOWHERE;
    bool told = false;

    do {
        start--;
        if (call == IL_NOWHERE && is_open_call(search, start))
            call = search->path[start];
        told |= search->in_told_cycle[search->path[start]];
        search->in_told_cycle[search->path[start]] = true;
    } while (search->path[start] != first);
    if (told)
        return;

    if (call != IL_NOWHERE)
        check_report(checker, FINDING_LEFT_RECURSION, call,
                     "left recursion: %s is called again before any text is consumed",
                     check_place_name(checker, checker->flow.steps[call].target).text);
    else
        check_report(checker, FINDING_IDLE_LOOP, first,
                     "this loop consumes no text, and so never ends");
    struct phrase lead = search->next == PROBE_END_OF_LINE
                             ? check_phrase("at the end of the line it goes round by this path")
                             : check_phrase("before '%c' it goes round by this path", search->next);
    check_note_path(checker, lead.text, search->path + start, search->length - start);
}

/* Takes the steps of the innermost routine off the path. Returns where its caller goes on. */
static uint16_t return_idle(struct search *search)
{
    size_t kept = search->length;

    while (kept > 0 && !is_open_call(search, kept - 1))
        kept--;
    while (search->length > kept)
        search->fates[search->path[--search->length]] = RETURNS_IDLE;
    return kept > 0 ? search->checker->flow.steps[search->path[kept - 1]].next : IL_NOWHERE;
}

static void follow(struct search *search, uint16_t at)
{
    while (at != IL_NOWHERE && search->fates[at] != PROGRESSES) {
        const struct flow_step *step = &search->checker->flow.steps[at];

        if (search->fates[at] == ON_THE_PATH) {
            report_cycle(search, at);
            break;
        }
        if (flow_opcode(step) == OP_RTN)
            search->fates[at] = RETURNS_IDLE;
        if (search->fates[at] == RETURNS_IDLE) {
            at = return_idle(search);
        } else {
            search->fates[at] = ON_THE_PATH;
            search->path[search->length++] = at;
            at = idle_successor(step, search->next);
        }
    }
    while (search->length > 0)
        search->fates[search->path[--search->length]] = PROGRESSES;
}

static void try_character(struct search *search, char next)
{
    const struct flow *flow = &search->checker->flow;

    search->next = next;
    memset(search->fates, UNTRIED, flow->end + 1U);
    for (uint16_t at = 0; at < flow->end; at = flow->steps[at].after)
        if (flow->steps[at].is_reached)
            follow(search, at);
}

bool check_progress(struct checker *checker)
{
    struct search search = {.checker = checker, .path = checker->path};

    search.fates = calloc(checker->flow.end + 1U, sizeof *search.fates);
    search.in_told_cycle = calloc(checker->flow.end + 1U, sizeof *search.in_told_cycle);
    bool has_memory = search.fates && search.in_told_cycle;
    if (has_memory) {
        try_character(&search, PROBE_END_OF_LINE);
        for (int next = '!'; next <= '~'; next++)
            if (!ascii_is_lower(next))
                try_character(&search, (char)next);
    }
    free(search.fates);
    free(search.in_told_cycle);
    return has_memory;
}
