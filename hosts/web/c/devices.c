/* The machine's files are the page's functions, handed to the VM as they are. */
#include "hosts/web/c/web.h"

int IMPORT(file_open)(void *user, uint8_t drive, const char *name, enum tbil_open_mode mode);
int IMPORT(file_get)(void *user, int handle);
bool IMPORT(file_put)(void *user, int handle, uint8_t byte);
bool IMPORT(file_seek)(void *user, int handle, uint32_t position);
bool IMPORT(file_close)(void *user, int handle, bool keep);
uint32_t IMPORT(file_size)(void *user, int handle);
bool IMPORT(file_truncate)(void *user, int handle, uint32_t size);
bool IMPORT(file_remove)(void *user, uint8_t drive, const char *name);
bool IMPORT(file_rename)(void *user, uint8_t drive, const char *old_name, const char *new_name);
bool IMPORT(file_name)(uint8_t drive, size_t index, char *name, size_t size);

static const char *file_list(void *user, uint8_t drive, size_t index)
{
    static char name[256];

    (void)user;
    return file_name(drive, index, name, sizeof name) ? name : NULL;
}

struct tbil_host devices_host(const struct tbil_console *console,
                              void (*write)(void *user, enum tbil_stream stream, uint8_t character))
{
    static const struct tbil_files files = {
        .open = file_open,
        .get = file_get,
        .put = file_put,
        .seek = file_seek,
        .close = file_close,
        .size = file_size,
        .truncate = file_truncate,
        .remove = file_remove,
        .rename = file_rename,
        .list = file_list,
    };
    static struct tbil_board board;

    tbil_board_init(&board, console);
    return (struct tbil_host){console->user, write, &board.bus, &files};
}
