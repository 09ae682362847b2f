/* A 6502 with cc65's library, which sim65 joins to standard input and output. sim65 has no terminal
 * of its own, so with --echo we show the keys. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "dialect.h"
#include "tbil.h"

#define BASIC_BYTES 32000

static int fail(const char *message)
{
    write(STDERR_FILENO, message, strlen(message));
    write(STDERR_FILENO, "\n", 1);
    return EXIT_FAILURE;
}

static void print(void *user, enum tbil_stream stream, uint8_t character)
{
    (void)user;
    (void)stream;
    if (write(STDOUT_FILENO, &character, 1) != 1)
        exit(fail("cannot write the output"));
}

static const struct tbil_host host = {NULL, print, NULL, NULL};

static int converse(tbil_vm *vm, bool echo)
{
    enum tbil_status status;
    uint8_t key;

    while ((status = tbil_run(vm, 1000)) < TBIL_HALTED) {
        if (status != TBIL_WANTS_COMMAND && status != TBIL_WANTS_REPLY)
            continue;
        if (read(STDIN_FILENO, &key, 1) != 1)
            break;
        if (echo)
            print(NULL, TBIL_DIALOGUE, key);
        tbil_type(vm, key);
    }
    return status == TBIL_BROKEN ? fail("the dialect's IL is wrong") : EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    size_t size = tbil_memory_needed(BASIC_BYTES);
    void *memory = malloc(size);
    tbil_vm *vm;
    int refusal = tbil_open(&vm, memory, memory ? size : 0, tbil_image, sizeof tbil_image, &host);

    if (refusal)
        return fail(tbil_refusal_text(refusal));
    return converse(vm, argc > 1 && strcmp(argv[1], "--echo") == 0);
}
