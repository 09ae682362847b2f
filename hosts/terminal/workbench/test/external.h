/* Runs a case on another program, such as a port in its simulator. */
#ifndef TBIL_WORKBENCH_EXTERNAL_H
#define TBIL_WORKBENCH_EXTERNAL_H

#include "hosts/terminal/workbench/test/play.h"

/* Splits a command into words as a shell does, and makes those that are relative paths absolute.
 * False if it is no simple command. */
bool external_split(const char *command, struct lines *words);

/* The program gets the keys on its standard input. It must echo them, and end when they do. */
void external_play(const struct lines *words, unsigned seconds, struct play *play);

#endif
