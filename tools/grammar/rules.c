#include "tools/grammar/rules.h"

#include <string.h>

#include "il/ascii.h"

/* Bytes allocated plus edges looked at. The largest dialect takes a small part of it. */
#define ALLOWANCE 400000000U

void grammar_spend(struct grammar *grammar, size_t amount)
{
    if (amount > ALLOWANCE - grammar->spent)
        arena_give_up(&grammar->arena);
    grammar->spent += amount;
}

void *grammar_allocate(struct grammar *grammar, size_t size)
{
    grammar_spend(grammar, size);
    return arena_allocate(&grammar->arena, size);
}

char *grammar_copy(struct grammar *grammar, const char *text)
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
        rule->name[i] = (char)(ascii_is_alnum(character) ? ascii_lower(character) : '_');
    }
    *link = rule;
    return rule;
}
