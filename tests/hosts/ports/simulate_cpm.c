/* As much of CP/M 2.2 as the port uses, on libz80ex: the BIOS's console on standard input and
 * output, and the BDOS's sequential files in the current folder. Each port is a latch.
 *
 *     simulate_cpm PROGRAM.COM [RECORDS]
 *
 * The disk is full once RECORDS records have been written. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <z80ex/z80ex.h>

#include "terminal.h"

/* The addresses are those of a 64K system. */
enum address {
    PROGRAM = 0x0100,
    BDOS = 0xEC06,
    BIOS_WARM_BOOT = 0xFA03,
    BIOS_CONSOLE_STATUS = 0xFA06,
    BIOS_CONSOLE_IN = 0xFA09,
    BIOS_CONSOLE_OUT = 0xFA0C
};

enum bdos_function {
    BDOS_OPEN = 15,
    BDOS_CLOSE = 16,
    BDOS_DELETE = 19,
    BDOS_READ = 20,
    BDOS_WRITE = 21,
    BDOS_MAKE = 22,
    BDOS_RENAME = 23,
    BDOS_SET_BUFFER = 26
};

/* Offsets in a file control block. */
enum {
    FCB_NAME = 1,
    FCB_EXTENT = 12,
    FCB_NEW_NAME = 17,
    FCB_RECORD = 32
};

#define JUMP           0xC3
#define FAILED         0xFF
#define END_OF_DATA    1
#define DISK_FULL      2
#define RECORD_SIZE    128
#define EXTENT_RECORDS 128
#define NAME_SIZE      (sizeof "FILENAME.TYP")
#define PATIENCE       10 /* looks at the keyboard from a key to one that interrupts */

/* A record more than 64 KB, so that no buffer or control block runs off the end. */
static uint8_t memory[0x10000 + RECORD_SIZE];
static uint8_t ports[0x100];
static uint16_t buffer = 0x80;
static long records_left = LONG_MAX;

