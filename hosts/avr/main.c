/* The ATmega328P of an Arduino Uno, with a terminal on its serial port: 115200 baud, 8N1.
 * The dialect stays in flash, and the machine gets all the RAM but the C stack. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#include "dialect.h"
#include "tbil.h"

#define BAUD        115200UL
#define STACK_BYTES 128 /* hosts/ports.sh measures how many are used */
#define TYPE_AHEAD  64  /* a power of two */
#define STEPS       100 /* between two looks for Control-C */

#define CONTROL_C 0x03
#define RUBOUT    0x7F

extern uint8_t free_ram[] __asm__("__heap_start"); /* the linker's name for it */

/* ---- The serial port ---- */

/* A ring of keys: the interrupt counts them in, and the main loop counts them out. */
static volatile uint8_t keys[TYPE_AHEAD];
static volatile uint8_t keys_in, keys_out;
static volatile bool interrupted;

ISR(USART_RX_vect)
{
    uint8_t key = UDR0;

    if (key == CONTROL_C)
        interrupted = true;
    else if ((uint8_t)(keys_in - keys_out) < TYPE_AHEAD)
        keys[keys_in++ % TYPE_AHEAD] = key;
}

static void open_serial_port(void)
{
    UCSR0A = _BV(U2X0);
    UBRR0 = (F_CPU / 8 + BAUD / 2) / BAUD - 1;
    UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);
    sleep_enable();
    sei();
}

static void send(uint8_t character)
{
    if (character == '\n')
        send('\r');
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = character;
}

static void sleep_until_key(void)
{
    cli();
    if (keys_in == keys_out && !interrupted) {
        sei(); /* takes effect after the next instruction, so no key slips in between */
        sleep_cpu();
    }
    sei();
}

/* ---- The machine ---- */

static void print(void *user, enum tbil_stream stream, uint8_t character)
{
    (void)user;
    (void)stream;
    send(character);
}

static const struct tbil_host host = {NULL, print, NULL, NULL};

/* Terminals send Return as CR, LF or both. */
static void type(tbil_vm *vm, uint8_t key)
{
    static uint8_t previous;

    if (key == RUBOUT || key == '\b') {
        if (tbil_untype(vm)) {
            send('\b');
            send(' ');
            send('\b');
        }
    } else if (key != '\n' || previous != '\r') {
        uint8_t typed = key == '\r' ? '\n' : key;

        send(typed);
        tbil_type(vm, typed);
    }
    previous = key;
}

static enum tbil_status converse(tbil_vm *vm)
{
    enum tbil_status status;

    while ((status = tbil_run(vm, STEPS)) < TBIL_HALTED) {
        if (interrupted) {
            interrupted = false;
            keys_out = keys_in;
            tbil_break(vm);
        } else if (status == TBIL_WANTS_COMMAND || status == TBIL_WANTS_REPLY) {
            if (keys_in == keys_out)
                sleep_until_key();
            else
                type(vm, keys[keys_out++ % TYPE_AHEAD]);
        }
    }
    return status;
}

/* With nowhere to leave to, a machine that halts starts afresh. */
int main(void)
{
    size_t size = RAMEND + 1 - STACK_BYTES - (size_t)free_ram;
    tbil_vm *vm;
    int refusal;

    open_serial_port();
    do
        refusal = tbil_open(&vm, free_ram, size, tbil_image, sizeof tbil_image, &host);
    while (!refusal && converse(vm) == TBIL_HALTED);

    /* Words would take RAM. 0 means that the IL is wrong; docs/porting.md lists the others. */
    send('?');
    send((uint8_t)('0' + refusal));
    send('\n');
    for (;;)
        sleep_cpu();
}
