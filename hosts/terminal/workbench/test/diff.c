/* A longest common subsequence, over as much of the screens as anyone would read. */
#include "hosts/terminal/workbench/test/diff.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    CONTEXT = 2,
    WINDOW = 500, /* the lines compared, from the first difference */
    MOST_ROWS = 40,
    MOST_COLUMNS = 300
};

struct row {
    char sign;
    size_t number;
    const char *text;
};

struct diff {
    /* shared[e][g] is how many lines the two have in common from their lines e and g on. */
    uint16_t shared[WINDOW + 1][WINDOW + 1];
    struct row rows[2 * WINDOW];
    size_t row_count;
};

size_t diff_common_start(const struct lines *expected, const struct lines *got)
{
    size_t same = 0;

    while (same < expected->count && same < got->count &&
           strcmp(expected->items[same], got->items[same]) == 0)
        same++;
    return same;
}

static struct lines window(const struct lines *lines, size_t start)
{
    size_t count = lines->count - start;

    return (struct lines){count ? lines->items + start : NULL, count < WINDOW ? count : WINDOW};
}

static void count_shared(struct diff *diff, struct lines expected, struct lines got)
{
    for (size_t e = expected.count; e-- > 0;) {
        for (size_t g = got.count; g-- > 0;) {
            uint16_t without_expected = diff->shared[e + 1][g];
            uint16_t without_got = diff->shared[e][g + 1];

            if (strcmp(expected.items[e], got.items[g]) == 0)
                diff->shared[e][g] = diff->shared[e + 1][g + 1] + 1;
            else
                diff->shared[e][g] =
                    without_expected > without_got ? without_expected : without_got;
        }
    }
}

static void make_rows(struct diff *diff, struct lines expected, struct lines got, size_t number)
{
    size_t e = 0;
    size_t g = 0;

    while (e < expected.count || g < got.count) {
        bool both = e < expected.count && g < got.count;
        struct row *row = &diff->rows[diff->row_count++];

        if (both && strcmp(expected.items[e], got.items[g]) == 0) {
            *row = (struct row){' ', number + e, got.items[g++]};
            e++;
        } else if (both ? diff->shared[e + 1][g] >= diff->shared[e][g + 1] : e < expected.count) {
            *row = (struct row){'-', number + e, expected.items[e]};
            e++;
        } else if (g < got.count) {
            *row = (struct row){'+', 0, got.items[g++]};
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

static void print_row(FILE *out, const struct row *row, bool colour)
{
    bool painted = colour && row->sign != ' ';

    if (painted)
        fputs(row->sign == '-' ? "\033[31m" : "\033[32m", out);
    if (row->sign == '+')
        fprintf(out, "%6s", "");
    else
        fprintf(out, "%6zu", row->number);
    fprintf(out, " %c %.*s", row->sign, MOST_COLUMNS, row->text);
    fputs(strlen(row->text) > MOST_COLUMNS ? "..." : "", out);
    fputs(painted ? "\033[0m\n" : "\n", out);
}

static void print_rows(FILE *out, const struct diff *diff, bool colour)
{
    size_t printed = 0;

    for (size_t i = 0; i < diff->row_count && printed <= MOST_ROWS; i++) {
        if (!is_near_change(diff, i))
            continue;
        if (printed == MOST_ROWS || (printed > 0 && !is_near_change(diff, i - 1)))
            fputs("   ...\n", out);
        if (printed++ < MOST_ROWS)
            print_row(out, &diff->rows[i], colour);
    }
}

void diff_print(FILE *out, const struct lines *expected, const struct lines *got,
                size_t first_number, bool colour)
{
    size_t same = diff_common_start(expected, got);
    size_t start = same > CONTEXT ? same - CONTEXT : 0;
    struct diff *diff = allocated(calloc(1, sizeof *diff));

    count_shared(diff, window(expected, start), window(got, start));
    make_rows(diff, window(expected, start), window(got, start), first_number + start);
    print_rows(out, diff, colour);
    free(diff);
}