/* ---- The hardware ---- */

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int is_opcode, void *user)
{
    (void)cpu, (void)is_opcode, (void)user;
    return memory[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *user)
{
    (void)cpu, (void)user;
    if (address >= BDOS)
        terminal_fail("the program wrote over", "CP/M");
    memory[address] = value;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *user)
{
    (void)cpu, (void)user;
    return ports[port & 0xFF];
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *user)
{
    (void)cpu, (void)user;
    ports[port & 0xFF] = value;
}

/* ---- The BDOS ---- */

/* "NAME    TYP" as "NAME.TYP". What could lead out of the folder becomes an underscore. */
static const char *host_name(const uint8_t *field, char name[NAME_SIZE])
{
    char *end = name;

    for (int i = 0; i < 11; i++) {
        if (i == 8)
            *end++ = '.';
        if (field[i] != ' ')
            *end++ = (char)(strchr("/.", field[i]) ? '_' : field[i]);
    }
    *end = '\0';
    return name;
}

static uint8_t touch(const char *name, const char *mode)
{
    FILE *file = fopen(name, mode);

    return file && fclose(file) == 0 ? 0 : FAILED;
}

/* Reads or writes the next record. */
static bool transfer(const char *name, uint8_t *control, bool writes)
{
    long record = control[FCB_EXTENT] * EXTENT_RECORDS + control[FCB_RECORD];
    FILE *file = fopen(name, writes ? "r+b" : "rb");
    bool done = file && fseek(file, record * RECORD_SIZE, SEEK_SET) == 0 &&
                (writes ? fwrite(memory + buffer, RECORD_SIZE, 1, file)
                        : fread(memory + buffer, 1, RECORD_SIZE, file)) > 0;

    if ((file && fclose(file) != 0) || !done)
        return false;
    control[FCB_EXTENT] = (uint8_t)((record + 1) / EXTENT_RECORDS);
    control[FCB_RECORD] = (uint8_t)((record + 1) % EXTENT_RECORDS);
    return true;
}

static uint8_t bdos(uint8_t function, uint16_t argument)
{
    uint8_t *control = memory + argument;
    char name[NAME_SIZE], new_name[NAME_SIZE];

    host_name(control + FCB_NAME, name);
    switch (function) {
    case BDOS_OPEN:
    case BDOS_CLOSE:
        return touch(name, "rb");
    case BDOS_DELETE:
        return remove(name) == 0 ? 0 : FAILED;
    case BDOS_READ:
        return transfer(name, control, false) ? 0 : END_OF_DATA;
    case BDOS_WRITE:
        return records_left-- > 0 && transfer(name, control, true) ? 0 : DISK_FULL;
    case BDOS_MAKE: /* CP/M would let two files have one name, here and in BDOS_RENAME */
        return touch(name, "wbx");
    case BDOS_RENAME:
        host_name(control + FCB_NEW_NAME, new_name);
        return touch(new_name, "rb") == FAILED && rename(name, new_name) == 0 ? 0 : FAILED;
    case BDOS_SET_BUFFER:
        buffer = argument;
        return 0;
    default:
        terminal_fail("the program called", "a BDOS function that is not simulated");
    }
}

/* ---- Running ---- */

static uint8_t serve(uint16_t entry, uint8_t c, uint16_t de)
{
    static unsigned looks;

    switch (entry) {
    case BDOS:
        return bdos(c, de);
    case BIOS_WARM_BOOT:
        exit(EXIT_SUCCESS);
    case BIOS_CONSOLE_STATUS:
        return ++looks > PATIENCE && terminal_interrupts() ? 0xFF : 0;
    case BIOS_CONSOLE_IN:
        looks = 0;
        return terminal_key();
    case BIOS_CONSOLE_OUT:
        terminal_print(c);
        return 0;
    default:
        terminal_fail("the program jumped into", "CP/M");
    }
}

/* Returns from a call to CP/M, which promises nothing about the other registers. */
static void return_with(Z80EX_CONTEXT *cpu, uint8_t result)
{
    static const Z80_REG_T spoilt[] = {regBC, regDE, regHL, regIX, regIY};
    uint16_t sp = z80ex_get_reg(cpu, regSP);

    for (size_t i = 0; i < sizeof spoilt / sizeof *spoilt; i++)
        z80ex_set_reg(cpu, spoilt[i], result);
    z80ex_set_reg(cpu, regAF, (uint16_t)(result << 8));
    z80ex_set_reg(cpu, regPC, (uint16_t)(memory[sp] | memory[sp + 1] << 8));
    z80ex_set_reg(cpu, regSP, (uint16_t)(sp + 2));
}

static void put_jump(uint16_t at, uint16_t target)
{
    memory[at] = JUMP;
    memory[at + 1] = (uint8_t)target;
    memory[at + 2] = (uint8_t)(target >> 8);
}

static void load(const char *path)
{
    FILE *file = fopen(path, "rb");

    memset(memory, 0xE5, sizeof memory); /* a program must not count on zeros */
    if (!file || fread(memory + PROGRAM, 1, BDOS - PROGRAM, file) == 0 || !feof(file))
        terminal_fail("cannot load", path);
    fclose(file);
    put_jump(0, BIOS_WARM_BOOT);
    put_jump(5, BDOS);
}

int main(int argc, char **argv)
{
    Z80EX_CONTEXT *cpu = z80ex_create(read_memory, NULL, write_memory, NULL, read_port, NULL,
                                      write_port, NULL, NULL, NULL);

    if (argc < 2 || argc > 3)
        terminal_fail("usage:", "simulate_cpm PROGRAM.COM [RECORDS]");
    if (argc == 3)
        records_left = strtol(argv[2], NULL, 10);
    load(argv[1]);
    terminal_open();
    z80ex_set_reg(cpu, regPC, PROGRAM);
    for (;;) {
        uint16_t pc = z80ex_get_reg(cpu, regPC);

        if (pc < BDOS)
            z80ex_step(cpu);
        else
            return_with(cpu,
                        serve(pc, (uint8_t)z80ex_get_reg(cpu, regBC), z80ex_get_reg(cpu, regDE)));
    }
}
