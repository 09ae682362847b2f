/* Draws a grammar as railroad diagrams, in one SVG picture.
 *
 * Each function both measures and draws: it lays its pattern along a track that starts at (x, y),
 * and returns the room that this took. With a pen that has no sink, it only measures. */
#include <stdio.h>
#include <string.h>

#include "tools/grammar/grammar.h"
#include "tools/grammar/pattern.h"

enum {
    RADIUS = 10,     /* of a bend */
    GAP = 12,        /* between the parts of a sequence */
    CLEARANCE = 8,   /* between tracks */
    HALF_BOX = 12,   /* half the height of a symbol */
    LETTER = 8,      /* the width of a character */
    MARGIN = 24,     /* around the picture */
    HEADING = 30,    /* the height of a rule's name */
    WIDEST = 820,    /* a sequence that is wider than this is folded */
    NARROWEST = 300, /* however deep it lies */
    LEGEND_LINE = 20
};

/* The picture brings its own background, so that it can be read on any page. */
static const char style[] =
    "<style>\n"
    "text{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#1f2328}\n"
    "path{fill:none;stroke:#57606a;stroke-width:1.5}\n"
    "rect{stroke:#57606a;stroke-width:1.2}\n"
    ".page{fill:#fff;stroke:#d0d7de}.name{font-weight:bold;font-size:14px}\n"
    ".literal{fill:#fff1c2}.rule{fill:#ddf0ff}.token{fill:#dcf7e3}\n"
    "@media(prefers-color-scheme:dark){text{fill:#e6edf3}path,rect{stroke:#9198a1}\n"
    ".page{fill:#0d1117;stroke:#30363d}\n"
    ".literal{fill:#4d3a08}.rule{fill:#12365c}.token{fill:#14402a}}\n"
    "</style>\n";

struct pen {
    const struct il_sink *out;
    int x, y;
    int room; /* the width to keep within */
};

/* The room that a drawing takes above and below its track, which it leaves at `drop` below where
 * it entered. */
struct extent {
    int width, up, down;
    int drop;
};

static struct extent draw(struct pen pen, const struct pattern *pattern);

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static struct pen moved(struct pen pen, int right, int down)
{
    return (struct pen){pen.out, pen.x + right, pen.y + down, pen.room};
}

/* A pen for what lies between two pairs of bends. */
static struct pen inside(struct pen pen, int down)
{
    pen.room = larger(pen.room - 4 * RADIUS, NARROWEST);
    return moved(pen, 2 * RADIUS, down);
}

static struct pen ruler(struct pen pen)
{
    pen.out = NULL;
    return pen;
}

/* ---- Strokes ---- */

static void write_escaped(const struct il_sink *out, const char *text)
{
    for (; *text; text++) {
        if (strchr("<>&\"'", *text))
            il_print(out, "&#%d;", *text);
        else
            il_put_char(out, (unsigned char)*text < ' ' ? ' ' : *text);
    }
}

static void track(struct pen pen, int length)
{
    if (pen.out && length != 0)
        il_print(pen.out, "<path d=\"M%d %dh%d\"/>\n", pen.x, pen.y, length);
}

/* Two bends with a straight piece between them, which take a track `down`. Each of `first` and
 * `second` is 1 if that bend runs to the right, and -1 if to the left. */
static void bends(struct pen pen, int first, int down, int second)
{
    if (pen.out)
        il_print(pen.out, "<path d=\"M%d %da%d %d 0 0 %d %d %dv%da%d %d 0 0 %d %d %d\"/>\n", pen.x,
                 pen.y, RADIUS, RADIUS, first > 0, first * RADIUS, RADIUS, down - 2 * RADIUS,
                 RADIUS, RADIUS, second < 0, second * RADIUS, RADIUS);
}

static void arrow_left(struct pen pen)
{
    if (pen.out)
        il_print(pen.out, "<path d=\"M%d %dl-6 4l6 4\"/>\n", pen.x + 3, pen.y - 4);
}

static struct extent draw_symbol(struct pen pen, const struct pattern *symbol)
{
    const char *text = symbol->rule ? symbol->rule->name : symbol->text;
    const char *kind = symbol->kind == PATTERN_LITERAL ? "literal" : "token";
    int width = (int)strlen(text) * LETTER + 2 * HALF_BOX - 4;

    if (pen.out) {
        if (symbol->rule)
            il_print(pen.out, "<a href=\"#%s\">", text);
        il_print(pen.out,
                 "<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\"/>",
                 symbol->rule ? "rule" : kind, pen.x, pen.y - HALF_BOX, width, 2 * HALF_BOX,
                 symbol->kind == PATTERN_LITERAL ? HALF_BOX : 2);
        il_print(pen.out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">", pen.x + width / 2,
                 pen.y + 5);
        write_escaped(pen.out, text);
        il_put(pen.out, symbol->rule ? "</text></a>\n" : "</text>\n");
    }
    return (struct extent){width, HALF_BOX, HALF_BOX, 0};
}

