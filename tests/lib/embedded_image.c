/* Writes a built-in dialect's image as a C program gets it, with the code for calling functions. */
#include <stdio.h>
#include <stdlib.h>

#include "lib/dialect.h"

int main(int argc, char **argv)
{
    struct dialect dialect;

    if (argc != 2 || !dialect_open_embedded(&dialect, argv[1]))
        return EXIT_FAILURE;
    bool is_written = fwrite(dialect.bytes, dialect.size, 1, stdout) == 1 && fflush(stdout) == 0;
    dialect_close(&dialect);
    return is_written ? EXIT_SUCCESS : EXIT_FAILURE;
}
