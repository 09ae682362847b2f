#include "lib/system/file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The size is not asked for beforehand, as a pipe has none. */
static uint8_t *read_stream(FILE *stream, size_t *size)
{
    uint8_t *bytes = NULL;

    *size = 0;
    for (size_t room = 4096; room <= FILE_LIMIT; room *= 2) {
        uint8_t *larger = realloc(bytes, room + 1);

        if (!larger)
            break;
        bytes = larger;
        *size += fread(bytes + *size, 1, room + 1 - *size, stream);
        if (ferror(stream))
            break;
        if (*size <= room) {
            bytes[*size] = 0;
            return bytes;
        }
        errno = EFBIG;
    }
    free(bytes);
    return NULL;
}

uint8_t *file_read(const char *path, size_t *size, const char **cause)
{
    FILE *stream = path ? fopen(path, "rb") : stdin;
    uint8_t *bytes = stream ? read_stream(stream, size) : NULL;
    int error = errno;

    if (path && stream)
        fclose(stream);
    if (!bytes)
        *cause = error == EFBIG ? "the file is larger than the limit of 16 MiB" : strerror(error);
    errno = error;
    return bytes;
}
