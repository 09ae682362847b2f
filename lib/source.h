/* IL source in files. */
#ifndef TBIL_LIB_SOURCE_H
#define TBIL_LIB_SOURCE_H

#include "asm/asm.h"

/* Looks for an include beside the file that names it, and then among the built-in sources. Reports
 * on standard error. */
extern const struct asm_host source_host;

#endif
