/* A user's program, which install.sh builds against the installed library. */
#include <stdio.h>

#include <tbil.h>

extern const uint8_t tbil_image[];
extern const size_t tbil_image_size;

static void print(void *user, enum tbil_stream stream, uint8_t character)
{
    if (stream == TBIL_PROGRAM)
        fputc(character, user);
}

int main(void)
{
    static char memory[1 << 20];
    struct tbil_host host = {.user = stdout, .write = print};
    const char *keys = "PRINT 6*7\n";
    tbil_vm *vm;

    if (tbil_open(&vm, memory, sizeof memory, tbil_image, tbil_image_size, &host) != 0 ||
        !tbil_use_fast_engine(vm))
        return 1;
    while (tbil_run(vm, 10000) == TBIL_WANTS_COMMAND && *keys)
        tbil_type(vm, (uint8_t)*keys++);
    tbil_close(vm);
    return 0;
}
