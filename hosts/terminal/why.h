/* The last error at the prompt, in plain words. */
#ifndef TBIL_TERMINAL_WHY_H
#define TBIL_TERMINAL_WHY_H

#include "lib/session.h"

/* On standard output. The machine is left as it is. */
void why_explain(const struct session *session);

#endif
