/* A grammar in memory, and what its parts share. */
#ifndef TBIL_TOOLS_GRAMMAR_RULES_H
#define TBIL_TOOLS_GRAMMAR_RULES_H

#include "asm/arena.h"
#include "tools/flow/flow.h"
#include "tools/grammar/grammar.h"

enum pattern_kind {
    PATTERN_EMPTY,
    PATTERN_LITERAL, /* text */
    PATTERN_CLASS,   /* text, as "[A-Z]" */
    PATTERN_TOKEN,   /* text is its name: what one instruction reads, such as a number */
    PATTERN_RULE,    /* rule */
    PATTERN_SEQUENCE,
    PATTERN_CHOICE,
    PATTERN_OPTION, /* one part */
    PATTERN_REPEAT  /* one part, any number of times */
};

/* Patterns never change, and may be shared. NULL is the pattern that matches nothing. */
struct pattern {
    enum pattern_kind kind;
    const char *text;
    struct rule *rule;
    bool may_be_empty;
    uint16_t address; /* of its first symbol in the IL, which orders the parts of a choice */
    size_t size;      /* in symbols */
    size_t count;
    const struct pattern *parts[];
};

#define LONGEST_NAME 72

/* Where the caller branches on a routine's result, the routine is read once for each answer. */
enum answer {
    ANY_ANSWER,
    ANSWER_ZERO,
    ANSWER_NOT_ZERO,
    ANSWER_COUNT
};

struct rule {
    struct rule *next;
    char name[LONGEST_NAME + 16]; /* with room for a number that makes it unique */
    uint16_t address;
    enum answer answer;
    struct rule *by_answer[ANSWER_COUNT]; /* the same routine, where that has been needed */
    const struct pattern *body;
    bool is_root;   /* the machine itself goes there */
    bool is_called; /* else it is only jumped to */
    bool is_part;   /* split off from another rule, to keep that one short */
    bool is_read;   /* its body has been worked out */
    bool reads;     /* any text */
    bool dissolves; /* its body is to take its place wherever it is used */
    size_t uses;
};

struct token {
    struct token *next;
    const char *name;
    const char *meaning;
};

struct grammar {
    const char *title;
    struct rule *rules;
    struct token *tokens;
    uint16_t line_reader; /* the step that reads a line at the prompt, or calls for one */
    char mark;            /* that ends a shortened keyword; 0 if there is none */

    struct arena arena;
    struct flow flow;
    size_t spent;
};

/* ---- grammar.c ---- */

/* Counts work against an allowance. When that is used up it does not return: grammar_read fails. */
void grammar_spend(struct grammar *grammar, size_t amount);
/* Zeroed memory that lasts as long as the grammar, and counts as work. */
void *grammar_allocate(struct grammar *grammar, size_t size);
const char *grammar_copy(struct grammar *grammar, const char *text);

/* Adds a rule after another, or first. The name is put in lower case. */
struct rule *grammar_add_rule(struct grammar *grammar, struct rule *after, const char *name,
                              uint16_t address);

/* A token as a symbol. It is listed with its meaning at the end of the grammar. */
const struct pattern *grammar_token(struct grammar *grammar, const char *name, const char *meaning,
                                    uint16_t address);

/* ---- pattern.c ---- */

extern const struct pattern pattern_empty;

const struct pattern *pattern_symbol(struct grammar *grammar, enum pattern_kind kind,
                                     const char *text, uint16_t address);
const struct pattern *pattern_rule(struct grammar *grammar, struct rule *rule, uint16_t address);
const struct pattern *pattern_then(struct grammar *grammar, const struct pattern *first,
                                   const struct pattern *second);
const struct pattern *pattern_or(struct grammar *grammar, const struct pattern *one,
                                 const struct pattern *other);
const struct pattern *pattern_repeat(struct grammar *grammar, const struct pattern *body);
bool pattern_is_token(const struct pattern *pattern, const char *name);
bool pattern_equal(const struct pattern *a, const struct pattern *b);

/* Any pattern seen as a sequence or as a choice: one of another kind is its own only part.
 * The list points at *pattern. */
struct pattern_list {
    const struct pattern *const *parts;
    size_t count;
};

struct pattern_list pattern_parts(const struct pattern *const *pattern, enum pattern_kind kind);

/* If the list starts with "a b (s a b)*", gives the length of "a b"; else 0. */
size_t pattern_list_item(struct pattern_list list);

/* The tokens that the simplifier knows. */
#define TOKEN_TEXT      "Text"
#define TOKEN_END       "End"
#define TOKEN_CHARACTER "Character"
#define TOKEN_SKIPPED   "Skipped"

/* ---- automaton.c ---- */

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

/* ---- heads.c, reader.c and tidy.c ---- */

/* Adds the rules, without bodies. Returns them by address. */
struct rule **grammar_find_heads(struct grammar *grammar, const struct flow *flow,
                                 const struct il_notes *notes);
void grammar_read_bodies(struct grammar *grammar, const struct flow *flow, struct rule **heads);
void grammar_tidy(struct grammar *grammar);

#endif
