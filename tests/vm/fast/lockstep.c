/* Compares the engines on sessions: the lines typed at the prompt, each lot ended by a form feed.
 *
 * usage: lockstep IMAGE < SESSIONS */
#include <stdio.h>
#include <stdlib.h>

#include "tests/vm/fast/pair.h"

#define MAX_IMAGE (1 << 20)

int main(int argc, char **argv)
{
    static uint8_t image[MAX_IMAGE];
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    unsigned passed = 0, failed = 0;
    char *session = NULL;
    size_t capacity = 0;

    if (!file) {
        fputs("usage: lockstep IMAGE < SESSIONS\n", stderr);
        return 2;
    }
    size_t size = fread(image, 1, sizeof image, file);
    fclose(file);

    for (ssize_t length; (length = getdelim(&session, &capacity, '\f', stdin)) > 0;) {
        session[length - 1] = '\0';
        const char *found = engines_differ(image, size, session);
        if (found && failed++ < 3)
            printf("The engines differ in %s:\n%s\n", found, session);
        passed += !found;
    }
    free(session);
    printf("%u sessions agree, %u differ\n", passed, failed);
    return failed > 0 || passed == 0;
}
