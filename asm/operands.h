/* Labels and instructions. Each function reads at the cursor, and returns false after an error. */
#ifndef TBIL_ASM_OPERANDS_H
#define TBIL_ASM_OPERANDS_H

#include "asm/model.h"

/* The full name of the label that as->token names, hyphens and all; NULL after an error. */
const char *asm_label_name(struct assembler *as);
bool asm_parse_reference(struct assembler *as, struct reference *reference);

/* The three parts of an instruction. `complete` says that the name holds the operand: LIT3. */
bool asm_parse_mnemonic(struct assembler *as, struct item *item, bool *complete);
bool asm_parse_target(struct assembler *as, struct item *item);
bool asm_parse_operand(struct assembler *as, struct item *item);

#endif
