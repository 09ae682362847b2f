/* The passes, in the order in which they run. */
#ifndef TBIL_TOOLS_GRAMMAR_PASSES_H
#define TBIL_TOOLS_GRAMMAR_PASSES_H

#include "il/notes.h"
#include "tools/grammar/rules.h"

/* heads.c: adds the rules, without bodies. Returns them by address. */
struct rule **grammar_find_heads(struct grammar *grammar, const struct il_notes *notes);

/* reader.c: gives each rule its body. */
void grammar_read_bodies(struct grammar *grammar, struct rule **heads);

/* tidy.c: leaves the rules that are worth showing, each with a name of its own. */
void grammar_tidy(struct grammar *grammar);

#endif
