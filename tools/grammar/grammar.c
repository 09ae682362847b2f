/* A grammar's life: its memory, the names of its rules, and the order of the work. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "il/printable.h"
#include "tools/grammar/rules.h"

/* Bytes allocated plus edges looked at. The largest dialect takes a small part of it. */
#define ALLOWANCE 400000000U

void grammar_spend(struct grammar *grammar, size_t amount)
{
    if (amount > ALLOWANCE - grammar->spent)
        longjmp(grammar->arena.exhausted, 1);
    grammar->spent += amount;
}

void *grammar_allocate(struct grammar *grammar, size_t size)
{
    grammar_spend(grammar, size);
    return arena_allocate(&grammar->arena, size);
}

const char *grammar_copy(struct grammar *grammar, const char *text)
{
    return arena_copy(&grammar->arena, text, strlen(text));
}

struct rule *grammar_add_rule(struct grammar *grammar, struct rule *after, const char *name,
                              uint16_t address)
{
    struct rule *rule = grammar_allocate(grammar, sizeof *rule);
    struct rule **link = after ? &after->next : &grammar->rules;

    *rule = (struct rule){.next = *link, .address = address};
    for (size_t i = 0; name[i] && i < LONGEST_NAME; i++) {
        unsigned char character = (unsigned char)name[i];
        rule->name[i] = (char)(isalnum(character) ? tolower(character) : '_');
    }
    *link = rule;
    return rule;
}

const struct pattern *grammar_token(struct grammar *grammar, const char *name, const char *meaning,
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

static bool name_is_taken(struct grammar *grammar, const struct rule *rule)
{
    for (const struct rule *other = grammar->rules; other != rule; other = other->next) {
        grammar_spend(grammar, 1);
        if (strcmp(other->name, rule->name) == 0)
            return true;
    }
    return false;
}

static void make_names_unique(struct grammar *grammar)
{
    for (struct rule *rule = grammar->rules; rule; rule = rule->next) {
        size_t length = strlen(rule->name);

        for (unsigned number = 2; name_is_taken(grammar, rule); number++)
            snprintf(rule->name + length, sizeof rule->name - length, "_%u", number);
    }
}

static bool find_rules(struct grammar *grammar, const struct il_notes *notes)
{
    if (setjmp(grammar->arena.exhausted))
        return false;
    grammar->title =
        il_make_printable(arena_copy(&grammar->arena, notes->title, strlen(notes->title)));
    grammar_read_bodies(grammar, &grammar->flow,
                        grammar_find_heads(grammar, &grammar->flow, notes));
    grammar_tidy(grammar);
    make_names_unique(grammar);
    return true;
}

struct grammar *grammar_read(const struct il_image *image, const struct il_notes *notes)
{
    struct grammar *grammar = calloc(1, sizeof *grammar);

    if (grammar && flow_open(&grammar->flow, image) && find_rules(grammar, notes))
        return grammar;
    grammar_free(grammar);
    return NULL;
}

void grammar_free(struct grammar *grammar)
{
    if (!grammar)
        return;
    arena_free(&grammar->arena);
    flow_close(&grammar->flow);
    free(grammar);
}
