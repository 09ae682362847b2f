#include "lib/path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "il/ascii.h"

bool path_has_suffix(const char *path, const char *suffix)
{
    if (!*suffix || strlen(path) < strlen(suffix))
        return false;
    for (path += strlen(path) - strlen(suffix); *suffix; path++, suffix++)
        if (ascii_upper(*path) != ascii_upper(*suffix))
            return false;
    return true;
}

bool path_has_tail(const char *path, const char *name, size_t length)
{
    if (strlen(path) < length)
        return false;
    const char *tail = path + strlen(path) - length;

    return (tail == path || tail[-1] == '/') && memcmp(tail, name, length) == 0;
}

char *path_beside(const char *from, const char *name)
{
    const char *slash = strrchr(from, '/');
    int folder_length = slash && name[0] != '/' ? (int)(slash + 1 - from) : 0;
    size_t size = (size_t)folder_length + strlen(name) + 1;
    char *path = malloc(size);

    if (path)
        snprintf(path, size, "%.*s%s", folder_length, from, name);
    return path;
}
