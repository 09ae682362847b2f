#include "hosts/terminal/debug_console.h"

#include <string.h>
#include <time.h>
#include <unistd.h>

#include "hosts/terminal/console.h"
#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/machine/machine.h"
#include "il/printable.h"

#define SLICE_STEPS      10000
#define IDLE_NANOSECONDS 1000000

/* ---- What the machine prints ---- */

static void forget_prompt(void *user)
{
    struct debug_console *console = user;

    console->prompt[0] = '\0';
}

static void show_prompt(struct debug_console *console)
{
    screen_print(console->prompt);
    forget_prompt(console);
    console->prompt_was_shown = false;
}

static void remember_prompt(struct debug_console *console)
{
    snprintf(console->prompt, sizeof console->prompt, "%s", screen_line());
    console->prompt_was_shown = true;
}

static void write_character(void *user, enum tbil_stream stream, uint8_t character)
{
    struct debug_console *console = user;
    size_t length = console->prompt_was_shown ? 0 : strlen(console->prompt);

    console->prompt[length] = '\0';
    console->prompt_was_shown = false;
    if (stream == TBIL_DIALOGUE && character >= ' ' && length + 1 < sizeof console->prompt) {
        console->prompt[length] = (char)character;
        console->prompt[length + 1] = '\0';
    } else {
        show_prompt(console);
        screen_put(character);
    }
}

struct driver_client debug_console_client(struct debug_console *console)
{
    struct driver_client client = console_client(true);

    client.user = console;
    client.write = write_character;
    return client;
}

/* ---- What the debugger prints ---- */

static void take_screen(struct debug_console *console)
{
    if (!console->prompt_was_shown &&
        probe_view(console->driver.session.vm).status != TBIL_WANTS_COMMAND)
        show_prompt(console);
    if (*screen_line() && console->prompt[0] == '\0')
        remember_prompt(console);
    screen_fresh_line();
}

static int print(void *console, const char *format, va_list arguments)
{
    take_screen(console);
    return vprintf(format, arguments);
}

static int print_error(void *user, const char *format, va_list arguments)
{
    (void)user;
    fflush(stdout);
    return vfprintf(stderr, format, arguments);
}

struct debugger_host debug_console_host(struct debug_console *console)
{
    return (struct debugger_host){.out = {print, console},
                                  .errors = {print_error, NULL},
                                  .colour = report_in_colour(stdout),
                                  .tell_rewind = forget_prompt};
}

/* ---- Running ---- */

/* False at the end of input. */
static bool answer(struct debug_console *console)
{
    show_prompt(console);
    remember_prompt(console);
    bool answered = console->driver.client.answer(console, &console->driver);

    if (answered && !interrupt_pending())
        forget_prompt(console);
    return answered;
}

static void run_slice(struct debug_console *console, struct debugger *debugger)
{
    enum debugger_need need = debugger_run(debugger, SLICE_STEPS);

    driver_flush(&console->driver);
    if (need == DEBUGGER_WANTS_KEYS && !answer(console))
        debugger_cut_short(debugger, DEBUGGER_NO_MORE_KEYS);
    else if (need == DEBUGGER_WANTS_TIME && console->driver.polled_past_end)
        debugger_cut_short(debugger, DEBUGGER_WAITS_IN_VAIN);
    else if (need == DEBUGGER_WANTS_TIME)
        nanosleep(&(struct timespec){.tv_nsec = IDLE_NANOSECONDS}, NULL);
}

static void take_interrupt(struct debug_console *console, struct debugger *debugger)
{
    take_screen(console);
    if (isatty(STDOUT_FILENO))
        putchar('\r'); /* over the terminal's own ^C */
    debugger_cut_short(debugger, DEBUGGER_INTERRUPTED);
}

void debug_console_run(struct debug_console *console, struct debugger *debugger)
{
    console->driver.polled_past_end = false;
    while (debugger->is_running) {
        if (interrupt_take())
            take_interrupt(console, debugger);
        else if (screen_flush())
            run_slice(console, debugger);
        else
            return;
    }
    const char *trouble = machine_take_trouble(console->driver.machine);

    if (trouble) {
        il_put_printable(&(struct il_sink){print, console}, trouble);
        putchar('\n');
    }
    debugger_show_stop(debugger);
}
