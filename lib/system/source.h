/* IL source in files. */
#ifndef TBIL_LIB_SOURCE_H
#define TBIL_LIB_SOURCE_H

#include "asm/asm.h"

/* Fits asm_host.include, and has no use for `user`. It looks beside the file that names the
 * include, and then among the built-in sources. */
const char *source_include(void *user, const char *from, const char *name,
                           struct asm_source *source);

#endif