/* ---- Loops ---- */

static struct extent draw_sequence(struct pen pen, struct pattern_list list);

/* The item on the track, and the separator, if any, on the way back beneath it. */
static struct extent draw_loop(struct pen pen, struct pattern_list item,
                               const struct pattern *separator)
{
    struct extent forth = draw_sequence(inside(pen, 0), item);
    struct extent back = draw(ruler(inside(pen, 0)), separator);
    int width = larger(forth.width, back.width);
    int down = larger(forth.down + CLEARANCE + back.up, forth.drop + 2 * RADIUS);
    int indent = (width - back.width) / 2;

    track(pen, 2 * RADIUS);
    track(moved(inside(pen, forth.drop), forth.width, 0), width - forth.width + 2 * RADIUS);
    bends(moved(inside(pen, forth.drop), width, 0), 1, down - forth.drop, -1);
    track(inside(pen, down), indent);
    draw(moved(inside(pen, down), indent, 0), separator);
    track(moved(inside(pen, down), indent + back.width, 0), width - indent - back.width);
    bends(inside(pen, 0), -1, down, 1);
    if (back.width == 0)
        arrow_left(moved(inside(pen, down), indent, 0));
    return (struct extent){width + 4 * RADIUS, forth.up, down + larger(back.down, 4), forth.drop};
}

/* The way back is read from right to left, so only what is one symbol long can stand on it. */
static bool reads_both_ways(const struct pattern *pattern)
{
    for (size_t i = 0; i < pattern->count; i++)
        if (!reads_both_ways(pattern->parts[i]))
            return false;
    return pattern->kind != PATTERN_SEQUENCE && pattern->kind != PATTERN_REPEAT;
}

/* Draws the first part of a list, or as one loop all the parts of "a (s a)*". Counts them. */
static struct extent draw_first(struct pen pen, struct pattern_list list, size_t *count)
{
    size_t length = pattern_list_item(list);

    if (length > 0) {
        struct pattern_list body = pattern_parts(list.parts[length]->parts, PATTERN_SEQUENCE);
        const struct pattern *separator = body.count > length ? body.parts[0] : &pattern_empty;

        if (body.count <= length + 1 && reads_both_ways(separator)) {
            *count = length + 1;
            return draw_loop(pen, (struct pattern_list){list.parts, length}, separator);
        }
    }
    *count = 1;
    return draw(pen, list.parts[0]);
}

/* ---- Sequences ---- */

/* Takes the track from `x`, back beneath all that is drawn, to the start of a new row. */
static void fold(struct pen pen, int x, int height_of_next, struct extent *all)
{
    int back = larger(all->down + CLEARANCE, all->drop + 2 * RADIUS);
    int row = back + larger(height_of_next + CLEARANCE, 2 * RADIUS);

    bends(moved(pen, x, all->drop), 1, back - all->drop, -1);
    track(moved(pen, RADIUS, back), x - RADIUS);
    arrow_left(moved(pen, x / 2, back));
    bends(moved(pen, RADIUS, back), -1, row - back, 1);
    all->width = larger(all->width, x + RADIUS);
    all->down = all->drop = row;
}

static struct extent draw_sequence(struct pen pen, struct pattern_list list)
{
    struct extent all = {0};
    int x = 0;

    for (size_t count = 0; list.count > 0; list.parts += count, list.count -= count) {
        struct extent part = draw_first(ruler(pen), list, &count);

        if (x > NARROWEST / 2 && x + GAP + part.width > pen.room) {
            fold(pen, x, part.up, &all);
            x = RADIUS;
        } else if (x > 0) {
            track(moved(pen, x, all.drop), GAP);
            x += GAP;
        }
        if (pen.out)
            draw_first(moved(pen, x, all.drop), list, &count);
        x += part.width;
        all = (struct extent){larger(all.width, x), larger(all.up, part.up - all.drop),
                              larger(all.down, all.drop + part.down), all.drop + part.drop};
    }
    track(moved(pen, x, all.drop), all.width - x);
    return all;
}

/* ---- Choices ---- */

/* The rows of a choice: for an option or a repetition, first the track that passes it by. */
struct rows {
    const struct pattern *whole;
    struct pattern_list parts;
    size_t bypasses;
};

static struct extent draw_row(struct pen pen, struct rows rows, size_t index)
{
    if (index < rows.bypasses)
        return (struct extent){0};
    if (rows.whole->kind == PATTERN_REPEAT)
        return draw_loop(pen, pattern_parts(rows.whole->parts, PATTERN_SEQUENCE), &pattern_empty);
    return draw(pen, rows.parts.parts[index - rows.bypasses]);
}

/* Stacks the rows, and joins them to a track that leaves where the first one does. */
static struct extent stack_rows(struct pen pen, struct rows rows, int width)
{
    struct extent all = {0};

