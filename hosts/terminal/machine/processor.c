/* Machine code, on libz80ex. As under CP/M, address 0 holds a jump to the warm boot and address 5
 * one to the BDOS. There is no code at either target: we notice the processor arriving.
 *
 *   0000H  JMP WARM_BOOT      below FE00H  the stack
 *   0005H  JMP BDOS                 FE03H  WARM_BOOT, where the call also returns to
 *                                   FE06H  BDOS
 */
#include "hosts/terminal/machine/processor.h"

#include <stdio.h>
#include <stdlib.h>
#include <z80ex/z80ex.h>

enum {
    BOOT_JUMP = 0x0000,
    BDOS_JUMP = 0x0005,
    STACK_TOP = 0xFE00,
    WARM_BOOT = 0xFE03,
    BDOS = 0xFE06
};

enum bdos_function {
    SYSTEM_RESET = 0,
    CONSOLE_INPUT = 1,
    CONSOLE_OUTPUT = 2,
    PRINT_STRING = 9,
    CONSOLE_STATUS = 11
};

#define JMP_OPCODE  0xC3
#define BDOS_TRUE   0xFF
#define BDOS_FAILED 0xFF
#define ASCII_BITS  0x7F

static const Z80_REG_T all_registers[] = {regAF,  regBC,  regDE, regHL, regAF_, regBC_,
                                          regDE_, regHL_, regIX, regIY, regPC,  regSP};
#define REGISTER_COUNT (sizeof all_registers / sizeof *all_registers)

struct processor {
    Z80EX_CONTEXT *cpu;
    struct tbil_board *board;
    const struct tbil_console *console;
    struct trouble *trouble;

    /* How things stood at the last poll */
    uint16_t polled_registers[REGISTER_COUNT];
    uint8_t polled_value;
    bool changed; /* memory or a port, since then */
    bool spinning;
};

/* Code that polls again with nothing changed, and gets the same answer, can only be waiting. */
static uint8_t note_poll(struct processor *processor, uint8_t value)
{
    bool same = !processor->changed && value == processor->polled_value;

    for (size_t i = 0; i < REGISTER_COUNT; i++) {
        uint16_t now = z80ex_get_reg(processor->cpu, all_registers[i]);

        same = same && now == processor->polled_registers[i];
        processor->polled_registers[i] = now;
    }
    processor->polled_value = value;
    processor->changed = false;
    processor->spinning = same;
    return value;
}

