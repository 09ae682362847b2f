/* Patterns: what the body of a rule is made of. */
#ifndef TBIL_TOOLS_GRAMMAR_PATTERN_H
#define TBIL_TOOLS_GRAMMAR_PATTERN_H

#include "tools/grammar/rules.h"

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

extern const struct pattern pattern_empty;

const struct pattern *pattern_symbol(struct grammar *grammar, enum pattern_kind kind,
                                     const char *text, uint16_t address);
/* A token is listed with its meaning at the end of the grammar. */
const struct pattern *pattern_token(struct grammar *grammar, const char *name, const char *meaning,
                                    uint16_t address);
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

#endif
