// What an Arduino sketch does: C++ that includes the two headers, and links tbil.c compiled as C.
// It types one line, and prints all that the machine prints.
#include <cstdio>

#include "dialect.h"
#include "tbil.h"

static uint8_t memory[160000];

static void print(void *, tbil_stream, uint8_t character)
{
    std::putchar(character);
}

static const tbil_host host = {nullptr, print, nullptr, nullptr};

int main(int argc, char **argv)
{
    tbil_vm *vm;

    if (argc != 2 || tbil_open(&vm, memory, sizeof memory, tbil_image, sizeof tbil_image, &host))
        return 1;
    tbil_run(vm, 10000);
    for (const char *key = argv[1]; *key; key++)
        tbil_type(vm, static_cast<uint8_t>(*key));
    tbil_type(vm, '\n');
    return tbil_run(vm, 10000) == TBIL_WANTS_COMMAND ? 0 : 1;
}
