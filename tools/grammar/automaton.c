/* From an automaton to one pattern, by state elimination: a state is removed by joining each edge
 * into it with each edge out of it. Taking the state that copies least first keeps the shape that
 * the IL was written in. */
#include "tools/grammar/automaton.h"

#include <stdio.h>

/* A pattern of more symbols than this gets a rule of its own rather than be copied. That is also
 * what bounds the size of a grammar. */
#define LONGEST_COPY 5

struct edge {
    size_t from, to;
    const struct pattern *pattern;
};

/* The edges of one state. A loop is neither in nor out. */
struct traffic {
    size_t in, out;
    size_t in_size, out_size, loop_size;
    bool is_used;
};

static void make_room(struct automaton *automaton)
{
    if (automaton->edge_count < automaton->capacity)
        return;
    automaton->capacity = 2 * automaton->capacity + 16;
    struct edge *edges = grammar_allocate(automaton->grammar, automaton->capacity * sizeof *edges);

    for (size_t i = 0; i < automaton->edge_count; i++)
        edges[i] = automaton->edges[i];
    automaton->edges = edges;
}

void automaton_add(struct automaton *automaton, size_t from, const struct pattern *pattern,
                   size_t to)
{
    grammar_spend(automaton->grammar, automaton->edge_count);
    for (size_t i = 0; i < automaton->edge_count; i++) {
        struct edge *edge = &automaton->edges[i];

        if (edge->from == from && edge->to == to) {
            edge->pattern = pattern_or(automaton->grammar, edge->pattern, pattern);
            return;
        }
    }
    make_room(automaton);
    automaton->edges[automaton->edge_count++] = (struct edge){from, to, pattern};
}

static void count_traffic(const struct automaton *automaton, struct traffic *traffic)
{
    for (size_t state = 0; state < automaton->state_count; state++)
        traffic[state] = (struct traffic){0};
    for (size_t i = 0; i < automaton->edge_count; i++) {
        const struct edge *edge = &automaton->edges[i];
        size_t size = edge->pattern->size + 1;

        traffic[edge->from].is_used = traffic[edge->to].is_used = true;
        if (edge->from == edge->to) {
            traffic[edge->to].loop_size = size;
        } else {
            traffic[edge->to].in++;
            traffic[edge->to].in_size += size;
            traffic[edge->from].out++;
            traffic[edge->from].out_size += size;
        }
    }
}

/* How much removing a state would copy. A dead end costs least of all. */
static size_t cost(const struct traffic *state)
{
    if (state->in == 0 || state->out == 0)
        return 0;
    return 1 + state->in_size * (state->out - 1) + state->out_size * (state->in - 1) +
           state->loop_size * (state->in * state->out - 1);
}

/* STATE_START when only that and STATE_ACCEPT are left. */
static size_t cheapest_state(const struct automaton *automaton, const struct traffic *traffic)
{
    size_t best = STATE_START;

    for (size_t state = STATE_FIRST_FREE; state < automaton->state_count; state++)
        if (traffic[state].is_used &&
            (best == STATE_START || cost(&traffic[state]) < cost(&traffic[best])))
            best = state;
    return best;
}

static const struct pattern *fit_to_copy(struct automaton *automaton, const struct pattern *pattern,
                                         size_t copies)
{
    struct rule *last = automaton->rule;
    char name[sizeof last->name + sizeof "_part"];

    if (copies < 2 || pattern->size <= LONGEST_COPY)
        return pattern;
    while (last->next && last->next->is_part)
        last = last->next;
    snprintf(name, sizeof name, "%s_part", automaton->rule->name);
    struct rule *part = grammar_add_rule(automaton->grammar, last, name, pattern->address);
    part->is_part = true;
    part->body = pattern;
    return pattern_rule(automaton->grammar, part, pattern->address);
}

/* Moves the edges of a state into `taken`: first those into it, then those out of it.
 * Returns its loop, repeated. */
static const struct pattern *take_edges(struct automaton *automaton, size_t state,
                                        const struct traffic *traffic, struct edge *taken)
{
    const struct pattern *loop = NULL;
    size_t kept = 0;
    size_t in = 0;
    size_t out = traffic->in;

    for (size_t i = 0; i < automaton->edge_count; i++) {
        struct edge edge = automaton->edges[i];

        if (edge.from == state && edge.to == state) {
            loop = fit_to_copy(automaton, edge.pattern, traffic->in * traffic->out);
        } else if (edge.to == state) {
            edge.pattern = fit_to_copy(automaton, edge.pattern, traffic->out);
            taken[in++] = edge;
        } else if (edge.from == state) {
            edge.pattern = fit_to_copy(automaton, edge.pattern, traffic->in);
            taken[out++] = edge;
        } else {
            automaton->edges[kept++] = edge;
        }
    }
    automaton->edge_count = kept;
    return pattern_repeat(automaton->grammar, loop);
}

static void remove_state(struct automaton *automaton, size_t state, const struct traffic *traffic)
{
    struct grammar *grammar = automaton->grammar;
    size_t count = traffic->in + traffic->out;
    struct edge *taken = grammar_allocate(grammar, count * sizeof *taken);

    const struct pattern *loop = take_edges(automaton, state, traffic, taken);
    for (size_t in = 0; in < traffic->in; in++) {
        const struct pattern *start = pattern_then(grammar, taken[in].pattern, loop);

        for (size_t out = traffic->in; out < count; out++)
            automaton_add(automaton, taken[in].from,
                          pattern_then(grammar, start, taken[out].pattern), taken[out].to);
    }
}

const struct pattern *automaton_reduce(struct automaton *automaton)
{
    struct grammar *grammar = automaton->grammar;
    struct traffic *traffic = grammar_allocate(grammar, automaton->state_count * sizeof *traffic);

    for (;;) {
        grammar_spend(grammar, automaton->edge_count + automaton->state_count);
        count_traffic(automaton, traffic);
        size_t state = cheapest_state(automaton, traffic);
        if (state == STATE_START)
            return automaton->edge_count > 0 ? automaton->edges[0].pattern : NULL;
        remove_state(automaton, state, &traffic[state]);
    }
}
