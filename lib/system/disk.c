/* BASIC's files. Nothing is buffered: a write fails where the program made it, and what was written
 * is in the file however the run ends. */
#include "lib/system/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* O_NONBLOCK is for a pipe that takes a file's place after we have looked. */
#define OPEN_FLAGS      (O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC)
#define PERMISSION_BITS 0777
#define TEMPORARY_TRIES 1000

/* Notes errno as the reason for a failed write. Always false. */
static bool write_failed(struct disk *disk, const char *name)
{
    const char *reason = errno == FOLDER_REFUSAL
                             ? "only plain files in the --dir folder can be used"
                             : strerror(errno);

    snprintf(disk->trouble->text, sizeof disk->trouble->text, "%s: %s", name, reason);
    disk->trouble->pending = true;
    return false;
}

static struct open_file *file_of(void *user, int handle)
{
    struct disk *disk = user;

    if (handle < 0 || handle >= DISK_OPEN_FILES || !disk->open_files[handle].in_use)
        return NULL;
    return &disk->open_files[handle];
}

/* ---- Opening ---- */

/* A replacement keeps the old file's permissions, and respects them. */
static int open_temporary(struct open_file *file)
{
    const struct location *old = &file->location;
    struct stat status = {.st_mode = 0666};
    int descriptor = -1;

    if (old->exists && (faccessat(old->drive, old->name, W_OK, 0) != 0 ||
                        fstatat(old->drive, old->name, &status, AT_SYMLINK_NOFOLLOW) != 0))
        return -1;
    for (int attempt = 0; attempt < TEMPORARY_TRIES; attempt++) {
        snprintf(file->temporary, sizeof file->temporary, ".tbil-%ld-%d", (long)getpid(), attempt);
        descriptor = openat(old->drive, file->temporary, O_RDWR | O_CREAT | O_EXCL | OPEN_FLAGS,
                            status.st_mode & PERMISSION_BITS);
        if (descriptor >= 0 || errno != EEXIST)
            break;
    }
    if (descriptor >= 0 && old->exists) /* undo the umask, where the disk has permissions at all */
        fchmod(descriptor, status.st_mode & PERMISSION_BITS);
    return descriptor;
}

