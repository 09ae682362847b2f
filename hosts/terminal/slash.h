/* The commands that the terminal itself takes at every dialect's prompt. */
#ifndef TBIL_TERMINAL_SLASH_H
#define TBIL_TERMINAL_SLASH_H

#include "hosts/terminal/driver.h"

enum slash_outcome {
    SLASH_UNKNOWN, /* the line is the dialect's */
    SLASH_DONE,
    SLASH_QUIT
};

/* The commands' names, from 0; NULL past the last. */
const char *slash_name(size_t index);

/* On a terminal, one line that names the dialect and /help. */
void slash_greet(const struct driver *driver);

/* After SLASH_DONE the machine is on its way to a new prompt. */
enum slash_outcome slash_obey(struct driver *driver, const char *line);

#endif