    for (size_t i = 0; i < rows.bypasses + rows.parts.count; i++) {
        struct extent row = draw_row(ruler(inside(pen, 0)), rows, i);
        int down = i == 0 ? 0 : larger(all.down + CLEARANCE + row.up, all.drop + 2 * RADIUS);

        if (pen.out)
            draw_row(inside(pen, down), rows, i);
        track(moved(inside(pen, down + row.drop), row.width, 0), width - row.width);
        if (i == 0) {
            all = row;
            track(pen, 2 * RADIUS);
            track(moved(inside(pen, row.drop), width, 0), 2 * RADIUS);
        } else {
            bends(pen, 1, down, 1);
            bends(moved(pen, width + 4 * RADIUS, all.drop), -1, down + row.drop - all.drop, -1);
        }
        all.width = larger(all.width, row.width);
        all.down = down + row.down;
    }
    return all;
}

static struct extent draw_choice(struct pen pen, const struct pattern *pattern)
{
    struct rows rows = {pattern, {pattern->parts, pattern->count}, pattern->kind != PATTERN_CHOICE};

    if (pattern->kind == PATTERN_OPTION)
        rows.parts = pattern_parts(pattern->parts, PATTERN_CHOICE);
    struct extent all = stack_rows(ruler(pen), rows, 0);
    if (pen.out)
        stack_rows(pen, rows, all.width);
    all.width += 4 * RADIUS;
    return all;
}

static struct extent draw(struct pen pen, const struct pattern *pattern)
{
    if (pattern->kind == PATTERN_EMPTY || pattern->kind == PATTERN_SEQUENCE)
        return draw_sequence(pen, pattern_parts(&pattern, PATTERN_SEQUENCE));
    return pattern->count == 0 ? draw_symbol(pen, pattern) : draw_choice(pen, pattern);
}

/* ---- The page ---- */

/* A line of text at the pen. Returns its width. */
static int caption(struct pen pen, const char *name, const char *text)
{
    if (pen.out) {
        il_print(pen.out, "<text x=\"%d\" y=\"%d\"><tspan class=\"name\">", pen.x, pen.y);
        write_escaped(pen.out, name);
        il_put(pen.out, *name && *text ? "</tspan>: " : "</tspan>");
        write_escaped(pen.out, text);
        il_put(pen.out, "</text>\n");
    }
    return (int)strlen(name) * (LETTER + 1) + ((int)strlen(text) + 2) * LETTER;
}

static void buffer_stop(struct pen pen, int direction)
{
    if (pen.out)
        il_print(pen.out, "<path d=\"M%d %dv14m0 -7h%d\"/>\n", pen.x, pen.y - 7, direction * GAP);
}

/* Returns the width, and moves the pen down. */
static int draw_rule(struct pen *pen, const struct rule *rule)
{
    struct extent body = draw(ruler(*pen), rule->body);
    struct pen start = moved(*pen, 0, HEADING / 2 + larger(body.up, HALF_BOX));

    if (pen->out)
        il_print(pen->out, "<g id=\"%s\">\n", rule->name);
    int width = caption(*pen, rule->name, "");
    buffer_stop(start, 1);
    draw(moved(start, GAP, 0), rule->body);
    buffer_stop(moved(start, body.width + 2 * GAP, body.drop), -1);
    if (pen->out)
        il_put(pen->out, "</g>\n");
    pen->y = start.y + larger(body.down, HALF_BOX) + HEADING + CLEARANCE;
    return larger(width, body.width + 2 * GAP);
}

static struct extent draw_page(const struct il_sink *out, const struct grammar *grammar)
{
    struct pen pen = {out, MARGIN, MARGIN + HALF_BOX, WIDEST};
    int width = 0;

    if (*grammar->title) {
        width = caption(pen, "", grammar->title);
        pen.y += HEADING + CLEARANCE;
    }
    for (const struct rule *rule = grammar->rules; rule; rule = rule->next)
        width = larger(width, draw_rule(&pen, rule));
    for (const struct token *token = grammar->tokens; token; token = token->next) {
        width = larger(width, caption(pen, token->name, token->meaning));
        pen.y += LEGEND_LINE;
    }
    if (grammar->mark) {
        char remark[64];

        snprintf(remark, sizeof remark, "Keywords may be cut short with '%c'.", grammar->mark);
        width = larger(width, caption(pen, "", remark));
        pen.y += LEGEND_LINE;
    }
    return (struct extent){.width = width + 2 * MARGIN, .down = pen.y};
}

void grammar_write_svg(const struct il_sink *out, const struct grammar *grammar)
{
    struct extent page = draw_page(NULL, grammar);

    il_print(out,
             "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
             "viewBox=\"0 0 %d %d\">\n<title>",
             page.width, page.down, page.width, page.down);
    write_escaped(out, *grammar->title ? grammar->title : "Grammar");
    il_print(out, "</title>\n%s", style);
    il_print(out, "<rect class=\"page\" x=\"1\" y=\"1\" width=\"%d\" height=\"%d\" rx=\"8\"/>\n",
             page.width - 2, page.down - 2);
    draw_page(out, grammar);
    il_put(out, "</svg>\n");
}
