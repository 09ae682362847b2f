/* Patterns are only made here, and each is simplified as it is made:
 *
 *   a b | a c  is  a (b | c)          a | nothing  is  a?
 *   a c | b c  is  (a | b) c          (a b)* a     is  a (b a)*
 */
#include "tools/grammar/pattern.h"

#include <string.h>

/* A common end of this many symbols is always worth writing once. */
#define LONG_SUFFIX 4

const struct pattern pattern_empty = {
    .kind = PATTERN_EMPTY, .may_be_empty = true, .address = IL_NOWHERE};

/* ---- Looking at patterns ---- */

bool pattern_equal(const struct pattern *a, const struct pattern *b)
{
    if (a == b)
        return true;
    if (!a || !b || a->kind != b->kind || a->size != b->size || a->count != b->count ||
        a->rule != b->rule || (a->text && strcmp(a->text, b->text) != 0))
        return false;
    for (size_t i = 0; i < a->count; i++)
        if (!pattern_equal(a->parts[i], b->parts[i]))
            return false;
    return true;
}

struct pattern_list pattern_parts(const struct pattern *const *pattern, enum pattern_kind kind)
{
    if ((*pattern)->kind == kind)
        return (struct pattern_list){(*pattern)->parts, (*pattern)->count};
    return (struct pattern_list){pattern, (*pattern)->kind != PATTERN_EMPTY};
}

static size_t common_start(struct pattern_list a, struct pattern_list b)
{
    size_t count = 0;

    while (count < a.count && count < b.count && pattern_equal(a.parts[count], b.parts[count]))
        count++;
    return count;
}

static size_t common_end(struct pattern_list a, struct pattern_list b)
{
    size_t count = 0;

    while (count < a.count && count < b.count &&
           pattern_equal(a.parts[a.count - 1 - count], b.parts[b.count - 1 - count]))
        count++;
    return count;
}

size_t pattern_list_item(struct pattern_list list)
{
    for (size_t length = 1; length < list.count; length++) {
        if (list.parts[length]->kind != PATTERN_REPEAT)
            continue;
        struct pattern_list body = pattern_parts(list.parts[length]->parts, PATTERN_SEQUENCE);

        if (common_end((struct pattern_list){list.parts, length}, body) == length)
            return length;
    }
    return 0;
}

bool pattern_is_token(const struct pattern *pattern, const char *name)
{
    return pattern->kind == PATTERN_TOKEN && strcmp(pattern->text, name) == 0;
}

static bool is_any_text(const struct pattern *pattern)
{
    return pattern_is_token(pattern, TOKEN_TEXT) || pattern_is_token(pattern, TOKEN_SKIPPED);
}

/* One symbol at most, or a choice of them. */
static bool is_short(const struct pattern *pattern)
{
    if (pattern->kind == PATTERN_OPTION)
        return is_short(pattern->parts[0]);
    return pattern->kind == PATTERN_CHOICE ? pattern->size == pattern->count : pattern->count == 0;
}

/* ---- Making them ---- */

static struct pattern *make(struct grammar *grammar, enum pattern_kind kind, size_t room)
{
    struct pattern *pattern =
        grammar_allocate(grammar, sizeof *pattern + room * sizeof(struct pattern *));

    pattern->kind = kind;
    return pattern;
}

/* Works out what follows from a pattern's parts. A list of one part is that part. */
static const struct pattern *finish(struct pattern *pattern)
{
    bool is_list = pattern->kind == PATTERN_SEQUENCE || pattern->kind == PATTERN_CHOICE;
    size_t empty_parts = 0;

    if (is_list && pattern->count < 2)
        return pattern->count == 1 ? pattern->parts[0] : &pattern_empty;
    for (size_t i = 0; i < pattern->count; i++) {
        pattern->size += pattern->parts[i]->size;
        empty_parts += pattern->parts[i]->may_be_empty;
    }
    pattern->address = pattern->parts[0]->address;
    pattern->may_be_empty = !is_list || empty_parts == pattern->count ||
                            (pattern->kind == PATTERN_CHOICE && empty_parts > 0);
    return pattern;
}

