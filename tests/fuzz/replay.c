/* Takes the place of libFuzzer in an ordinary build: gives the target each file named, once. */
#include <stdlib.h>

#include "lib/system/file.h"
#include "tests/fuzz/fuzz.h"

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        const char *cause = "";
        size_t size;
        uint8_t *bytes = file_read(argv[i], &size, &cause);

        fprintf(stderr, "%s %s\n", argv[i], cause);
        if (!bytes)
            return EXIT_FAILURE;
        LLVMFuzzerTestOneInput(bytes, size);
        free(bytes);
    }
    return EXIT_SUCCESS;
}
