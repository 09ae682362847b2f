/* From BASIC's file names to places in the folder. */
#define _GNU_SOURCE /* NOLINT(*-reserved-identifier,cert-dcl*): for O_PATH */
#include "lib/system/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "il/ascii.h"
#include "lib/system/spellings.h"

/* A folder that may not be listed still gives up a file that is asked for by name. */
#if defined O_SEARCH
#define FOLDER_ACCESS O_SEARCH
#elif defined O_PATH
#define FOLDER_ACCESS O_PATH
#else
#define FOLDER_ACCESS O_RDONLY
#endif

#ifdef __APPLE__
#define st_ctim st_ctimespec
#endif

/* A drive's time can miss a change that comes within a tick of the one before. So a drive that is
 * quick to read is read every time. */
#define FEW_NAMES 64

/* Has every name on a drive, and perhaps some that have gone, while the drive keeps this stamp. */
struct drive_index {
    struct spellings names;
    struct stat stamp;
};

bool folder_open(struct folder *folder, const char *path)
{
    int descriptor = open(path, FOLDER_ACCESS | O_DIRECTORY | O_CLOEXEC);

    *folder = (struct folder){.descriptor = descriptor, .failure = errno};
    return descriptor >= 0;
}

void folder_close(struct folder *folder)
{
    for (size_t drive = 0; drive <= UINT8_MAX; drive++) {
        if (folder->indexes[drive])
            spellings_clear(&folder->indexes[drive]->names);
        free(folder->indexes[drive]);
    }
    if (folder->descriptor >= 0)
        close(folder->descriptor);
}

