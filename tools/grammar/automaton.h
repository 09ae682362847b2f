/* An automaton whose edges are patterns. */
#ifndef TBIL_TOOLS_GRAMMAR_AUTOMATON_H
#define TBIL_TOOLS_GRAMMAR_AUTOMATON_H

#include "tools/grammar/pattern.h"

/* States are numbers from 0. Whoever adds edges chooses them, but for these two. */
enum {
    STATE_START,
    STATE_ACCEPT,
    STATE_FIRST_FREE
};

struct automaton {
    struct grammar *grammar;
    struct rule *rule;
    struct edge *edges;
    size_t edge_count, capacity;
    size_t state_count;
};

void automaton_add(struct automaton *automaton, size_t from, const struct pattern *pattern,
                   size_t to);
/* What leads from the start to acceptance. */
const struct pattern *automaton_reduce(struct automaton *automaton);

#endif
