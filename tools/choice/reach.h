/* Which lines of a program plainly cannot be reached. */
#ifndef TBIL_TOOLS_CHOICE_REACH_H
#define TBIL_TOOLS_CHOICE_REACH_H

#include "tools/check_basic/proofread.h"

/* Takes `is_rejected` off those lines, given the verdicts on a whole file. */
void reach_excuse(struct verdict *verdicts, size_t count);

#endif
