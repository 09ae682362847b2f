#include <string.h>

#include "tests/fuzz/fuzz.h"

static struct disk_file *find(struct disk *disk, const char *name)
{
    for (struct disk_file *file = disk->list; file < disk->list + DISK_FILES; file++)
        if (name ? file->exists && strcmp(file->name, name) == 0 : !file->exists)
            return file;
    return NULL;
}

static struct disk_file *opened(struct disk *disk, int handle)
{
    require(handle >= 0 && handle < DISK_FILES && disk->list[handle].open, "an open file");
    return &disk->list[handle];
}

static int open_file(void *user, uint8_t drive, const char *name, enum tbil_open_mode mode)
{
    struct disk *disk = user;
    struct disk_file *file = find(disk, name);

    if (!file && mode != TBIL_READ)
        file = find(disk, NULL);
    if (!file || file->open || drive > 1 || strlen(name) >= sizeof file->name)
        return TBIL_FILE_FAILED;
    if (!file->exists || mode == TBIL_REPLACE)
        *file = (struct disk_file){.exists = true};
    snprintf(file->name, sizeof file->name, "%s", name);
    file->open = true;
    file->position = 0;
    return (int)(file - disk->list);
}

static int get(void *user, int handle)
{
    struct disk_file *file = opened(user, handle);

    return file->position < file->size ? file->bytes[file->position++] : TBIL_FILE_END;
}

static bool put(void *user, int handle, uint8_t byte)
{
    struct disk_file *file = opened(user, handle);

    if (file->position >= DISK_FILE_SIZE)
        return false;
    file->bytes[file->position++] = byte;
    if (file->size < file->position)
        file->size = file->position;
    return true;
}

static bool seek(void *user, int handle, uint32_t position)
{
    opened(user, handle)->position = position;
    return true;
}

static bool close_file(void *user, int handle, bool keep)
{
    opened(user, handle)->open = false;
    return keep;
}

static uint32_t size_of(void *user, int handle)
{
    return opened(user, handle)->size;
}

static bool cut(void *user, int handle, uint32_t size)
{
    struct disk_file *file = opened(user, handle);

    if (size <= DISK_FILE_SIZE)
        file->size = size;
    return size <= DISK_FILE_SIZE;
}

static bool rename_file(void *user, uint8_t drive, const char *old_name, const char *new_name)
{
    struct disk_file *file = find(user, old_name);

    if (!file || file->open || drive > 1)
        return false;
    file->exists = new_name != NULL;
    snprintf(file->name, sizeof file->name, "%s", new_name ? new_name : "");
    return true;
}

static bool remove_file(void *user, uint8_t drive, const char *name)
{
    return rename_file(user, drive, name, NULL);
}

static const char *list(void *user, uint8_t drive, size_t index)
{
    struct disk *disk = user;

    for (struct disk_file *file = disk->list; drive <= 1 && file < disk->list + DISK_FILES; file++)
        if (file->exists && index-- == 0)
            return file->name;
    return NULL;
}

void disk_init(struct disk *disk, const uint8_t *bytes, size_t size)
{
    *disk = (struct disk){.files = {disk, open_file, get, put, seek, close_file, size_of, cut,
                                    remove_file, rename_file, list}};
    if (bytes) {
        disk->list[0].exists = true;
        disk->list[0].size = size < DISK_FILE_SIZE ? (uint32_t)size : DISK_FILE_SIZE;
        memcpy(disk->list[0].bytes, bytes, disk->list[0].size);
    }
}
