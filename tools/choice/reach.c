/* A line is reached if a jump names it, or if the line before it is reached and goes on. A computed
 * jump could land anywhere, but is not taken to land right behind a line that ends the run: that is
 * where people put the END that their dialect lacks. */
#include "tools/choice/reach.h"

#include <limits.h>

struct jumps {
    uint8_t named[(UINT16_MAX + 1) / CHAR_BIT];
    bool are_computed;
};

static void note_jumps(struct jumps *jumps, const struct course *course)
{
    jumps->are_computed |= course->jumps_elsewhere;
    for (size_t i = 0; i < course->target_count; i++)
        jumps->named[course->targets[i] / CHAR_BIT] |= 1U << course->targets[i] % CHAR_BIT;
}

static bool is_named(const struct jumps *jumps, uint16_t number)
{
    return jumps->named[number / CHAR_BIT] >> number % CHAR_BIT & 1;
}

/* Gives whether a rejected line is reached. */
static bool walk(struct verdict *verdicts, size_t count, const struct jumps *jumps, bool excuses)
{
    bool comes_here = true;
    bool follows_end = false;
    bool meets_rejected = false;

    for (struct verdict *verdict = verdicts; verdict < verdicts + count; verdict++) {
        bool is_reached = verdict->kind != VERDICT_STORED || comes_here ||
                          is_named(jumps, verdict->number) || (jumps->are_computed && !follows_end);

        meets_rejected |= is_reached && verdict->is_rejected;
        if (verdict->kind == VERDICT_STORED) {
            comes_here = is_reached && (verdict->course.goes_on || verdict->is_rejected);
            follows_end = verdict->course.ends_run;
        }
        verdict->is_rejected &= is_reached || !excuses;
    }
    return meets_rejected;
}

void reach_excuse(struct verdict *verdicts, size_t count)
{
    struct jumps jumps = {0};

    if (count == 0)
        return;
    for (size_t i = 0; i < count; i++)
        note_jumps(&jumps, &verdicts[i].course);
    /* There is no telling where a rejected line was meant to go. */
    jumps.are_computed |= walk(verdicts, count, &jumps, false);
    walk(verdicts, count, &jumps, true);
}
