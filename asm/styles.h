/* The styles of other people's listings, from 1976 on. The rest of the assembler sees plain IL. */
#ifndef TBIL_ASM_STYLES_H
#define TBIL_ASM_STYLES_H

#include "asm/model.h"

bool asm_is_bare_label(struct assembler *as);
/* False if what stands at as->token is in none of the old styles. */
bool asm_parse_old_style(struct assembler *as);

#endif
