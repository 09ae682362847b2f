/* A longest common subsequence, over as much of the screens as anyone would read. */
#include "tools/transcripts/diff.h"

#include <stdint.h>
#include <stdlib.h>

#include "il/printable.h"
#include "tools/source/lines.h"
#include "tools/transcripts/transcript.h"

enum {
    CONTEXT = 2,
    WINDOW = 500, /* the lines compared, from the first difference */
    MOST_ROWS = 40,
    MOST_COLUMNS = 300
};

struct window {
    const char *lines[WINDOW];
    size_t count;
};

struct row {
    char sign;
    size_t number;
    const char *line;
};

struct diff {
    struct window expected, got;
    /* shared[e][g] is how many lines the two have in common from their lines e and g on. */
    uint16_t shared[WINDOW + 1][WINDOW + 1];
    struct row rows[2 * WINDOW];
    size_t row_count;
};

size_t diff_common_start(const char *expected, const char *got)
{
    size_t same = 0;

    for (; *expected && *got && line_equals(expected, got); same++) {
        expected = line_after(expected);
        got = line_after(got);
    }
    return same;
}

static void fill(struct window *window, const char *line)
{
    for (; *line && window->count < WINDOW; line = line_after(line))
        window->lines[window->count++] = line;
}

static bool are_same(const struct diff *diff, size_t e, size_t g)
{
    return line_equals(diff->expected.lines[e], diff->got.lines[g]);
}

static void count_shared(struct diff *diff)
{
    for (size_t e = diff->expected.count; e-- > 0;) {
        for (size_t g = diff->got.count; g-- > 0;) {
            uint16_t without_expected = diff->shared[e + 1][g];
            uint16_t without_got = diff->shared[e][g + 1];

            if (are_same(diff, e, g))
                diff->shared[e][g] = diff->shared[e + 1][g + 1] + 1;
            else
                diff->shared[e][g] =
                    without_expected > without_got ? without_expected : without_got;
        }
    }
}

static void make_rows(struct diff *diff, size_t number)
{
    const struct window *expected = &diff->expected;
    const struct window *got = &diff->got;
    size_t e = 0;
    size_t g = 0;

    while (e < expected->count || g < got->count) {
        bool both = e < expected->count && g < got->count;
        struct row *row = &diff->rows[diff->row_count++];

        if (both && are_same(diff, e, g)) {
            *row = (struct row){' ', number + e, got->lines[g++]};
            e++;
        } else if (both ? diff->shared[e + 1][g] >= diff->shared[e][g + 1] : e < expected->count) {
            *row = (struct row){'-', number + e, expected->lines[e]};
            e++;
        } else if (g < got->count) {
            *row = (struct row){'+', 0, got->lines[g++]};
        }
    }
}

static bool is_near_change(const struct diff *diff, size_t index)
{
    for (size_t i = index > CONTEXT ? index - CONTEXT : 0; i <= index + CONTEXT; i++)
        if (i < diff->row_count && diff->rows[i].sign != ' ')
            return true;
    return false;
}

static void print_row(const struct il_sink *out, const struct row *row, bool colour)
{
    bool painted = colour && row->sign != ' ';
    size_t length = line_length(row->line);

    if (painted)
        il_put(out, row->sign == '-' ? "\033[31m" : "\033[32m");
    if (row->sign == '+')
        il_print(out, "%6s + ", "");
    else
        il_print(out, "%6zu %c ", row->number, row->sign);
    il_write_printable(out, row->line, length < MOST_COLUMNS ? length : MOST_COLUMNS);
    il_put(out, length > MOST_COLUMNS ? "..." : "");
    il_put(out, painted ? "\033[0m\n" : "\n");
}

static void print_rows(const struct il_sink *out, const struct diff *diff, bool colour)
{
    size_t printed = 0;

    for (size_t i = 0; i < diff->row_count && printed <= MOST_ROWS; i++) {
        if (!is_near_change(diff, i))
            continue;
        if (printed == MOST_ROWS || (printed > 0 && !is_near_change(diff, i - 1)))
            il_put(out, "   ...\n");
        if (printed++ < MOST_ROWS)
            print_row(out, &diff->rows[i], colour);
    }
}

void diff_print(const struct il_sink *out, const char *expected, const char *got,
                size_t first_number, bool colour)
{
    size_t same = diff_common_start(expected, got);
    size_t start = same > CONTEXT ? same - CONTEXT : 0;
    struct diff *diff = calloc(1, sizeof *diff);

    if (!diff) {
        il_put(out, "    there is not enough memory to show the difference\n");
        return;
    }
    fill(&diff->expected, transcript_line(expected, start));
    fill(&diff->got, transcript_line(got, start));
    count_shared(diff);
    make_rows(diff, first_number + start);
    print_rows(out, diff, colour);
    free(diff);
}
