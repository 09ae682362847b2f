#include "hosts/terminal/keyboard.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/screen.h"

/* A Control-C that comes just before a wait begins is noticed this much later. */
#define WAIT_MILLISECONDS 200
#define UTF8_MARK         "\xEF\xBB\xBF"

static uint8_t buffer[4096];
static size_t next, count;
static bool started, ended, after_return;

bool keyboard_is_terminal(void)
{
    static int answer = -1;

    if (answer < 0)
        answer = isatty(STDIN_FILENO);
    return answer;
}

static bool fill(int milliseconds)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};

    screen_flush();
    if (ended || poll(&input, 1, milliseconds) <= 0)
        return false;
    /* What is typed ahead stays with the terminal, for the shell if we leave. */
    ssize_t got = read(STDIN_FILENO, buffer, keyboard_is_terminal() ? 1 : sizeof buffer);
    if (got <= 0) {
        ended = got == 0 || (errno != EINTR && errno != EAGAIN);
        return false;
    }
    count = (size_t)got;
    next = !started && count >= 3 && memcmp(buffer, UTF8_MARK, 3) == 0 ? 3 : 0;
    started = true;
    return true;
}

int keyboard_peek(int milliseconds)
{
    while (next == count || (after_return && buffer[next] == '\n')) {
        if (next < count)
            keyboard_take();
        else if (!fill(milliseconds))
            return ended ? KEY_ENDED : KEY_NONE;
    }
    return buffer[next] == '\r' && !keyboard_is_terminal() ? '\n' : buffer[next];
}

int keyboard_wait(void)
{
    int key = KEY_NONE;

    while (key == KEY_NONE && !interrupt_pending())
        key = keyboard_peek(WAIT_MILLISECONDS);
    return key;
}

void keyboard_take(void)
{
    if (next < count)
        after_return = buffer[next++] == '\r' && !keyboard_is_terminal();
}

/* ---- The terminal's mode ---- */

static struct termios by_the_line;
static volatile sig_atomic_t is_raw;

static void restore_mode(void)
{
    if (is_raw)
        tcsetattr(STDIN_FILENO, TCSANOW, &by_the_line);
    is_raw = 0;
}

static void restore_and_obey(int number)
{
    restore_mode();
    raise(number);
}

static void restore_on_leaving(void)
{
    static const int signals[] = {SIGHUP, SIGQUIT, SIGTERM, SIGTSTP};
    static bool registered;
    struct sigaction action = {.sa_handler = restore_and_obey,
                               .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};

    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        sigaction(signals[i], &action, NULL);
    if (!registered)
        registered = atexit(restore_mode) == 0;
}

void keyboard_set_raw(bool raw)
{
    if (!raw) {
        restore_mode();
    } else if (!is_raw && keyboard_is_terminal() && tcgetattr(STDIN_FILENO, &by_the_line) == 0) {
        struct termios by_the_key = by_the_line;

        by_the_key.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
        by_the_key.c_cc[VMIN] = 1;
        by_the_key.c_cc[VTIME] = 0;
        restore_on_leaving();
        is_raw = 1;
        tcsetattr(STDIN_FILENO, TCSANOW, &by_the_key);
    }
}
