/* BASIC's files. Each handle buffers one block. Of several handles on one file, only one holds a
 * block at a time, so each sees what the others wrote. */
#include "lib/system/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "il/ascii.h"
#include "lib/system/block.h"

/* O_NONBLOCK is for a pipe that takes a file's place after we have looked. */
#define OPEN_FLAGS      (O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC)
#define PERMISSION_BITS 0777
#define TEMPORARY_TRIES 1000

struct open_file {
    int descriptor;
    dev_t device;
    ino_t inode;
    enum tbil_open_mode mode;
    struct location location;
    char temporary[48]; /* for TBIL_REPLACE, its name until it is kept */
    bool spoilt;        /* a write has failed, and a replacement may lack a byte */
    bool stuck;         /* the block could not be written, and the trouble has said so */
    off_t position;
    struct block block;
};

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

    return handle >= 0 && handle < DISK_OPEN_FILES ? disk->open_files[handle] : NULL;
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
        descriptor = location_create(old, file->temporary, O_RDWR | O_EXCL | OPEN_FLAGS,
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

    if (!location_open(location, &disk->folder, drive, name, file->mode != TBIL_READ))
        return -1;
    if (file->mode == TBIL_REPLACE)
        return open_temporary(file);
    if (file->mode == TBIL_UPDATE)
        return location_create(location, location->name, O_RDWR | OPEN_FLAGS, 0666);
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

    struct open_file *file = calloc(1, sizeof *file);
    struct stat status = {0};

    if (!file)
        return TBIL_FILE_FAILED;
    file->mode = mode;
    file->location.drive = -1;
    file->descriptor = open_descriptor(disk, file, drive, name);
    if (file->descriptor < 0) {
        if (mode != TBIL_READ)
            write_failed(disk, name);
        location_close(&file->location);
        free(file);
        return TBIL_FILE_FAILED;
    }
    fstat(file->descriptor, &status);
    file->device = status.st_dev;
    file->inode = status.st_ino;
    disk->open_files[handle] = file;
    return handle;
}

/* ---- Blocks ---- */

static bool spoil(struct disk *disk, struct open_file *file)
{
    file->spoilt = true;
    return write_failed(disk, file->location.name);
}

static bool release(struct disk *disk, struct open_file *file)
{
    file->stuck = !block_release(&file->block, file->descriptor);
    return !file->stuck || spoil(disk, file);
}

/* Of the handles on the same file, the one that holds a block; failing that, this one. */
static struct open_file *holder(const struct disk *disk, struct open_file *file)
{
    for (int handle = 0; handle < DISK_OPEN_FILES && !file->block.held; handle++) {
        struct open_file *other = disk->open_files[handle];

        if (other && other->block.held && other->inode == file->inode &&
            other->device == file->device)
            return other;
    }
    return file;
}

static bool read_block(struct disk *disk, struct open_file *file)
{
    if (!release(disk, holder(disk, file)))
        return false;
    return block_read(&file->block, file->descriptor, file->position) ||
           (file->mode != TBIL_READ && spoil(disk, file));
}

bool disk_flush(struct disk *disk)
{
    bool done = true;

    for (int handle = 0; handle < DISK_OPEN_FILES; handle++) {
        struct open_file *file = disk->open_files[handle];

        if (file && file->stuck)
            file->stuck = !block_release(&file->block, file->descriptor);
        else if (file && !release(disk, file))
            done = false;
    }
    return done;
}

/* ---- An open file ---- */

static bool has_next_byte(const struct open_file *file)
{
    return block_covers(&file->block, file->position) &&
           (size_t)(file->position - file->block.start) < file->block.length;
}

/* At the end it looks again, as another program may have added to the file. */
static int file_get(void *user, int handle)
{
    struct open_file *file = file_of(user, handle);

    if (!file || (!has_next_byte(file) && !read_block(user, file)))
        return TBIL_FILE_FAILED;
    if (!has_next_byte(file))
        return TBIL_FILE_END;
    return file->block.bytes[file->position++ - file->block.start];
}

