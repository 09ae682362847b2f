/* Rewriting cases to say what the machine printed. */
#ifndef TBIL_WORKBENCH_UPDATE_H
#define TBIL_WORKBENCH_UPDATE_H

#include "hosts/terminal/workbench/test/transcript.h"

/* Makes the new body of a case out of all the lines that its keys produced. Returns NULL, or why
 * no body would do. */
const char *update_body(const struct lines *old_body, const struct lines *played,
                        struct lines *body);

/* Writes the transcript's file again from its text, with these bodies, one for each case. Where
 * one is empty the case stays as it is, byte for byte. False, after a message, on failure. */
bool update_file(const struct transcript *transcript, const char *text, const struct lines *bodies);

#endif