static const struct pattern *wrap(struct grammar *grammar, enum pattern_kind kind,
                                  const struct pattern *body)
{
    struct pattern *pattern = make(grammar, kind, 1);

    pattern->parts[pattern->count++] = body;
    return finish(pattern);
}

static void append(struct pattern *pattern, struct pattern_list list, size_t from, size_t to)
{
    for (; from < to; from++)
        pattern->parts[pattern->count++] = list.parts[from];
}

static const struct pattern *slice(struct grammar *grammar, struct pattern_list list, size_t from,
                                   size_t to)
{
    struct pattern *sequence = make(grammar, PATTERN_SEQUENCE, to - from);

    append(sequence, list, from, to);
    return finish(sequence);
}

const struct pattern *pattern_symbol(struct grammar *grammar, enum pattern_kind kind,
                                     const char *text, uint16_t address)
{
    struct pattern *symbol = make(grammar, kind, 0);

    symbol->text = grammar_copy(grammar, text);
    symbol->may_be_empty = is_any_text(symbol);
    symbol->address = address;
    symbol->size = 1;
    return symbol;
}

const struct pattern *pattern_token(struct grammar *grammar, const char *name, const char *meaning,
                                    uint16_t address)
{
    struct token **link = &grammar->tokens;

    while (*link && strcmp((*link)->name, name) != 0)
        link = &(*link)->next;
    if (!*link) {
        *link = grammar_allocate(grammar, sizeof **link);
        **link = (struct token){NULL, grammar_copy(grammar, name), meaning};
    }
    return pattern_symbol(grammar, PATTERN_TOKEN, name, address);
}

const struct pattern *pattern_rule(struct grammar *grammar, struct rule *rule, uint16_t address)
{
    struct pattern *symbol = make(grammar, PATTERN_RULE, 0);

    symbol->rule = rule;
    symbol->address = address;
    symbol->size = 1;
    return symbol;
}

const struct pattern *pattern_repeat(struct grammar *grammar, const struct pattern *body)
{
    if (!body || body->kind == PATTERN_EMPTY)
        return &pattern_empty;
    if (body->kind == PATTERN_OPTION || body->kind == PATTERN_REPEAT)
        return pattern_repeat(grammar, body->parts[0]);
    return is_any_text(body) ? body : wrap(grammar, PATTERN_REPEAT, body);
}

/* ---- Sequences ---- */

/* Makes "(a b)* a" into "a (b a)*", for the two parts at `pair`. */
static void rotate_loop(struct grammar *grammar, const struct pattern **pair)
{
    if (pair[0]->kind != PATTERN_REPEAT)
        return;
    struct pattern_list body = pattern_parts(pair[0]->parts, PATTERN_SEQUENCE);

    if (!pattern_equal(body.parts[0], pair[1]))
        return;
    pair[0] = body.parts[0];
    pair[1] = pattern_repeat(grammar,
                             pattern_then(grammar, slice(grammar, body, 1, body.count), pair[0]));
}

const struct pattern *pattern_then(struct grammar *grammar, const struct pattern *first,
                                   const struct pattern *second)
{
    if (!first || !second)
        return NULL;
    if (first->kind == PATTERN_EMPTY || second->kind == PATTERN_EMPTY)
        return first->kind == PATTERN_EMPTY ? second : first;
    struct pattern_list a = pattern_parts(&first, PATTERN_SEQUENCE);
    struct pattern_list b = pattern_parts(&second, PATTERN_SEQUENCE);
    struct pattern *sequence = make(grammar, PATTERN_SEQUENCE, a.count + b.count);
    bool twice =
        (b.parts[0]->kind == PATTERN_REPEAT || is_any_text(b.parts[0])) && /* "a* a*" is "a*" */
        pattern_equal(a.parts[a.count - 1], b.parts[0]);

    append(sequence, a, 0, a.count);
    append(sequence, b, twice, b.count);
    for (size_t i = a.count - 1; i + 1 < sequence->count; i++)
        rotate_loop(grammar, sequence->parts + i);
    return finish(sequence);
}

