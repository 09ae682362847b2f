/* Reads the grammar back out of IL.
 *
 *   heads.c      chooses the places in the code that become rules
 *   reader.c     turns the code of a rule into an automaton whose edges are what it reads
 *   automaton.c  removes the automaton's states one by one, until one pattern is left
 *   pattern.c    keeps patterns short while they are put together
 *   tidy.c       drops the rules that say nothing
 *   ebnf.c, railroad.c  write the result */
#ifndef TBIL_TOOLS_GRAMMAR_GRAMMAR_H
#define TBIL_TOOLS_GRAMMAR_GRAMMAR_H

#include <stdio.h>

#include "il/notes.h"

struct grammar;

/* The image must be verified. NULL if the IL is too tangled, or memory runs out. */
struct grammar *grammar_read(const struct il_image *image, const struct il_notes *notes);
void grammar_free(struct grammar *grammar);

void grammar_write_ebnf(FILE *out, const struct grammar *grammar);
void grammar_write_svg(FILE *out, const struct grammar *grammar);

#endif
