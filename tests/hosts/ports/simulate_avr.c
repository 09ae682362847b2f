/* An Arduino Uno under simavr, with its serial port on standard input and output.
 *
 *     simulate_avr FIRMWARE.hex [STACK_LOG]
 *
 * The firmware waits for a key by sleeping. At the end, the most bytes that its stack held are
 * added to STACK_LOG as a line. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_hex.h>

#include "terminal.h"

#define FREQUENCY 16000000
#define PATIENCE  (FREQUENCY / 50) /* cycles from a key to one that interrupts */

static const char *stack_log;
static unsigned deepest_stack;

static void log_stack(void)
{
    FILE *log = fopen(stack_log, "a");

    if (!log || fprintf(log, "%u\n", deepest_stack) < 0 || fclose(log) != 0) {
        perror(stack_log);
        _Exit(EXIT_FAILURE);
    }
}

static void log_errors(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr;
    if (level <= LOG_ERROR)
        vfprintf(stderr, format, arguments);
}

static void print(avr_irq_t *irq, uint32_t character, void *user)
{
    (void)irq;
    (void)user;
    terminal_print((uint8_t)character);
}

/* simavr would sleep in real time. */
static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles)
{
    (void)avr;
    (void)cycles;
}

static avr_irq_t *serial_line(avr_t *avr, int line)
{
    return avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), line);
}

static avr_t *make_board(const char *path)
{
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    uint32_t size, start, flags = 0;
    uint8_t *firmware = read_ihex_file(path, &size, &start);

    if (!avr || avr_init(avr) != 0 || !firmware || start != 0 || size > avr->flashend + 1)
        terminal_fail("cannot load", path);
    avr_loadcode(avr, firmware, size, start);
    free(firmware);
    avr->frequency = FREQUENCY;
    avr->sleep = skip_sleep;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
    avr_irq_register_notify(serial_line(avr, UART_IRQ_OUTPUT), print, NULL);
    return avr;
}

static void watch_stack(const avr_t *avr)
{
    unsigned depth = avr->ramend - (avr->data[R_SPL] | avr->data[R_SPH] << 8);

    if (depth > deepest_stack)
        deepest_stack = depth;
}

static void run(avr_t *avr)
{
    avr_cycle_count_t next_look = PATIENCE;
    bool key_under_way = false;
    int state;

    while ((state = avr_run(avr)) == cpu_Running || state == cpu_Sleeping) {
        bool types = state == cpu_Sleeping && !key_under_way;

        watch_stack(avr);
        if (state == cpu_Running) {
            key_under_way = false;
            if (avr->cycle >= next_look) {
                next_look = avr->cycle + PATIENCE;
                types = terminal_interrupts();
            }
        }
        if (types) {
            avr_raise_irq(serial_line(avr, UART_IRQ_INPUT), terminal_key());
            key_under_way = true;
            next_look = avr->cycle + PATIENCE;
        }
    }
    terminal_fail("the firmware", "crashed");
}

int main(int argc, char **argv)
{
    avr_t *avr;

    if (argc < 2 || argc > 3)
        terminal_fail("usage:", "simulate_avr FIRMWARE.hex [STACK_LOG]");
    avr_global_logger_set(log_errors);
    avr = make_board(argv[1]);
    stack_log = argv[2];
    if (stack_log && atexit(log_stack) != 0)
        terminal_fail("cannot keep", stack_log);
    terminal_open();
    run(avr);
}
