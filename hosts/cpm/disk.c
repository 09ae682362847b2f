/* One file at a time on the current drive, through the BDOS. A file that replaces another is
 * written as NAME.$$$ and renamed when it is whole, so a full disk loses nothing. */
#include <ctype.h>
#include <string.h>

#include "cpm.h"

enum bdos_function {
    OPEN_FILE = 15,
    CLOSE_FILE = 16,
    DELETE_FILE = 19,
    READ_RECORD = 20,
    WRITE_RECORD = 21,
    MAKE_FILE = 22,
    RENAME_FILE = 23,
    SET_BUFFER = 26
};

#define NO_FILE     0xFF /* from a function that works on the directory */
#define END_OF_DATA 1    /* from READ_RECORD */
#define PADDING     0x1A
#define RECORD_SIZE 128

struct name {
    char stem[8];
    char type[3];
};

/* CP/M's file control block. */
static struct {
    uint8_t drive;
    struct name name;
    uint8_t extent[4];
    uint8_t new_drive;
    struct name new_name; /* for RENAME_FILE */
    uint8_t rest[8];
} control;

static struct name file_name;
static bool writing;
static uint8_t record[RECORD_SIZE];
static uint8_t used; /* bytes of the record */

/* The BDOS takes any character in a name, but a wildcard would match other files. */
static bool read_field(char *field, size_t size, const char *text, size_t length)
{
    if (length > size)
        return false;
    memset(field, ' ', size);
    for (; length > 0; length--, text++) {
        if (!isgraph((uint8_t)*text) || *text == '?' || *text == '*')
            return false;
        *field++ = (char)toupper((uint8_t)*text);
    }
    return true;
}

/* The type is what follows the last period. */
static bool read_name(const char *text)
{
    const char *period = strrchr(text, '.');
    const char *type = period ? period + 1 : "";
    size_t length = period ? (size_t)(period - text) : strlen(text);

    return read_field(file_name.stem, sizeof file_name.stem, text, length) &&
           read_field(file_name.type, sizeof file_name.type, type, strlen(type));
}

/* Points the control block at the start of the file, or of its draft. */
static void choose(bool draft)
{
    memset(&control, 0, sizeof control);
    control.name = file_name;
    if (draft)
        memset(control.name.type, '$', sizeof control.name.type);
}

static void delete_file(bool draft)
{
    choose(draft);
    bdos(DELETE_FILE, &control);
}

static bool start_file(void)
{
    bdos(SET_BUFFER, record);
    if (writing)
        delete_file(true);
    choose(writing);
    used = writing ? 0 : RECORD_SIZE;
    return bdos(writing ? MAKE_FILE : OPEN_FILE, &control) != NO_FILE;
}

static bool write_record(void)
{
    memset(record + used, PADDING, RECORD_SIZE - used);
    used = 0;
    return bdos(WRITE_RECORD, &control) == 0;
}

static bool rename_draft(void)
{
    if (memcmp(control.name.type, file_name.type, sizeof file_name.type) == 0)
        return true;
    delete_file(false);
    choose(true);
    control.new_name = file_name;
    return bdos(RENAME_FILE, &control) != NO_FILE;
}

static int disk_open(void *user, uint8_t drive, const char *name, enum tbil_open_mode mode)
{
    (void)user;
    writing = mode == TBIL_REPLACE;
    if (drive != 0 || mode == TBIL_UPDATE || !read_name(name) || !start_file())
        return TBIL_FILE_FAILED;
    return 0;
}

static int disk_get(void *user, int handle)
{
    (void)user;
    (void)handle;
    if (writing)
        return TBIL_FILE_FAILED;
    if (used == RECORD_SIZE) {
        uint8_t result = bdos(READ_RECORD, &control);

        if (result != 0)
            return result == END_OF_DATA ? TBIL_FILE_END : TBIL_FILE_FAILED;
        used = 0;
    }
    return record[used++];
}

static bool disk_put(void *user, int handle, uint8_t byte)
{
    (void)user;
    (void)handle;
    if (!writing)
        return false;
    record[used++] = byte;
    return used < RECORD_SIZE || write_record();
}

/* The integer dialects only go back to the start of what they read. */
static bool disk_seek(void *user, int handle, uint32_t position)
{
    (void)user;
    (void)handle;
    return !writing && position == 0 && start_file();
}

static bool disk_close(void *user, int handle, bool keep)
{
    bool whole;

    (void)user;
    (void)handle;
    if (!writing)
        return true;
    whole = keep && (used == 0 || write_record());
    /* Even a draft that goes is closed first: until then the directory does not own its blocks. */
    if (bdos(CLOSE_FILE, &control) != NO_FILE && whole)
        return rename_draft();
    delete_file(true);
    return !keep;
}

const struct tbil_files disk = {
    .open = disk_open,
    .get = disk_get,
    .put = disk_put,
    .seek = disk_seek,
    .close = disk_close,
};