static int open_drive(const struct folder *folder, uint8_t drive, bool make)
{
    char name[sizeof "255"] = ".";

    if (folder->descriptor < 0) {
        errno = folder->failure;
        return -1;
    }
    if (drive > 0) {
        snprintf(name, sizeof name, "%u", drive);
        if (make && mkdirat(folder->descriptor, name, 0777) != 0 && errno != EEXIST)
            return -1;
    }
    return openat(folder->descriptor, name, FOLDER_ACCESS | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

static DIR *open_entries(int drive)
{
    int descriptor = openat(drive, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *entries = descriptor >= 0 ? fdopendir(descriptor) : NULL;

    if (descriptor >= 0 && !entries)
        close(descriptor);
    return entries;
}

static bool is_there(int drive, const char *name)
{
    struct stat status;

    return fstatat(drive, name, &status, AT_SYMLINK_NOFOLLOW) == 0;
}

static bool is_plain_file(int drive, const char *name)
{
    struct stat status;

    return fstatat(drive, name, &status, AT_SYMLINK_NOFOLLOW) == 0 && S_ISREG(status.st_mode);
}

/* ---- The index ---- */

static bool index_is_fresh(const struct location *location)
{
    const struct stat *then = &location->index->stamp;
    struct stat now;

    return location->index->names.count > FEW_NAMES && fstat(location->drive, &now) == 0 &&
           now.st_ino == then->st_ino && now.st_ctim.tv_sec == then->st_ctim.tv_sec &&
           now.st_ctim.tv_nsec == then->st_ctim.tv_nsec;
}

/* A drive that may not be listed has an empty one. */
static bool read_index(const struct location *location)
{
    struct drive_index *index = location->index;
    DIR *entries =
        fstat(location->drive, &index->stamp) == 0 ? open_entries(location->drive) : NULL;
    const struct dirent *entry;
    bool whole = true;

    spellings_clear(&index->names);
    if (!entries)
        return errno == EACCES;
    while (whole && (entry = readdir(entries)))
        whole = spellings_add(&index->names, entry->d_name);
    closedir(entries);
    if (!whole)
        spellings_clear(&index->names);
    return whole;
}

/* After a change of our own, which may have added this name. */
static void keep_index(const struct location *location, bool was_fresh, const char *name)
{
    struct drive_index *index = location->index;
    int reason = errno;

    if (!was_fresh || !spellings_add(&index->names, name) ||
        fstat(location->drive, &index->stamp) != 0)
        spellings_clear(&index->names);
    errno = reason;
}

/* ---- One name ---- */

static bool is_safe(const char *name)
{
    for (const char *at = name; *at; at++)
        if (*at == '/' || (unsigned char)*at < ' ' || *at == '\x7F')
            return false;
    return *name && strlen(name) <= NAME_MAX && strcmp(name, ".") != 0 && strcmp(name, "..") != 0;
}

/* Of several spellings the exact one wins, and then the first in ASCII. */
static bool find_spelling(struct location *location, const char *name)
{
    const char *best = is_there(location->drive, name) ? name : NULL;

    if (!best) {
        const char *spelling;

        if (!index_is_fresh(location) && !read_index(location))
            return false;
        for (size_t tries = 0; (spelling = spellings_next(&location->index->names, name, &tries));)
            if ((!best || strcmp(spelling, best) < 0) && is_there(location->drive, spelling))
                best = spelling;
    }
    location->exists = best != NULL;
    snprintf(location->name, sizeof location->name, "%s", best ? best : name);
    return true;
}

bool location_open(struct location *location, struct folder *folder, uint8_t drive,
                   const char *name, bool writing)
{
    *location = (struct location){.drive = -1};
    if (!is_safe(name)) {
        errno = FOLDER_REFUSAL;
        return false;
    }
    if (!folder->indexes[drive])
        folder->indexes[drive] = calloc(1, sizeof(struct drive_index));
    location->index = folder->indexes[drive];
    location->drive = location->index ? open_drive(folder, drive, writing) : -1;
    if (location->drive >= 0 && find_spelling(location, name)) {
        if (!location->exists || is_plain_file(location->drive, location->name))
            return true;
        errno = FOLDER_REFUSAL;
    }
    location_close(location);
    return false;
}

void location_close(struct location *location)
{
    int reason = errno;

    if (location->drive >= 0)
        close(location->drive);
    location->drive = -1;
    errno = reason;
}

int location_create(const struct location *location, const char *name, int flags, mode_t mode)
{
    bool fresh = index_is_fresh(location);
    int descriptor = openat(location->drive, name, flags | O_CREAT, mode);

    keep_index(location, fresh, name);
    return descriptor;
}

bool location_rename(const struct location *location, const char *from, const char *to)
{
    bool fresh = index_is_fresh(location);
    bool done = renameat(location->drive, from, location->drive, to) == 0;

    keep_index(location, fresh, to);
    return done;
}

bool location_remove(const struct location *location, const char *name)
{
    bool fresh = index_is_fresh(location);
    bool done = unlinkat(location->drive, name, 0) == 0;

    keep_index(location, fresh, name);
    return done;
}

/* ---- All of them ---- */

static int compare_names(const void *first, const void *second)
{
    const char *a = *(char *const *)first;
    const char *b = *(char *const *)second;
    int order = ascii_compare(a, b, SIZE_MAX);

    return order != 0 ? order : strcmp(a, b);
}

static bool add_name(struct listing *listing, const char *name)
{
    char **names = realloc(listing->names, (listing->count + 1) * sizeof *names);

    if (!names)
        return false;
    listing->names = names;
    names[listing->count] = strdup(name);
    if (!names[listing->count])
        return false;
    listing->count++;
    return true;
}

void listing_read(struct listing *listing, const struct folder *folder, uint8_t drive)
{
    int descriptor = open_drive(folder, drive, false);
    DIR *entries = descriptor >= 0 ? open_entries(descriptor) : NULL;
    const struct dirent *entry;

    if (descriptor >= 0)
        close(descriptor);
    listing_free(listing);
    if (!entries)
        return;
    while ((entry = readdir(entries))) {
        const char *name = entry->d_name;
        bool shown = name[0] != '.' && is_safe(name) && is_plain_file(dirfd(entries), name);

        if (shown && !add_name(listing, name))
            break;
    }
    closedir(entries);
    if (listing->count > 0)
        qsort(listing->names, listing->count, sizeof *listing->names, compare_names);
}

void listing_free(struct listing *listing)
{
    for (size_t i = 0; i < listing->count; i++)
        free(listing->names[i]);
    free(listing->names);
    *listing = (struct listing){0};
}
