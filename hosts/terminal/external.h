/* Runs a case on another program, such as a port in its simulator. */
#ifndef TBIL_TERMINAL_EXTERNAL_H
#define TBIL_TERMINAL_EXTERNAL_H

#include "hosts/terminal/string_list.h"
#include "tools/transcripts/play.h"

/* Splits a command into words as a shell does, and makes those that are relative paths absolute.
 * False if it is no simple command. */
bool external_split(const char *command, struct string_list *words);

/* The program gets the keys on its standard input. It must echo them, and end when they do. */
void external_play(const struct string_list *words, unsigned seconds, const char *folder,
                   struct play *play);

#endif
