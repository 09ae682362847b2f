#include "lib/system/source.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/catalogue.h"
#include "lib/decode.h"
#include "lib/path.h"
#include "lib/system/file.h"

/* Returns NULL, or why it cannot. A folder counts as missing: it may be named as a dialect is. */
static const char *read_source(char *path, struct asm_source *source, bool *missing)
{
    struct decode_error error = {0};
    size_t size;
    uint8_t *bytes = file_read(path, &size, &error.cause);

    *missing = !bytes && (errno == ENOENT || errno == EISDIR || errno == ENOTDIR);
    char *text = bytes ? decode_text(bytes, size, &error) : NULL;
    free(bytes);
    if (text)
        *source = (struct asm_source){path, text};
    else
        free(path);
    return error.cause;
}

const char *source_include(void *user, const char *from, const char *name,
                           struct asm_source *source)
{
    (void)user;
    if (strncmp(from, CATALOGUE_PREFIX, strlen(CATALOGUE_PREFIX)) != 0) {
        char *path = path_beside(from, name);
        bool missing = false;
        const char *cause = path ? read_source(path, source, &missing) : strerror(ENOMEM);

        if (!missing)
            return cause;
    }
    return catalogue_include((void *)catalogue_sources, from, name, source);
}
