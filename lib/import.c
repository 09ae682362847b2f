#include "lib/import.h"

#include <stdlib.h>

#include "lib/buffer.h"

static int open_file(void *user, uint8_t drive, const char *name, enum tbil_open_mode mode)
{
    struct import *import = user;

    (void)drive;
    import->position = 0;
    return !*name && mode == TBIL_READ ? 0 : TBIL_FILE_FAILED;
}

static int get_byte(void *user, int handle)
{
    struct import *import = user;

    (void)handle;
    return import->position < import->size ? import->bytes[import->position++] : TBIL_FILE_END;
}

static bool refuse_byte(void *user, int handle, uint8_t byte)
{
    (void)user;
    (void)handle;
    (void)byte;
    return false;
}

static bool seek(void *user, int handle, uint32_t position)
{
    struct import *import = user;

    (void)handle;
    import->position = position;
    return true;
}

static bool close_file(void *user, int handle, bool keep)
{
    (void)user;
    (void)handle;
    (void)keep;
    return true;
}

bool import_open(struct import *import, const uint8_t *bytes, size_t size)
{
    *import = (struct import){
        .files = {.user = import,
                  .open = open_file,
                  .get = get_byte,
                  .put = refuse_byte,
                  .seek = seek,
                  .close = close_file},
        .bytes = (uint8_t *)text_copy(bytes, size),
        .size = size,
    };
    return import->bytes != NULL;
}

void import_close(struct import *import)
{
    free(import->bytes);
    *import = (struct import){0};
}
