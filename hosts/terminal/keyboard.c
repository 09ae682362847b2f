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
#include "lib/decode.h"

/* A Control-C that comes just before a wait begins is noticed this much later. */
#define WAIT_MILLISECONDS     200
#define SEQUENCE_MILLISECONDS 50   /* between the bytes of a terminal's code */
#define PASTE_MILLISECONDS    2000 /* a paste that falls silent so long has lost its end mark */
#define READ_SIZE             4096

#define MARKS_ON    "\033[?2004h"
#define MARKS_OFF   "\033[?2004l"
#define PASTE_START "\033[200~"
#define PASTE_END   "\033[201~"
#define MARK_LENGTH (sizeof PASTE_START - 1)

static uint8_t *buffer;
static size_t next, count, room;
static bool started, ended, after_return;
static bool pasted; /* what the buffer holds */

bool keyboard_is_terminal(void)
{
    static int answer = -1;

    if (answer < 0)
        answer = isatty(STDIN_FILENO);
    return answer;
}

static bool make_room(void)
{
    if (room - count >= READ_SIZE)
        return true;
    uint8_t *larger = realloc(buffer, 2 * room + READ_SIZE);

    if (larger) {
        buffer = larger;
        room = 2 * room + READ_SIZE;
    }
    return larger != NULL;
}

static bool read_more(int milliseconds)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};

    if (ended || poll(&input, 1, milliseconds) <= 0 || !make_room())
        return false;
    /* What is typed ahead stays with the terminal, for the shell if we leave. */
    ssize_t got = read(STDIN_FILENO, buffer + count, keyboard_is_terminal() ? 1 : READ_SIZE);
    if (got <= 0) {
        ended = got == 0 || (errno != EINTR && errno != EAGAIN);
        return false;
    }
    count += (size_t)got;
    return true;
}

/* If the first byte starts a paste, this reads the whole of it, so that no part is left to meet the
 * terminal in another mode. */
static void read_paste(void)
{
    while (count < MARK_LENGTH && memcmp(buffer, PASTE_START, count) == 0)
        if (!read_more(SEQUENCE_MILLISECONDS))
            return;
    pasted = memcmp(buffer, PASTE_START, count) == 0;
    if (!pasted)
        return;
    next = MARK_LENGTH;
    while (memcmp(buffer + count - MARK_LENGTH, PASTE_END, MARK_LENGTH) != 0)
        if (!read_more(PASTE_MILLISECONDS))
            return;
    count -= MARK_LENGTH;
}

static bool fill(int milliseconds)
{
    screen_flush();
    next = count = 0;
    pasted = false;
    if (!read_more(milliseconds))
        return false;
    if (keyboard_is_terminal())
        read_paste();
    else if (!started && count >= 3 && memcmp(buffer, UTF8_MARK, 3) == 0)
        next = 3;
    started = true;
    return true;
}

static bool is_text_return(void)
{
    return buffer[next] == '\r' && (pasted || !keyboard_is_terminal());
}

int keyboard_peek(int milliseconds)
{
    while (next == count || (after_return && buffer[next] == '\n')) {
        if (next < count)
            keyboard_take();
        else if (!fill(milliseconds))
            return ended ? KEY_ENDED : KEY_NONE;
    }
    return is_text_return() ? '\n' : buffer[next];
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
    if (next == count)
        return;
    bool is_return = is_text_return();

    next++;
    after_return = is_return && !(pasted && next == count);
}

void keyboard_resume(void)
{
    ended &= !keyboard_is_terminal();
}

bool keyboard_is_pasting(void)
{
    return pasted;
}

void keyboard_drop_rest(void)
{
    if (next < count && keyboard_is_terminal() && buffer[0] == '\033')
        next = count;
}

/* ---- The terminal's mode ---- */

static struct termios by_the_line;
static volatile sig_atomic_t is_raw, marks_pastes;

static void restore_mode(void)
{
    if (is_raw)
        tcsetattr(STDIN_FILENO, TCSANOW, &by_the_line);
    is_raw = 0;
}

static void stop_marking(void)
{
    if (marks_pastes && write(STDOUT_FILENO, MARKS_OFF, sizeof MARKS_OFF - 1) > 0)
        marks_pastes = 0;
}

static void restore_and_obey(int number)
{
    restore_mode();
    stop_marking();
    raise(number);
}

/* The other signals let tbil end in its own way, and main restores the mode. */
static void restore_on_leaving(void)
{
    static const int signals[] = {SIGQUIT, SIGTSTP};
    struct sigaction action = {.sa_handler = restore_and_obey,
                               .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};

    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        sigaction(signals[i], &action, NULL);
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

void keyboard_mark_pastes(bool mark)
{
    if (!mark) {
        stop_marking();
    } else if (!marks_pastes && screen_takes_codes()) {
        restore_on_leaving();
        marks_pastes = write(STDOUT_FILENO, MARKS_ON, sizeof MARKS_ON - 1) > 0;
    }
}
