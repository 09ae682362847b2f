#include "hosts/terminal/interrupt.h"

#include <signal.h>

static volatile sig_atomic_t pressed;
static tbil_vm *const *volatile target;

static void on_interrupt(int number)
{
    (void)number;
    pressed = 1;
    if (target && *target)
        tbil_break(*target);
}

void interrupt_catch(tbil_vm *const *machine)
{
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};

    target = machine;
    sigaction(SIGINT, &action, NULL);
}

bool interrupt_pending(void)
{
    return pressed;
}

bool interrupt_take(void)
{
    if (!pressed)
        return false;
    pressed = 0;
    return true;
}
