/* The machine and the debugger share one screen and one keyboard. The debugger starts on a fresh
 * line, and the machine's prompt appears when the machine is about to read. */
#include <string.h>
#include <unistd.h>

#include "hosts/terminal/console.h"
#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/workbench/debug/debugger.h"

static void show_prompt(struct debugger *debugger)
{
    screen_print(debugger->prompt);
    debugger->prompt[0] = '\0';
    debugger->prompt_was_shown = false;
}

static void remember_prompt(struct debugger *debugger)
{
    snprintf(debugger->prompt, sizeof debugger->prompt, "%s", screen_line());
    debugger->prompt_was_shown = true;
}

static void write_character(void *user, enum tbil_stream stream, uint8_t character)
{
    struct debugger *debugger = user;
    size_t length = debugger->prompt_was_shown ? 0 : strlen(debugger->prompt);

    debugger->prompt[length] = '\0';
    debugger->prompt_was_shown = false;
    if (stream == TBIL_DIALOGUE && character >= ' ' && length + 1 < sizeof debugger->prompt) {
        debugger->prompt[length] = (char)character;
        debugger->prompt[length + 1] = '\0';
    } else {
        show_prompt(debugger);
        screen_put(character);
    }
}

struct driver_client terminal_client(struct debugger *debugger)
{
    struct driver_client client = console_client(true);

    client.user = debugger;
    client.write = write_character;
    return client;
}

void terminal_take(struct debugger *debugger)
{
    if (!debugger->prompt_was_shown && debugger->driver.session.vm->status != TBIL_WANTS_COMMAND)
        show_prompt(debugger);
    if (*screen_line() && debugger->prompt[0] == '\0')
        remember_prompt(debugger);
    screen_fresh_line();
}

bool terminal_answer(struct debugger *debugger)
{
    bool answered;

    show_prompt(debugger);
    remember_prompt(debugger);
    answered = debugger->driver.client.answer(debugger, &debugger->driver);
    if (answered && !interrupt_pending())
        debugger->prompt[0] = '\0';
    return answered;
}

bool terminal_interrupted(struct debugger *debugger)
{
    if (!interrupt_take())
        return false;
    terminal_take(debugger);
    if (isatty(STDOUT_FILENO))
        putchar('\r'); /* over the terminal's own ^C */
    return true;
}
