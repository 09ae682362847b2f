/* A whole port, for any C compiler with stdio. Copy it, and change how it prints and reads a key.
 *
 *     hosts/amalgamate.sh .                                  makes tbil.c and tbil.h
 *     tbil asm dialects/NAME/NAME.il --format c -o dialect.h
 *     cc main.c tbil.c -o basic
 *
 * With --echo it shows the keys that it reads, as a terminal would. */
#include <stdio.h>
#include <string.h>

#include "dialect.h"
#include "tbil.h"

#define BASIC_BYTES 32000 /* at most: the size should fit a signed 16-bit number */

/* For the machine and the BASIC program. The machine's stacks are deeper where int is wider. */
static uint8_t memory[sizeof(int) > 2 ? 160000 : 16000];

static void print(void *user, enum tbil_stream stream, uint8_t character)
{
    (void)user;
    (void)stream;
    putchar(character);
}

static const struct tbil_host host = {NULL, print, NULL, NULL};

int main(int argc, char **argv)
{
    bool echo = argc > 1 && strcmp(argv[1], "--echo") == 0;
    size_t wanted = tbil_memory_needed(BASIC_BYTES);
    size_t size = wanted < sizeof memory ? wanted : sizeof memory;
    enum tbil_status status;
    tbil_vm *vm;
    int key;
    int refusal = tbil_open(&vm, memory, size, tbil_image, sizeof tbil_image, &host);

    if (refusal) {
        fprintf(stderr, "%s\n", tbil_refusal_text(refusal));
        return 1;
    }
    while ((status = tbil_run(vm, 10000)) < TBIL_HALTED) {
        if (status != TBIL_WANTS_COMMAND && status != TBIL_WANTS_REPLY)
            continue;
        if (fflush(stdout) == EOF || (key = getchar()) == EOF)
            break;
        if (echo)
            putchar(key);
        tbil_type(vm, (uint8_t)key);
    }
    if (status == TBIL_BROKEN)
        fputs("the dialect's IL is wrong\n", stderr);
    if (fflush(stdout) == EOF || ferror(stdout))
        fputs("cannot write the output\n", stderr);
    return status == TBIL_BROKEN || ferror(stdout);
}
