#include "lib/catalogue.h"

#include <stdlib.h>
#include <string.h>

#include "lib/buffer.h"

#define PREFIX_LENGTH (sizeof CATALOGUE_PREFIX - 1)

static const struct catalogue_source *named(const struct catalogue_source *sources,
                                            const char *name)
{
    for (; sources->name; sources++)
        if (strcmp(sources->name + PREFIX_LENGTH, name) == 0)
            return sources;
    return NULL;
}

const struct catalogue_source *catalogue_find(const struct catalogue_source *sources,
                                              const char *from, const char *name)
{
    const struct catalogue_source *found = NULL;
    char path[256];

    if (strncmp(from, CATALOGUE_PREFIX, PREFIX_LENGTH) == 0) {
        from += PREFIX_LENGTH;
        snprintf(path, sizeof path, "%.*s/%s", (int)strcspn(from, "/"), from, name);
        found = named(sources, path);
    }
    if (!found) {
        snprintf(path, sizeof path, "%s/%s.il", name, name);
        found = named(sources, path);
    }
    return found ? found : named(sources, name);
}

static char *copy(const char *text)
{
    size_t size = strlen(text) + 1;
    char *result = malloc(size);

    return result ? memcpy(result, text, size) : NULL;
}

const char *catalogue_include(void *sources, const char *from, const char *name,
                              struct asm_source *source)
{
    const struct catalogue_source *found = catalogue_find(sources, from, name);

    if (!found)
        return "there is no such file or built-in dialect";
    *source = (struct asm_source){copy(found->name), copy(found->text)};
    if (source->name && source->text)
        return NULL;
    free(source->name);
    free(source->text);
    *source = (struct asm_source){0};
    return NO_MEMORY;
}
