/* The directive .functions, and what the passes do for it. */
#ifndef TBIL_ASM_FUNCTIONS_H
#define TBIL_ASM_FUNCTIONS_H

#include "asm/model.h"

bool asm_parse_functions(struct assembler *as);
/* Adds what .functions puts at the label that has just been placed, if anything. */
void asm_hook_routine(struct assembler *as, const char *name);
/* Makes its code work on typed values, and not on cells. */
void asm_type_hook(struct assembler *as, const struct hook *hook);

/* What .functions does to a rule: before it is checked, and after it has been expanded. */
void asm_hook_rule(struct assembler *as, struct rule *rule);
void asm_finish_hooked_rule(struct assembler *as, const struct rule *rule);

#endif
