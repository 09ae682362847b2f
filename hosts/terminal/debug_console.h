/* The machine and the debugger share one screen and one keyboard. The debugger starts on a fresh
 * line, and the machine's prompt appears when the machine is about to read. */
#ifndef TBIL_TERMINAL_DEBUG_CONSOLE_H
#define TBIL_TERMINAL_DEBUG_CONSOLE_H

#include "hosts/terminal/driver.h"
#include "hosts/terminal/screen.h"
#include "tools/debugger/debugger.h"

/* It starts as {0}, and must not move. */
struct debug_console {
    struct driver driver;

    /* The machine's unfinished line, held back or to be shown again. */
    char prompt[SCREEN_LINE_SIZE];
    bool prompt_was_shown;
};

struct driver_client debug_console_client(struct debug_console *console);
struct debugger_host debug_console_host(struct debug_console *console);

/* Runs the machine until the debugger's command is over, or the screen fails. */
void debug_console_run(struct debug_console *console, struct debugger *debugger);

#endif