/* ---- Choices ---- */

static const struct pattern *option(struct grammar *grammar, const struct pattern *body)
{
    if (body->may_be_empty)
        return body;
    if (pattern_is_token(body, TOKEN_END))
        return &pattern_empty;
    struct pattern_list list = pattern_parts(&body, PATTERN_SEQUENCE);
    const struct pattern *last = list.parts[list.count - 1];

    if (last->kind == PATTERN_REPEAT && /* "(a a*)?" is "a*" */
        pattern_equal(last->parts[0], slice(grammar, list, 0, list.count - 1)))
        return last;
    return wrap(grammar, PATTERN_OPTION, body);
}

/* Two alternatives as one sequence; NULL if they are better apart. */
static const struct pattern *factor(struct grammar *grammar, const struct pattern *one,
                                    const struct pattern *other)
{
    struct pattern_list a = pattern_parts(&one, PATTERN_SEQUENCE);
    struct pattern_list b = pattern_parts(&other, PATTERN_SEQUENCE);
    size_t shared = common_start(a, b);

    if (shared > 0)
        return pattern_then(grammar, slice(grammar, a, 0, shared),
                            pattern_or(grammar, slice(grammar, a, shared, a.count),
                                       slice(grammar, b, shared, b.count)));
    shared = common_end(a, b);
    if (shared == 0)
        return NULL;
    const struct pattern *end = slice(grammar, a, a.count - shared, a.count);
    const struct pattern *start_a = slice(grammar, a, 0, a.count - shared);
    const struct pattern *start_b = slice(grammar, b, 0, b.count - shared);

    if (end->size >= LONG_SUFFIX || start_a->size == 0 || start_b->size == 0 ||
        (is_short(start_a) && is_short(start_b)))
        return pattern_then(grammar, pattern_or(grammar, start_a, start_b), end);
    return NULL;
}

static void add_alternative(struct grammar *grammar, struct pattern *choice,
                            const struct pattern *alternative)
{
    grammar_spend(grammar, choice->count);
    for (size_t i = 0; i < choice->count; i++) {
        const struct pattern *both = factor(grammar, choice->parts[i], alternative);

        if (both) {
            choice->count--;
            memmove(choice->parts + i, choice->parts + i + 1,
                    (choice->count - i) * sizeof(struct pattern *));
            add_alternative(grammar, choice, both);
            return;
        }
    }
    size_t place = choice->count++;
    for (; place > 0 && choice->parts[place - 1]->address > alternative->address; place--)
        choice->parts[place] = choice->parts[place - 1];
    choice->parts[place] = alternative;
}

/* Takes the "?" off a pattern. True if it had one, or is empty. */
static bool strip_option(const struct pattern **pattern)
{
    if ((*pattern)->kind != PATTERN_OPTION)
        return (*pattern)->kind == PATTERN_EMPTY;
    *pattern = (*pattern)->parts[0];
    return true;
}

const struct pattern *pattern_or(struct grammar *grammar, const struct pattern *one,
                                 const struct pattern *other)
{
    if (!one || !other)
        return one ? one : other;
    bool optional = strip_option(&one);
    optional |= strip_option(&other);
    struct pattern_list a = pattern_parts(&one, PATTERN_CHOICE);
    struct pattern_list b = pattern_parts(&other, PATTERN_CHOICE);
    struct pattern *choice = make(grammar, PATTERN_CHOICE, a.count + b.count);

    struct pattern_list longer = a.count >= b.count ? a : b;
    struct pattern_list shorter = a.count >= b.count ? b : a;

    append(choice, longer, 0, longer.count);
    for (size_t i = 0; i < shorter.count; i++)
        add_alternative(grammar, choice, shorter.parts[i]);
    return optional ? option(grammar, finish(choice)) : finish(choice);
}
