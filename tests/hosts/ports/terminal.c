#include "terminal.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#define CONTROL_C 0x03
#define CONTROL_D 0x04
#define NO_KEY    (-2)

static struct termios original;
static bool is_raw;
static int next_key = NO_KEY;

static void restore(void)
{
    tcsetattr(STDIN_FILENO, TCSADRAIN, &original);
}

void terminal_open(void)
{
    struct termios raw;

    setvbuf(stdin, NULL, _IONBF, 0); /* so that poll sees every key that is left */
    if (tcgetattr(STDIN_FILENO, &original) != 0)
        return;
    raw = original;
    cfmakeraw(&raw);
    is_raw = atexit(restore) == 0 && tcsetattr(STDIN_FILENO, TCSADRAIN, &raw) == 0;
}

void terminal_print(uint8_t character)
{
    if (write(STDOUT_FILENO, &character, 1) != 1)
        terminal_fail("cannot write", "the output");
}

static int peek(void)
{
    if (next_key == NO_KEY)
        next_key = getchar();
    if (is_raw && (next_key == CONTROL_D || next_key == EOF))
        exit(EXIT_SUCCESS);
    return next_key;
}

uint8_t terminal_key(void)
{
    int key = peek();

    if (key == EOF)
        exit(EXIT_SUCCESS);
    next_key = NO_KEY;
    return key == '\n' ? '\r' : (uint8_t)key;
}

bool terminal_interrupts(void)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};

    if (next_key == NO_KEY && poll(&input, 1, 0) <= 0)
        return false;
    return peek() == CONTROL_C || is_raw;
}

void terminal_fail(const char *problem, const char *subject)
{
    fprintf(stderr, "%s %s\n", problem, subject);
    exit(EXIT_FAILURE);
}
