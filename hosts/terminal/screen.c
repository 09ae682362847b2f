#include "hosts/terminal/screen.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static char line[SCREEN_LINE_SIZE];
static size_t length;
static int failure;

void screen_note(uint8_t character)
{
    if (character == '\n' || character == '\r' || length == sizeof line - 1)
        length = 0;
    if (character >= ' ')
        line[length++] = (char)character;
}

void screen_put(uint8_t character)
{
    if (putchar_unlocked(character) == EOF)
        failure = errno;
    screen_note(character);
}

void screen_print(const char *text)
{
    for (; *text; text++)
        screen_put((uint8_t)*text);
}

void screen_fresh_line(void)
{
    if (length > 0)
        screen_put('\n');
}

const char *screen_line(void)
{
    line[length] = '\0';
    return line;
}

bool screen_flush(void)
{
    if (fflush(stdout) != 0 || (ferror(stdout) && failure == 0))
        failure = errno;
    return !ferror(stdout);
}

const char *screen_failure(void)
{
    return strerror(failure != 0 ? failure : EIO);
}
