#include "hosts/terminal/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "hosts/terminal/screen.h"

#define GRACE_SECONDS 1

static const int signals[] = {SIGINT, SIGTERM, SIGHUP};

#define SIGNAL_COUNT (sizeof signals / sizeof *signals)

static volatile sig_atomic_t pressed;
static volatile sig_atomic_t final_signal;
static volatile sig_atomic_t put_aside[STDERR_FILENO + 1]; /* a copy of a dropped stream, or 0 */
static tbil_vm *const *volatile target;
static bool has_person;

/* ---- Output that no one reads ---- */

static bool drop_if_blocked(int stream)
{
    if (poll(&(struct pollfd){.fd = stream, .events = POLLOUT}, 1, 0) != 0)
        return false;
    int nowhere = open("/dev/null", O_WRONLY);

    if (nowhere < 0)
        return false;
    put_aside[stream] = dup(stream);
    dup2(nowhere, stream);
    close(nowhere);
    return true;
}

static void put_back(int stream, FILE *file)
{
    if (put_aside[stream] <= 0)
        return;
    fflush(file);
    clearerr(file);
    dup2(put_aside[stream], stream);
    close(put_aside[stream]);
    put_aside[stream] = 0;
    if (file == stdout) /* the prompt may have been dropped with the rest */
        printf("\n%s", screen_line());
}

/* Its very coming breaks off a blocked call. */
static void on_alarm(int number)
{
    int error = errno;

    (void)number;
    if (!interrupt_pending())
        return;
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
        if (drop_if_blocked(stream) && !has_person && !final_signal)
            final_signal = SIGINT;
    alarm(GRACE_SECONDS);
    errno = error;
}

/* ---- The signals ---- */

static void on_signal(int number)
{
    if (number != SIGINT && !final_signal)
        final_signal = number;
    if (!pressed)
        alarm(GRACE_SECONDS);
    pressed = 1;
    if (target && *target)
        tbil_break(*target);
}

/* As nohup leaves SIGHUP. */
static bool is_ignored(int number)
{
    struct sigaction action;

    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

void interrupt_catch(tbil_vm *const *machine)
{
    static bool is_catching;
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};

    target = machine;
    if (is_catching)
        return;
    is_catching = true;
    has_person = isatty(STDIN_FILENO);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL);
    for (size_t i = 0; i < SIGNAL_COUNT; i++)
        if (signals[i] == SIGINT || !is_ignored(signals[i]))
            sigaction(signals[i], &action, NULL);
}

bool interrupt_pending(void)
{
    return pressed || final_signal;
}

bool interrupt_take(void)
{
    if (!interrupt_pending())
        return false;
    alarm(0);
    pressed = 0;
    if (final_signal) {
        alarm(GRACE_SECONDS);
    } else {
        put_back(STDOUT_FILENO, stdout);
        put_back(STDERR_FILENO, stderr);
    }
    return true;
}

bool interrupt_is_final(void)
{
    return final_signal != 0;
}

void interrupt_die(void)
{
    int number = final_signal ? final_signal : SIGINT;

    signal(number, SIG_DFL);
    raise(number);
}