static bool file_put(void *user, int handle, uint8_t byte)
{
    struct open_file *file = file_of(user, handle);

    if (!file)
        return false;
    if (file->mode == TBIL_READ) {
        errno = EBADF;
        return spoil(user, file);
    }
    if ((file->stuck || !block_covers(&file->block, file->position)) && !read_block(user, file))
        return false;
    block_put(&file->block, file->position++, byte);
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
    struct open_file *file = file_of(user, handle);
    struct stat status;

    if (!file || fstat(file->descriptor, &status) != 0)
        return 0;

    const struct block *block = &holder(user, file)->block;
    bool changed = block->changed_from < block->changed_to;
    off_t end = changed ? block->start + (off_t)block->changed_to : 0;
    off_t size = end > status.st_size ? end : status.st_size;

    return size < UINT32_MAX ? (uint32_t)size : UINT32_MAX;
}

/* If the last of the new text cannot be written, nothing old is left standing in its place. */
static bool file_truncate(void *user, int handle, uint32_t size)
{
    struct open_file *file = file_of(user, handle);

    if (!file)
        return false;

    struct open_file *last = holder(user, file);
    bool written = release(user, last);
    off_t sound = last->block.start + (off_t)last->block.changed_from;

    if (ftruncate(file->descriptor, written || size < sound ? size : sound) != 0)
        return spoil(user, file);
    return written;
}

/* The old file goes only when all of the new one is on the disk. */
static bool put_in_place(struct disk *disk, struct open_file *file)
{
    const struct location *old = &file->location;

    if (file->spoilt || !release(disk, file))
        return false;
    if (fsync(file->descriptor) != 0 || !location_rename(old, file->temporary, old->name))
        return write_failed(disk, old->name);
    return true;
}

static bool file_close(void *user, int handle, bool keep)
{
    struct disk *disk = user;
    struct open_file *file = file_of(disk, handle);
    bool done;

    if (!file)
        return false;
    if (file->mode == TBIL_REPLACE) {
        done = !keep || put_in_place(disk, file);
        if (!keep || !done)
            location_remove(&file->location, file->temporary);
    } else {
        done = release(disk, file);
    }
    if (close(file->descriptor) != 0 && file->mode == TBIL_UPDATE)
        done = write_failed(disk, file->location.name);
    location_close(&file->location);
    free(file);
    disk->open_files[handle] = NULL;
    return done;
}

/* ---- The directory ---- */

static bool file_remove(void *user, uint8_t drive, const char *name)
{
    struct disk *disk = user;
    struct location file;
    bool done = location_open(&file, &disk->folder, drive, name, false) && file.exists &&
                (location_remove(&file, file.name) || write_failed(disk, name));

    location_close(&file);
    return done;
}

/* A disk that itself ignores case finds one file under both names. */
static bool are_one_file(const struct location *from, const struct location *to)
{
    struct stat first;
    struct stat second;

    return ascii_compare(from->name, to->name, SIZE_MAX) == 0 &&
           fstatat(from->drive, from->name, &first, AT_SYMLINK_NOFOLLOW) == 0 &&
           fstatat(to->drive, to->name, &second, AT_SYMLINK_NOFOLLOW) == 0 &&
           first.st_ino == second.st_ino;
}

/* It never takes the place of another file. */
static bool move_file(const struct location *from, const struct location *to, const char *name)
{
    if (to->exists && !are_one_file(from, to)) {
        errno = EEXIST;
        return false;
    }
    return location_rename(from, from->name, name);
}

static bool file_rename(void *user, uint8_t drive, const char *old_name, const char *new_name)
{
    struct disk *disk = user;
    struct location from;
    struct location to;
    bool done = false;

    if (location_open(&from, &disk->folder, drive, old_name, false) && from.exists) {
        done = location_open(&to, &disk->folder, drive, new_name, false) &&
               move_file(&from, &to, new_name);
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
        listing_read(&disk->listing, &disk->folder, drive);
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
    return folder_open(&disk->folder, folder) || strcmp(folder, ".") == 0;
}

void disk_close(struct disk *disk)
{
    for (int handle = 0; handle < DISK_OPEN_FILES; handle++)
        file_close(disk, handle, false);
    listing_free(&disk->listing);
    folder_close(&disk->folder);
}