static int open_descriptor(struct disk *disk, struct open_file *file, uint8_t drive,
                           const char *name)
{
    struct location *location = &file->location;

    if (*name == '\0' && file->mode == TBIL_READ && disk->import)
        return open(disk->import, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (!location_open(location, disk->folder, drive, name, file->mode != TBIL_READ))
        return -1;
    if (file->mode == TBIL_REPLACE)
        return open_temporary(file);
    if (file->mode == TBIL_UPDATE)
        return openat(location->drive, location->name, O_RDWR | O_CREAT | OPEN_FLAGS, 0666);
    return openat(location->drive, location->name, O_RDONLY | OPEN_FLAGS);
}

static int file_open(void *user, uint8_t drive, const char *name, enum tbil_open_mode mode)
{
    struct disk *disk = user;
    int handle = 0;

    while (file_of(disk, handle))
        handle++;
    if (handle == DISK_OPEN_FILES)
        return TBIL_FILE_FAILED;

    struct open_file *file = &disk->open_files[handle];

    *file = (struct open_file){.mode = mode, .location.drive = -1};
    file->descriptor = open_descriptor(disk, file, drive, name);
    file->in_use = file->descriptor >= 0;
    if (file->in_use)
        return handle;
    if (mode != TBIL_READ)
        write_failed(disk, name);
    location_close(&file->location);
    return TBIL_FILE_FAILED;
}

/* ---- An open file ---- */

static int file_get(void *user, int handle)
{
    struct open_file *file = file_of(user, handle);
    uint8_t byte = 0;
    ssize_t count = file ? pread(file->descriptor, &byte, 1, file->position) : -1;

    if (count <= 0)
        return count == 0 ? TBIL_FILE_END : TBIL_FILE_FAILED;
    file->position++;
    return byte;
}

static bool spoil(struct disk *disk, struct open_file *file)
{
    file->spoilt = true;
    return write_failed(disk, file->location.name);
}

static bool file_put(void *user, int handle, uint8_t byte)
{
    struct open_file *file = file_of(user, handle);

    if (!file)
        return false;
    if (pwrite(file->descriptor, &byte, 1, file->position) != 1)
        return spoil(user, file);
    file->position++;
    return true;
}

static bool file_seek(void *user, int handle, uint32_t position)
{
    struct open_file *file = file_of(user, handle);

    if (file)
        file->position = position;
    return file != NULL;
}

static uint32_t file_size(void *user, int handle)
{
    const struct open_file *file = file_of(user, handle);
    struct stat status;

    if (!file || fstat(file->descriptor, &status) != 0)
        return 0;
    return status.st_size < UINT32_MAX ? (uint32_t)status.st_size : UINT32_MAX;
}

static bool file_truncate(void *user, int handle, uint32_t size)
{
    struct open_file *file = file_of(user, handle);

    return file && (ftruncate(file->descriptor, size) == 0 || spoil(user, file));
}

/* The old file goes only when all of the new one is on the disk. */
static bool put_in_place(struct disk *disk, const struct open_file *file)
{
    const struct location *old = &file->location;

    if (file->spoilt)
        return false;
    if (fsync(file->descriptor) != 0 ||
        renameat(old->drive, file->temporary, old->drive, old->name) != 0)
        return write_failed(disk, old->name);
    return true;
}

static bool file_close(void *user, int handle, bool keep)
{
    struct open_file *file = file_of(user, handle);
    bool done = true;

    if (!file)
        return false;
    if (file->mode == TBIL_REPLACE) {
        done = !keep || put_in_place(user, file);
        if (!keep || !done)
            unlinkat(file->location.drive, file->temporary, 0);
    }
    if (close(file->descriptor) != 0 && file->mode == TBIL_UPDATE)
        done = write_failed(user, file->location.name);
    location_close(&file->location);
    file->in_use = false;
    return done;
}

/* ---- The directory ---- */

static bool file_remove(void *user, uint8_t drive, const char *name)
{
    struct disk *disk = user;
    struct location file;
    bool done = location_open(&file, disk->folder, drive, name, false) && file.exists &&
                (unlinkat(file.drive, file.name, 0) == 0 || write_failed(disk, name));

    location_close(&file);
    return done;
}

/* It never takes the place of another file. */
static bool move_file(const struct location *from, const struct location *to)
{
    if (to->exists && strcmp(from->name, to->name) != 0) {
        errno = EEXIST;
        return false;
    }
    return renameat(from->drive, from->name, to->drive, to->name) == 0;
}

static bool file_rename(void *user, uint8_t drive, const char *old_name, const char *new_name)
{
    struct disk *disk = user;
    struct location from;
    struct location to;
    bool done = false;

    if (location_open(&from, disk->folder, drive, old_name, false) && from.exists) {
        done = location_open(&to, disk->folder, drive, new_name, false) && move_file(&from, &to);
        if (!done)
            write_failed(disk, new_name);
        location_close(&to);
    }
    location_close(&from);
    return done;
}

/* A caller that counts upwards has the drive read only once. */
static const char *file_list(void *user, uint8_t drive, size_t index)
{
    struct disk *disk = user;

    if (index == 0 || index != disk->listed_index + 1 || drive != disk->listed_drive)
        listing_read(&disk->listing, disk->folder, drive);
    disk->listed_drive = drive;
    disk->listed_index = index;
    return index < disk->listing.count ? disk->listing.names[index] : NULL;
}

bool disk_open(struct disk *disk, const char *folder, struct trouble *trouble)
{
    *disk = (struct disk){.trouble = trouble, .listed_index = SIZE_MAX};
    disk->files = (struct tbil_files){
        .user = disk,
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
    disk->folder = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return disk->folder >= 0;
}

void disk_close(struct disk *disk)
{
    for (int handle = 0; handle < DISK_OPEN_FILES; handle++)
        file_close(disk, handle, false);
    listing_free(&disk->listing);
    if (disk->folder >= 0)
        close(disk->folder);
}
