/* CP/M 2.2 on a Z80. The bus is the real one, so a program can write anywhere, as in 1976:
 *
 *   | CP/M | this program | the machine | BASIC text ->   free   <- array | C stack | BDOS, BIOS |
 *   0      0100H          free_memory                                               the word at 6
 */
#include "cpm.h"
#include "dialect.h"

#define STACK_BYTES  512 /* ours, and that of the machine code that BASIC calls */
#define STEPS        100 /* between two looks at the keyboard */
#define BDOS_ADDRESS 6

#define CONTROL_C 0x03
#define RUBOUT    0x7F

/* Stands in for a faulty function of sdcc's library: see system.s. */
int32_t multiply(int16_t a, int16_t b)
{
    volatile int32_t wide = a; /* or sdcc would make the product a call to this very function */

    return wide * b;
}

/* ---- The bus ---- */

static uint8_t *byte_at(uint16_t address)
{
    return (uint8_t *)(uintptr_t)address; /* NOLINT(performance-no-int-to-ptr) */
}

static uint8_t peek(void *user, uint16_t address)
{
    (void)user;
    return *byte_at(address);
}

static void poke(void *user, uint16_t address, uint8_t value)
{
    (void)user;
    *byte_at(address) = value;
}

static uint8_t in(void *user, uint8_t port)
{
    (void)user;
    return port_in(port);
}

static void out(void *user, uint8_t port, uint8_t value)
{
    (void)user;
    port_out(port, value);
}

static enum tbil_call call(void *user, uint16_t address, struct tbil_registers *registers,
                           bool resume)
{
    (void)user;
    (void)resume;
    call_code(address, registers);
    return TBIL_CALL_RETURNED;
}

static const struct tbil_bus bus = {NULL, peek, poke, in, out, call};

/* ---- The console: through the BIOS, as the BDOS cannot wait for a key without echoing it ---- */

enum bios_entry {
    CONSOLE_STATUS = 6,
    CONSOLE_IN = 9,
    CONSOLE_OUT = 12
};

/* A ring of the keys that were typed ahead. Its counts wrap by themselves. */
static uint8_t keys[256];
static uint8_t keys_in, keys_out;

static void send(uint8_t character)
{
    if (character == '\n')
        bios(CONSOLE_OUT, '\r');
    bios(CONSOLE_OUT, character);
}

static void send_text(const char *text)
{
    while (*text)
        send((uint8_t)*text++);
}

static void print(void *user, enum tbil_stream stream, uint8_t character)
{
    (void)user;
    (void)stream;
    send(character);
}

/* Waits for a key, and keeps it. */
static void receive(tbil_vm *vm)
{
    uint8_t key = bios(CONSOLE_IN, 0);

    if (key == CONTROL_C) {
        keys_out = keys_in;
        tbil_break(vm);
    } else if ((uint8_t)(keys_in + 1) != keys_out) {
        keys[keys_in++] = key;
    }
}

/* Terminals send Return as CR, LF or both. */
static void type(tbil_vm *vm, uint8_t key)
{
    static uint8_t previous;

    if (key == RUBOUT || key == '\b') {
        if (tbil_untype(vm))
            send_text("\b \b");
    } else if (key != '\n' || previous != '\r') {
        uint8_t typed = key == '\r' ? '\n' : key;

        send(typed);
        tbil_type(vm, typed);
    }
    previous = key;
}

/* ---- The machine ---- */

static const struct tbil_host host = {NULL, print, &bus, &disk};

static void converse(tbil_vm *vm)
{
    enum tbil_status status;

    while ((status = tbil_run(vm, STEPS)) < TBIL_HALTED) {
        bool wants_key = status == TBIL_WANTS_COMMAND || status == TBIL_WANTS_REPLY;

        if (wants_key && keys_in != keys_out)
            type(vm, keys[keys_out++]);
        else if (wants_key || bios(CONSOLE_STATUS, 0))
            receive(vm);
    }
    if (status == TBIL_BROKEN)
        send_text("the dialect's IL is wrong\n");
}

int main(void)
{
    uint16_t start = (uint16_t)(uintptr_t)free_memory;
    uint16_t end = (*byte_at(BDOS_ADDRESS) | *byte_at(BDOS_ADDRESS + 1) << 8) - STACK_BYTES;
    size_t size = end > start ? end - start : 0;
    tbil_vm *vm;
    int refusal = tbil_open(&vm, free_memory, size, tbil_image, sizeof tbil_image, &host);

    if (refusal) {
        send_text(tbil_refusal_text(refusal));
        return 1;
    }
    converse(vm);
    return 0;
}