/* ---- The processor's pins ---- */

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int is_opcode, void *user)
{
    const struct processor *processor = user;

    (void)cpu, (void)is_opcode;
    return processor->board->memory[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *user)
{
    struct processor *processor = user;

    (void)cpu;
    processor->changed |= processor->board->memory[address] != value;
    processor->board->memory[address] = value;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *user)
{
    struct processor *processor = user;

    (void)cpu;
    return note_poll(processor, processor->board->bus.in(processor->board, (uint8_t)port));
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *user)
{
    struct processor *processor = user;

    (void)cpu;
    processor->changed = true;
    processor->board->bus.out(processor->board, (uint8_t)port, value);
}

static uint16_t read_word(const struct tbil_board *board, uint16_t address)
{
    return (uint16_t)(board->memory[address] | board->memory[(uint16_t)(address + 1)] << 8);
}

static void write_word(struct tbil_board *board, uint16_t address, uint16_t word)
{
    board->memory[address] = (uint8_t)word;
    board->memory[(uint16_t)(address + 1)] = (uint8_t)(word >> 8);
}

/* ---- CP/M ---- */

static void print(struct processor *processor, uint8_t character)
{
    processor->changed = true;
    processor->console->write(processor->console->user, character & ASCII_BITS);
}

/* With no dollar sign anywhere, it stops after once round the memory. */
static void print_string(struct processor *processor, uint16_t address)
{
    const struct tbil_board *board = processor->board;

    for (size_t count = 0; count < sizeof board->memory && board->memory[address] != '$'; count++)
        print(processor, board->memory[address++]);
}

static uint8_t take_and_echo_key(struct processor *processor)
{
    uint8_t key = processor->console->take_key(processor->console->user);

    if (key == '\n')
        key = '\r';
    print(processor, key);
    return key;
}

static void answer(const struct processor *processor, uint8_t value)
{
    z80ex_set_reg(processor->cpu, regHL, value);
}

static void refuse(const struct processor *processor, uint8_t function)
{
    snprintf(processor->trouble->text, sizeof processor->trouble->text,
             "machine code called CP/M function %u; there are only 0, 1, 2, 9 and 11", function);
    processor->trouble->pending = true;
    answer(processor, BDOS_FAILED);
}

/* False if it has to wait for a key. */
static bool serve_bdos(struct processor *processor, uint8_t function)
{
    const struct tbil_console *console = processor->console;
    uint16_t argument = z80ex_get_reg(processor->cpu, regDE);

    switch (function) {
    case CONSOLE_INPUT:
        if (!console->has_key(console->user))
            return false;
        answer(processor, take_and_echo_key(processor));
        break;
    case CONSOLE_OUTPUT:
        print(processor, (uint8_t)argument);
        break;
    case PRINT_STRING:
        print_string(processor, argument);
        break;
    case CONSOLE_STATUS:
        answer(processor, note_poll(processor, console->has_key(console->user) ? BDOS_TRUE : 0));
        break;
    default:
        refuse(processor, function);
    }
    return true;
}

static void set_high_half(const struct processor *processor, Z80_REG_T pair, uint8_t value)
{
    uint8_t low = (uint8_t)z80ex_get_reg(processor->cpu, pair);

    z80ex_set_reg(processor->cpu, pair, (uint16_t)(value << 8 | low));
}

/* Every function returns with A = L and B = H. */
static void return_from_bdos(const struct processor *processor)
{
    uint16_t stack = z80ex_get_reg(processor->cpu, regSP);
    uint16_t hl = z80ex_get_reg(processor->cpu, regHL);

    set_high_half(processor, regAF, (uint8_t)hl);
    set_high_half(processor, regBC, (uint8_t)(hl >> 8));
    z80ex_set_reg(processor->cpu, regPC, read_word(processor->board, stack));
    z80ex_set_reg(processor->cpu, regSP, (uint16_t)(stack + 2));
}

/* Does the function in C. */
static enum tbil_call call_bdos(struct processor *processor)
{
    uint8_t function = (uint8_t)z80ex_get_reg(processor->cpu, regBC);

    if (function == SYSTEM_RESET)
        return TBIL_CALL_RETURNED;
    if (!serve_bdos(processor, function))
        return TBIL_CALL_WAITING;
    return_from_bdos(processor);
    return TBIL_CALL_BUSY;
}

/* ---- Running ---- */

static void start_call(struct processor *processor, uint16_t address,
                       const struct tbil_registers *registers)
{
    z80ex_reset(processor->cpu);
    processor->changed = true;
    write_word(processor->board, STACK_TOP - 2, WARM_BOOT);
    z80ex_set_reg(processor->cpu, regSP, STACK_TOP - 2);
    z80ex_set_reg(processor->cpu, regPC, address);
    z80ex_set_reg(processor->cpu, regDE, registers->de);
    z80ex_set_reg(processor->cpu, regHL, registers->hl);
}

static enum tbil_call step(struct processor *processor)
{
    switch (z80ex_get_reg(processor->cpu, regPC)) {
    case WARM_BOOT:
        return TBIL_CALL_RETURNED;
    case BDOS:
        return call_bdos(processor);
    default:
        z80ex_step(processor->cpu);
        return z80ex_doing_halt(processor->cpu) ? TBIL_CALL_WAITING : TBIL_CALL_BUSY;
    }
}

enum tbil_call processor_call(struct processor *processor, uint16_t address,
                              struct tbil_registers *registers, bool resume)
{
    if (!resume)
        start_call(processor, address, registers);
    processor->spinning = false;

    enum tbil_call outcome = step(processor);

    if (outcome == TBIL_CALL_RETURNED) {
        registers->de = z80ex_get_reg(processor->cpu, regDE);
        registers->hl = z80ex_get_reg(processor->cpu, regHL);
    }
    return processor->spinning ? TBIL_CALL_WAITING : outcome;
}

struct processor *processor_open(struct tbil_board *board, const struct tbil_console *console,
                                 struct trouble *trouble)
{
    struct processor *processor = malloc(sizeof *processor);

    if (!processor)
        return NULL;
    *processor = (struct processor){.board = board, .console = console, .trouble = trouble};
    /* Nothing raises an interrupt, so nothing reads a vector. */
    processor->cpu = z80ex_create(read_memory, processor, write_memory, processor, read_port,
                                  processor, write_port, processor, NULL, NULL);
    if (!processor->cpu) {
        free(processor);
        return NULL;
    }
    board->memory[BOOT_JUMP] = board->memory[BDOS_JUMP] = JMP_OPCODE;
    write_word(board, BOOT_JUMP + 1, WARM_BOOT);
    write_word(board, BDOS_JUMP + 1, BDOS);
    return processor;
}

void processor_close(struct processor *processor)
{
    if (processor)
        z80ex_destroy(processor->cpu);
    free(processor);
}
