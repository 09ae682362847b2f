#include "lib/file.h"

#include <ctype.h>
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
    FILE *stream = fopen(path, "rb");
    uint8_t *bytes = stream ? read_stream(stream, size) : NULL;
    int error = errno;

    if (stream)
        fclose(stream);
    if (!bytes)
        *cause = error == EFBIG ? "the file is larger than the limit of 16 MiB" : strerror(error);
    errno = error;
    return bytes;
}

bool file_has_suffix(const char *path, const char *suffix)
{
    if (!*suffix || strlen(path) < strlen(suffix))
        return false;
    for (path += strlen(path) - strlen(suffix); *suffix; path++, suffix++)
        if (toupper((unsigned char)*path) != toupper((unsigned char)*suffix))
            return false;
    return true;
}

char *file_beside(const char *from, const char *name)
{
    const char *slash = strrchr(from, '/');
    int folder_length = slash && name[0] != '/' ? (int)(slash + 1 - from) : 0;
    size_t size = (size_t)folder_length + strlen(name) + 1;
    char *path = malloc(size);

    if (path)
        snprintf(path, size, "%.*s%s", folder_length, from, name);
    return path;
}
