/* From BASIC's file names to places in the folder. */
#include "lib/system/folder.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

static int open_drive(int folder, uint8_t drive, bool make)
{
    char name[sizeof "255"] = ".";

    if (drive > 0) {
        snprintf(name, sizeof name, "%u", drive);
        if (make && mkdirat(folder, name, 0777) != 0 && errno != EEXIST)
            return -1;
    }
    return openat(folder, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

static DIR *open_entries(int folder, uint8_t drive)
{
    int descriptor = open_drive(folder, drive, false);
    DIR *entries = descriptor >= 0 ? fdopendir(descriptor) : NULL;

    if (descriptor >= 0 && !entries)
        close(descriptor);
    return entries;
}

static bool is_plain_file(int drive, const char *name)
{
    struct stat status;

    return fstatat(drive, name, &status, AT_SYMLINK_NOFOLLOW) == 0 && S_ISREG(status.st_mode);
}

/* ---- One name ---- */

static bool is_safe(const char *name)
{
    for (const char *at = name; *at; at++)
        if (*at == '/' || iscntrl((unsigned char)*at))
            return false;
    return *name && strlen(name) <= NAME_MAX && strcmp(name, ".") != 0 && strcmp(name, "..") != 0;
}

/* Of several spellings the exact one wins, and then the first in ASCII. */
static bool find_spelling(struct location *location, const char *name)
{
    DIR *entries = open_entries(location->drive, 0);
    const struct dirent *entry;

    if (!entries)
        return false;
    snprintf(location->name, sizeof location->name, "%s", name);
    while ((entry = readdir(entries))) {
        bool exact = strcmp(entry->d_name, name) == 0;

        if (strcasecmp(entry->d_name, name) != 0)
            continue;
        if (exact || !location->exists || strcmp(entry->d_name, location->name) < 0)
            snprintf(location->name, sizeof location->name, "%s", entry->d_name);
        location->exists = true;
        if (exact)
            break;
    }
    closedir(entries);
    return true;
}

bool location_open(struct location *location, int folder, uint8_t drive, const char *name,
                   bool writing)
{
    *location = (struct location){.drive = -1};
    if (!is_safe(name)) {
        errno = FOLDER_REFUSAL;
        return false;
    }
    location->drive = open_drive(folder, drive, writing);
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

/* ---- All of them ---- */

static int compare_names(const void *first, const void *second)
{
    const char *a = *(char *const *)first;
    const char *b = *(char *const *)second;
    int order = strcasecmp(a, b);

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

void listing_read(struct listing *listing, int folder, uint8_t drive)
{
    DIR *entries = open_entries(folder, drive);
    const struct dirent *entry;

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
